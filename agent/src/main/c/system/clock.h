#pragma once

#include <stdint.h>
#include <time.h>

static inline int64_t clock_nanos(clockid_t clock) {
    struct timespec time;
    clock_gettime(clock, &time);
    return time.tv_sec * 1000000000L + time.tv_nsec;
}

/* The clock of System.nanoTime. */
static inline int64_t clock_now(void) {
    return clock_nanos(CLOCK_MONOTONIC);
}
