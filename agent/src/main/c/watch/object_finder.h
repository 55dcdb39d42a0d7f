/*
 * Finds what a trap touched. Code that touches an object nearly always holds the object's address, in a register or at
 * the top of its stack. So each such value is tried as the start of an object: it must have a valid header, and by that
 * header's class it must reach the faulting address. The kernel does all the reading, so no value can cause a signal.
 */
#pragma once

#include "watch/access.h"

/* NativeEvents.java reads these values. */
enum target_kind { TARGET_UNKNOWN, TARGET_ALLOCATION, TARGET_OBJECT, TARGET_STATIC_FIELD };

struct target {
    enum target_kind kind;
    /* The object's class, or the one that declares the static field, as in `struct klass`. */
    uintptr_t klass;
    uintptr_t name;
    /* From the object's start. */
    size_t offset;
};

/* What was known of the page before the trap. */
enum page_past { PAGE_EMPTY, PAGE_NOT_YET_TOUCHED, PAGE_IN_USE };

/* The caller holds the lock, and has opened the page. */
struct target object_finder_find(const struct access *access, enum page_past past);

/* To be called at the start and after each pause, which may have moved objects and unloaded classes. */
void object_finder_forget(void);
