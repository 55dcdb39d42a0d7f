/* The JVM's calls at the start and the end of each pause. They are enabled only while something listens. */
#pragma once

#include <stdbool.h>

enum gc_listener {
    /* The log in `gc_counters`. */
    GC_LOG = 1,
    /* The recording by closed pages, which also learns which pages a pause leaves without an object. */
    GC_WATCH = 2,
};

/* For one thread at a time. Returns false if the JVM refuses. */
bool gc_callbacks_enable(enum gc_listener listener, bool on);
