#include "events.h"

#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

/*
 * The writer is a Java thread and stands still in a pause, so the collector cannot wait for it. This is room for a
 * pause of minutes. Only what is used takes memory, since the events start over whenever all have been taken.
 */
enum { CAPACITY = 1 << 21 };

static struct event *events;
static size_t added;
static size_t taken;

int64_t events_now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec * 1000000000L + time.tv_nsec;
}

bool events_allocate(void) {
    events = mmap(NULL, CAPACITY * sizeof *events, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE,
                  -1, 0);
    return events != MAP_FAILED;
}

void events_clear(void) {
    added = 0;
    taken = 0;
}

bool events_add(enum event_kind kind, size_t page, int64_t nanos) {
    if (added == CAPACITY) {
        return false;
    }
    struct event *event = &events[added++];
    *event =
        (struct event){.nanos = nanos, .page = page, .kind = (int32_t)kind, .thread = (int32_t)syscall(SYS_gettid)};
    prctl(PR_GET_NAME, event->thread_name);
    return true;
}

bool events_add_of_collector(enum event_kind kind, size_t page, size_t number) {
    /* A pause that fills the room still gets its end. */
    if (added >= CAPACITY - (kind != EVENT_PAUSE_END)) {
        return false;
    }
    events[added++] = (struct event){.nanos = events_now(),
                                     .page = page,
                                     .kind = (int32_t)kind,
                                     .thread = number < INT32_MAX ? (int32_t)number : INT32_MAX};
    return true;
}

void events_add_stack(const struct stack *stack) {
    for (int i = stack->depth - 1; i >= 0 && added < CAPACITY; i--) {
        events[added++] = (struct event){
            .page = (uintptr_t)stack->frames[i].method, .kind = EVENT_FRAME, .thread = stack->frames[i].bytecode};
    }
}

size_t events_take(struct event *into, size_t most) {
    size_t count = added - taken < most ? added - taken : most;
    memcpy(into, events + taken, count * sizeof *events);
    taken += count;
    if (taken == added) {
        events_clear();
    }
    return count;
}
