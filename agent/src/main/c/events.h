/* The queue of events that Java has not taken yet. Callers hold the lock. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "stacks.h"

/* NativeEvents.java reads these values and this layout. */
enum event_kind { EVENT_READ, EVENT_WRITE, EVENT_PAUSE_START, EVENT_PAUSE_END, EVENT_FRAME, EVENT_DEAD };

struct event {
    int64_t nanos;
    uint64_t page;
    int32_t kind;
    int32_t thread;
    /* The kernel's name for the thread. The thread may have ended by the time that its event is written. */
    char thread_name[16];
};

/* The clock of System.nanoTime. */
int64_t events_now(void);

bool events_allocate(void);
void events_clear(void);

/* Adds an event of the calling thread. Returns false if there is no room. */
bool events_add(enum event_kind kind, size_t page, int64_t nanos);

/*
 * Adds an event that names no thread, with a number in `thread`. Dead pages have their first in `page`, and their
 * count as the number. The start and the end of a pause have the bytes in use, and the end its window as the number.
 */
bool events_add_of_collector(enum event_kind kind, size_t page, size_t number);

/* Adds a stack ahead of its read or write, the outermost frame first. A frame has its method in `page` and its bytecode
 * in `thread`. */
void events_add_stack(const struct stack *stack);

/* Moves the oldest events out, and returns how many. */
size_t events_take(struct event *into, size_t most);
