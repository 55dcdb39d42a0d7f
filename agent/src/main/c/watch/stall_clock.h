/*
 * The time in which at least one thread was held up by a trap, its wait for the lock included. Traps cannot make a
 * pause longer by more than that, however many threads work in it.
 */
#pragma once

#include <stdint.h>

struct stall_clock {
    int64_t nanos;
    /* The end of the last trap. */
    int64_t counted_until;
};

/* What the kernel takes to enter the handler and to return from it, which the handler cannot see. */
void stall_clock_set_signal_cost(int64_t nanos);

/* Adds a trap, which ends later than all before it. Returns the total. */
int64_t stall_clock_add(struct stall_clock *clock, int64_t began, int64_t now);
