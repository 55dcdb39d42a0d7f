/*
 * The collector's touches beside the probes. Between pauses every page is open. A pause goes through up to three
 * stages, so that watching it takes a limited time:
 *
 * 1. Every page is watched, by `gc_page_watch`.
 * 2. One page of each stretch is watched, by the page table, and a touch of that page counts for the whole stretch.
 *    The sample is halved after each part of this stage's time, so each part lasts about twice as long as the last.
 * 3. Nothing is watched.
 *
 * Callers hold the lock.
 */
#pragma once

#include <stdatomic.h>

#include "watch/recorder.h"

/* Shared with the probes: see PauseFlags.java. */
struct pause_flags {
    atomic_int recording;
    atomic_int pauses;
};

struct collector_plan {
    struct pause_flags *flags;
    size_t least_window;
    /* Each open page can cost the process two mappings. */
    size_t most_window;
    /* How long the first stage may last. With INT64_MAX, only a full queue of events ends it. */
    int64_t exact_nanos;
    /* How long the traps of the second stage may take, beside what the first has left. */
    int64_t sampled_nanos;
};

extern const struct recorder COLLECTOR_RECORDER;

void collector_recorder_start(struct collector_plan plan);
