/* The native methods of NativeLibrary.java, which says what each does. */
#pragma once

#include <jni.h>
#include <stdbool.h>

bool native_library_register(JNIEnv *env);
