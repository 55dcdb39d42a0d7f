/*
 * Java stacks of the threads that trap, by HotSpot's AsyncGetCallTrace. Profilers call that in their signal handlers,
 * but the JVM does not promise that it is safe there. So it is used only when the user asks for it.
 */
#pragma once

#include <jvmti.h>
#include <stdbool.h>
#include <ucontext.h>

enum { MOST_FRAMES = 96 };

/* The innermost frame comes first. Frames have the layout that AsyncGetCallTrace fills. */
struct stack {
    int depth;
    struct frame {
        jint bytecode;
        jmethodID method;
    } frames[MOST_FRAMES];
};

/* Returns false if this JVM cannot give stacks. */
bool stacks_enable(JavaVM *vm, JNIEnv *env, bool wanted);

/* In the handler, without the lock. The depth is 0 if stacks are off, or this one cannot be walked. */
void stacks_take(struct stack *stack, ucontext_t *context);

/* Writes "Lclass; method line". Returns false if the method's class has been unloaded. */
bool stacks_describe(jmethodID method, jint bytecode, char *text, size_t size);
