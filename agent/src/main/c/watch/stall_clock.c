#include "watch/stall_clock.h"

#include <stdatomic.h>

static _Atomic(int64_t) signal_cost;

void stall_clock_set_signal_cost(int64_t nanos) {
    signal_cost = nanos;
}

int64_t stall_clock_add(struct stall_clock *clock, int64_t began, int64_t now) {
    clock->nanos += signal_cost + now - (began > clock->counted_until ? began : clock->counted_until);
    clock->counted_until = now;
    return clock->nanos;
}
