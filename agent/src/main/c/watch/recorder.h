/* What a way of recording by closed pages does at each occasion. All of it runs under the lock. */
#pragma once

#include "watch/events.h"

/* What the end of a pause has to tell. */
struct pause_result {
    /* The most pages that the collector had open at once, or 0 if that is not known. */
    size_t window;
    enum coverage coverage;
};

struct ranges;

struct recorder {
    /* Returns false if the page is not watched. */
    bool (*touch)(const struct access *access);

    /* Whether a pause that begins now is recorded. */
    bool (*wants_pause)(void);

    /* `used` has the pages with objects on them, and stays as it is until the pause ends. */
    void (*begin_pause)(const struct ranges *used);

    /* Also called for a pause in which the recording has stopped. */
    struct pause_result (*end_pause)(void);

    /* Why it cannot go on, or NULL. */
    const char *(*failure)(void);
};
