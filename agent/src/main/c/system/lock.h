/*
 * The one lock, which guards the tables and the events. Its holder has every signal blocked, and neither touches the
 * heap nor calls the JVM, malloc or the dynamic loader. So it cannot trap, be stopped at a safepoint or wait for
 * another lock, and the handler may wait for it.
 */
#pragma once

#include <signal.h>

/* What the thread gets back as it unlocks. */
struct held {
    sigset_t mask;
    int error;
};

struct held lock(void);

/* Restores the signal mask and errno. */
void unlock(const struct held *held);
