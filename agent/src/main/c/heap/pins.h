/* The pages that native code holds pointers to. A system call on a closed page would fail, so they stay open. */
#pragma once

#include "heap/heap.h"

/* None of these needs the lock. An owner is an address that only one thread uses. Returns false if there are too many
 * pins. */
bool pins_add(const void *owner, const void *pointer, struct range pages);

/* Returns the pin's pages, or an empty range if there is no such pin. */
struct range pins_remove(const void *owner, const void *pointer);

bool pins_hold(size_t page);

bool pins_any(void);

/* Of the pins that end after this page, the one that starts first. If there is none, both ends are SIZE_MAX. */
struct range pins_next(size_t page);
