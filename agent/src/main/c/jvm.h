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

/* While they are enabled, the two are called at the start and the end of every pause. They may call no JNI. */
bool jvm_set_pause_callbacks(jvmtiEnv *tools, jvmtiEventGarbageCollectionStart start,
                             jvmtiEventGarbageCollectionFinish end);
bool jvm_enable_pause_callbacks(jvmtiEnv *tools, bool on);
