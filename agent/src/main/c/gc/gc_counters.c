#include "gc/gc_counters.h"

#include <stdatomic.h>

#include "heap/spaces.h"
#include "system/clock.h"

enum { CAPACITY = 4096 };

static struct gc_sources sources;
static struct gc_pause current;
static struct gc_pause pauses[CAPACITY];
static atomic_size_t added;
static atomic_size_t taken;

void gc_counters_follow(const struct gc_sources *wanted) {
    sources = *wanted;
}

void gc_counters_begin_pause(void) {
    current = (struct gc_pause){.start_nanos = clock_now(), .used_before = spaces_used_bytes()};
}

/* A pause that finds no room is left out. The counters of the next one still tell of its collections. */
void gc_counters_end_pause(void) {
    size_t count = atomic_load(&added);
    if (count - atomic_load(&taken) == CAPACITY) {
        return;
    }
    current.end_nanos = clock_now();
    current.used_after = spaces_used_bytes();
    for (size_t i = 0; i < GC_COUNTERS; i++) {
        current.counters[i] = sources.counters[i] ? *sources.counters[i] : 0;
    }
    for (size_t i = 0; i < GC_CAUSES; i++) {
        for (size_t at = 0; at < GC_CAUSE_BYTES - 1 && sources.causes[i][at] != '\0'; at++) {
            current.causes[i][at] = sources.causes[i][at];
        }
    }
    pauses[count % CAPACITY] = current;
    atomic_store(&added, count + 1);
}

const struct gc_pause *gc_counters_oldest(void) {
    size_t count = atomic_load(&taken);
    return count == atomic_load(&added) ? NULL : &pauses[count % CAPACITY];
}

void gc_counters_drop_oldest(void) {
    atomic_fetch_add(&taken, 1);
}
