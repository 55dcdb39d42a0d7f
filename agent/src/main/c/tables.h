/* What concerns both tables that close pages, of which at most one is in use. Callers hold the lock. */
#pragma once

#include "page_table.h"
#include "pause_table.h"

static inline void tables_stop(const char *cause) {
    page_table_stop(cause);
    pause_table_stop(cause);
}

static inline void tables_mapped(struct range pages, bool accessible) {
    pause_table_mapped(pages, accessible);
    page_table_mapped(pages, accessible);
}

/* Each table also answers for the pages that it closed in an earlier recording, so the one in use comes first. */
static inline bool tables_trap(size_t page, bool write, const struct stack *stack) {
    return (!pause_table_watches() && page_table_trap(page, write, stack)) || pause_table_trap(page, write);
}

/* It needs no lock. */
static inline bool tables_watch(struct range pages) {
    return pause_table_watches() || page_table_watches(pages);
}

static inline void tables_pinned(struct range pages) {
    pause_table_pinned(pages);
    page_table_pinned(pages);
}
