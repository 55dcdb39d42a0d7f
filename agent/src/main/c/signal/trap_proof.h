/*
 * Proves on a scratch page that traps work as the library assumes. A sandbox that emulates Linux, such as gVisor, may
 * report a closed page as unmapped, or not tell a write from a read. The JVM would then crash, or trap for ever.
 */
#pragma once

#include <signal.h>
#include <stdbool.h>
#include <ucontext.h>

/* Whether the signal says that a read or write found a page closed. */
bool trap_is_on_closed_page(const siginfo_t *info, const ucontext_t *context);

/* The handler must be in place. Returns what is wrong, or NULL. It also measures what a signal costs. */
const char *trap_proof_run(void);

/* For the handler. Returns whether the trap was on the scratch page, which is then open. */
bool trap_proof_takes(const siginfo_t *info, const ucontext_t *context);
