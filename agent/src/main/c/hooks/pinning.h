/* Keeps memory open while the kernel or native code uses it. Callers do not hold the lock, and errno stays as it is. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* Returns false if the memory is not in the heap, and so needs no pin. */
bool pin(const void *owner, const void *pointer, size_t bytes);

/* Does nothing if there is no such pin. */
void unpin(const void *owner, const void *pointer);
