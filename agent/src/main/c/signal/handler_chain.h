/*
 * Keeps our handler of SIGSEGV in front of all others, for the rest of the process's life: a thread may trap just
 * before the last page is opened, and get its signal at any later time.
 *
 * Libraries replace the handler, some of them around every call, as JNA's protected mode does. A trap in between would
 * go to a handler that takes it for a crash. So their calls are followed: the handler that a library sets goes behind
 * ours, and gets every signal that is not a trap.
 */
#pragma once

#include <signal.h>
#include <stdbool.h>

#define HANDLER_REMOVED "native code has removed the agent's handler of SIGSEGV"

typedef void signal_handler(int, siginfo_t *, void *);

/* It takes an address in libjvm, and may be called again. Returns whether the handler is in place. */
bool handler_chain_install(signal_handler *handler, const void *in_libjvm);

/* Takes the handler out again. Only for a process in which no heap page has ever been closed. */
void handler_chain_uninstall(void);

/* Hands a signal to the handler that would have got it without ours. */
void handler_chain_pass_on(int number, siginfo_t *info, void *context);

/* Stops the recording, and returns false, if code that is not followed has taken our handler out. */
bool handler_chain_check(void);

/* Follows the libraries that have been loaded since the last call. It may wait for the dynamic loader. */
void handler_chain_follow_new_libraries(void);
