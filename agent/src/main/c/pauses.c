#include "pauses.h"

#include <string.h>

#include "handler_chain.h"
#include "jvm.h"
#include "spaces.h"
#include "watch.h"

/* Only the JVM's one pausing thread writes these. */
static struct ranges used_before;
static struct ranges dead;

static void JNICALL pause_starts(jvmtiEnv *tools) {
    handler_chain_check();
    used_before.count = 0;
    spaces_add_used(&used_before);
    watch_begin_pause(&used_before, spaces_used_bytes());
}

/* The dead pages are those in use before the pause, minus those in use now. */
static void JNICALL pause_ends(jvmtiEnv *tools) {
    dead.count = used_before.count;
    memcpy(dead.items, used_before.items, used_before.count * sizeof *dead.items);
    if (!spaces_remove_used(&dead)) {
        dead.count = 0;
    }
    watch_end_pause(&dead, spaces_used_bytes());
}

bool pauses_follow(jvmtiEnv *tools) {
    return jvm_set_pause_callbacks(tools, pause_starts, pause_ends) && jvm_enable_pause_callbacks(tools, true);
}

void pauses_unfollow(jvmtiEnv *tools) {
    jvm_enable_pause_callbacks(tools, false);
}
