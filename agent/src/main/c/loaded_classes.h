/* The list of loaded classes. Unlike java.lang.instrument's, it prints nothing when the heap has no room for it. */
#pragma once

#include <jni.h>
#include <stdbool.h>

bool loaded_classes_register(JNIEnv *env);
