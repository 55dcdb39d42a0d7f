#include "pauses.h"

#include "jvm.h"
#include "lock.h"
#include "page_table.h"
#include "pause_table.h"
#include "spaces.h"
#include "traps.h"

/* Only the JVM's one pausing thread uses these. */
static bool sampled;
static bool watched;
static struct ranges used_before;

/* The dead pages are those in use before the pause, minus those in use now. */
static void report_dead_pages(void) {
    if (spaces_remove_used(&used_before)) {
        for (size_t i = 0; i < used_before.count; i++) {
            struct range dead = used_before.items[i];
            page_table_died(dead);
            events_add_of_collector(EVENT_DEAD, dead.first, dead.end - dead.first);
        }
    }
}

static void JNICALL pause_starts(jvmtiEnv *tools) {
    bool handler_removed = traps_removed();
    sigset_t mask;
    lock(&mask);
    if (handler_removed) {
        pause_table_stop("native code has removed the agent's handler of SIGSEGV");
    }
    watched = pause_table_begin_pause();
    sampled = page_table_set_paused(true);
    if (watched || sampled) {
        events_add_of_collector(EVENT_PAUSE_START, spaces_used_bytes(), 0);
        used_before.count = 0;
        spaces_add_used(&used_before);
    }
    unlock(&mask);
}

static void JNICALL pause_ends(jvmtiEnv *tools) {
    sigset_t mask;
    lock(&mask);
    size_t window = pause_table_end_pause();
    page_table_set_paused(false);
    if (watched || sampled) {
        report_dead_pages();
        events_add_of_collector(EVENT_PAUSE_END, spaces_used_bytes(), window);
    }
    watched = false;
    sampled = false;
    unlock(&mask);
}

bool pauses_follow(jvmtiEnv *tools) {
    return jvm_follow_pauses(tools, pause_starts, pause_ends);
}
