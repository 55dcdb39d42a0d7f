/* Weak references off the heap. Unlike Java's, they are weak in every collection, young ones too. */
#pragma once

#include <jni.h>
#include <stdbool.h>

bool weak_handles_register(JNIEnv *env);
