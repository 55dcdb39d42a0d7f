/*
 * R and M bits for the watched pages, kept as their protection: a page is closed until it is read, and read-only until
 * it is written. Each bit that is set makes an event. The last pages to be opened, the window, stay open.
 *
 * Callers hold the lock, except where it says otherwise.
 */
#pragma once

#include "events.h"
#include "heap.h"

/* One instruction can touch several pages, and makes progress only if all of them can be open at once. */
enum { LEAST_WINDOW = 8, MOST_WATCHED = 1 << 16 };

struct plan {
    int parts_per_million;
    size_t window;
    /* Each watched page costs the process up to two mappings in each view. */
    size_t most_watched;
    bool may_halve;
    bool may_widen;
};

bool page_table_allocate(void);

/* It watches nothing until it is told what is mapped. */
void page_table_start(struct plan plan);

/* Opens every page. With a cause, which is a constant, the recording has failed. */
void page_table_stop(const char *cause);

const char *page_table_failure(void);
size_t page_table_window(void);

/* The JVM has given these pages a new protection, which replaced ours. */
void page_table_mapped(struct range pages, bool accessible);

/* Returns false if the trap is not ours. Otherwise the access can be tried again. */
bool page_table_trap(size_t page, bool write, const struct stack *stack);

/* Returns whether it is running. */
bool page_table_set_paused(bool paused);

/* Clears the M bit of pages that hold no object any more, so that the next write to each makes an event. */
void page_table_died(struct range pages);

/* Whether any of these pages may be watched. It needs no lock. */
bool page_table_watches(struct range pages);

/* To be called after a pin was added, and after it was removed. */
void page_table_pinned(struct range pages);
void page_table_unpinned(struct range pages);
