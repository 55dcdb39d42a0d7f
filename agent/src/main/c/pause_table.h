/*
 * The collector's touches. A pause begins with the whole heap closed, and each trap opens a page and makes an event.
 * When a window's worth of pages is open, all are closed again. Between pauses every page is open.
 *
 * Callers hold the lock, except where it says otherwise.
 */
#pragma once

#include <stdatomic.h>

#include "heap.h"

/* Shared with the probes: see PauseFlags.java. */
struct pause_flags {
    atomic_int recording;
    atomic_int pauses;
};

bool pause_table_allocate(void);

/* It knows of no page until it is told what is mapped. Each open page can cost the process two mappings. */
void pause_table_start(struct pause_flags *flags, size_t least_window, size_t most_window);

/* Opens every page. With a cause, which is a constant, it has failed. */
void pause_table_stop(const char *cause);

const char *pause_table_failure(void);

/* Returns whether the pause is watched. */
bool pause_table_begin_pause(void);

/* Returns the widest window of the pause, or 0 if a part of it was not watched. */
size_t pause_table_end_pause(void);

/* The JVM has given these pages a new protection, which replaced ours. */
void pause_table_mapped(struct range pages, bool accessible);

/* Returns false if the trap is not ours. Otherwise the access can be tried again. */
bool pause_table_trap(size_t page, bool write);

/* Whether any page may be closed. It needs no lock. */
bool pause_table_watches(void);

/* To be called after a pin was added. */
void pause_table_pinned(struct range pages);
