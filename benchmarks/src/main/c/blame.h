/*
 * Counts faults by the class and the part of the object at the faulting address. It finds that object in the heap's
 * contents, and not in the registers as the agent does: back to the nearest header, and from there forward by the
 * objects' sizes. It knows only HotSpot's default headers of 12 bytes.
 */
#pragma once

#include <jni.h>
#include <stddef.h>
#include <stdint.h>

enum part { HEADER, FIELD, ELEMENT, ALLOCATION, COLLECTOR, UNKNOWN, PARTS };

void blame_start(JNIEnv *env, uintptr_t heap, size_t pages);

/* Objects have moved, and classes may be gone. */
void blame_forget(void);

void blame_part(enum part part);
void blame_object_at(uintptr_t address);

/* Writes a line "part COUNT NAME" for each part, and "class COUNT NAME" for each class, on standard error. */
void blame_print(void);
