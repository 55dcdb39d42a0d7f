/*
 * R and M bits for every committed page, for the length of a pause. It begins with the whole heap closed, and each trap
 * opens a page. Each bit that is set makes an event. When a window's worth of pages is open, all are closed again.
 *
 * Callers hold the lock, except where it says otherwise.
 */
#pragma once

#include "heap/heap.h"
#include "watch/access.h"

bool gc_page_watch_allocate(void);
void gc_page_watch_release(void);

/*
 * Closes the heap. If that is not done by the deadline, it opens all again and returns false. Each open page can cost
 * the process two mappings.
 */
bool gc_page_watch_start(size_t least_window, size_t most_window, int64_t deadline);

/* Opens every page. */
void gc_page_watch_stop(void);

/* Why it has opened every page and stopped by itself since it was allocated, or NULL. */
const char *gc_page_watch_failure(void);

size_t gc_page_watch_window(void);

/* To be called for pages that the JVM has just committed. */
void gc_page_watch_mapped(struct range pages);

/* Sets the bits of an access to a committed page, which can then be tried again. */
void gc_page_watch_touch(const struct access *access);

/* Whether any page may be closed. It needs no lock. */
bool gc_page_watch_watches(void);

/* To be called after a pin was added. */
void gc_page_watch_pinned(struct range pages);
