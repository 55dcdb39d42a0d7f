/* Whose work the calling thread does. Names would not tell, since each JDK names and shortens them in its own way. */
#pragma once

#include <jni.h>
#include <stdbool.h>

/* NativeEvents.java reads these values. */
enum thread_kind {
    THREAD_JAVA,
    /* One of the JVM's own threads that runs no Java code, as the collector's workers do. */
    THREAD_JVM,
    THREAD_AGENT,
};

bool thread_kind_set_up(JavaVM *vm);

void thread_kind_mark_as_agents(void);

/* It only reads thread-local variables, so the signal handler may call it. */
enum thread_kind thread_kind(void);
