/* A hash of a heap page's content. The kernel reads the page, so this cannot trap. Callers hold the lock. */
#pragma once

#include "heap/heap.h"

/* Returns false if the page is closed, or if a sandbox forbids the system call. */
bool page_digest(size_t page, uint64_t *digest);
