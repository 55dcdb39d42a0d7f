/* The handler of SIGSEGV. It stands in front of the JVM's for the rest of the process's life. */
#pragma once

#include <stdbool.h>

bool traps_install(const void *in_libjvm);

/* Whether someone has put back a handler from before ours, which would take a trap for a crash. */
bool traps_removed(void);
