/* The handler of SIGSEGV. */
#pragma once

/*
 * Puts the handler in place, if it is not yet, and proves that traps work. Only then may a heap page be closed. It
 * takes an address in libjvm, and returns what is wrong, or NULL.
 */
const char *traps_prepare(const void *in_libjvm);
