/* What the parts of the library share to talk to the JVM. */
#pragma once

#include <jvmti.h>
#include <stdbool.h>
#include <stddef.h>

extern JavaVM *jvm;

/* A new JVMTI environment, with its own capabilities and callbacks, or NULL. */
jvmtiEnv *jvm_new_tools(void);

/* Gives a class of the agent its native methods. From JDK 24 on, the JVM prints a warning if it looks one up itself. */
bool jvm_register(JNIEnv *env, const char *class_name, const JNINativeMethod *methods, size_t count);
