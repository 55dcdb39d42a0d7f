/* A log of the collector's pauses, each with the JVM's own counters at its end. It only reads the JVM's memory. */
#pragma once

#include <stdint.h>

enum { GC_COUNTERS = 9, GC_CAUSES = 2, GC_CAUSE_BYTES = 64 };

/* Where the JVM keeps what is read. CountedCollections.java names these, in this order. */
struct gc_sources {
    /* NULL for one that this collector lacks. */
    const int64_t *counters[GC_COUNTERS];
    const char *causes[GC_CAUSES];
};

/* CountedCollections.java reads this layout. */
struct gc_pause {
    int64_t start_nanos;
    int64_t end_nanos;
    uint64_t used_before;
    uint64_t used_after;
    int64_t counters[GC_COUNTERS];
    char causes[GC_CAUSES][GC_CAUSE_BYTES];
};

void gc_counters_follow(const struct gc_sources *sources);

/* For the JVM's one pausing thread. */
void gc_counters_begin_pause(void);
void gc_counters_end_pause(void);

/* For one other thread at a time. The oldest pause is NULL if there is none. */
const struct gc_pause *gc_counters_oldest(void);
void gc_counters_drop_oldest(void);
