/* Work on a new thread, for which the caller waits only a limited time. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum errand_result {
    ERRAND_DONE,
    /* There is no thread to be had, or an earlier errand is still stuck. */
    ERRAND_NOT_STARTED,
    /* The work goes on, and its thread calls `discard` when it ends. */
    ERRAND_ABANDONED,
};

enum errand_result errand_run(void (*work)(void *), void (*discard)(void *), void *argument, int64_t patience_nanos);
