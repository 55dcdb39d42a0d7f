/* The recording of `sample`: each bit that is set on a watched page makes an event. Callers hold the lock. */
#pragma once

#include "watch/page_table.h"
#include "watch/recorder.h"

extern const struct recorder SAMPLE_RECORDER;

/* If traps take more than `pause_nanos` in one pause, no page is closed for the rest of it. */
void sample_recorder_start(struct plan plan, int64_t pause_nanos);

/* The window outside such a pause. */
size_t sample_recorder_window(void);
