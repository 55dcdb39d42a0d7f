/* The parts of the heap that the JVM has committed. They are kept current during a recording. Callers hold the lock. */
#pragma once

#include "heap/ranges.h"

extern struct ranges committed;

/* Takes them from /proc/self/maps, while no page is closed. Returns why it cannot, or NULL. */
const char *committed_read(void);

/* The JVM has mapped or protected these pages. Returns why no further change can be followed, or NULL. */
const char *committed_change(struct range pages, bool accessible);
