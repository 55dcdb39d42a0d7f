#include "gc/gc_callbacks.h"

#include <stdatomic.h>
#include <string.h>

#include "gc/gc_counters.h"
#include "heap/spaces.h"
#include "jvm/jvm.h"
#include "signal/handler_chain.h"
#include "watch/watch.h"

static jvmtiEnv *jvmti;
static atomic_uint listeners;

/* Only the JVM's one pausing thread uses these. A listener gets the end of a pause only if it got the start. */
static unsigned listeners_in_pause;
static struct ranges used_before;
static struct ranges dead;

static void JNICALL pause_starts(jvmtiEnv *tools) {
    listeners_in_pause = atomic_load(&listeners);
    if (listeners_in_pause & GC_LOG) {
        gc_counters_begin_pause();
    }
    if (listeners_in_pause & GC_WATCH) {
        handler_chain_check();
        used_before.count = 0;
        spaces_add_used(&used_before);
        watch_begin_pause(&used_before);
    }
}

/* The dead pages are those in use before the pause, minus those in use now. */
static void JNICALL pause_ends(jvmtiEnv *tools) {
    if (listeners_in_pause & GC_WATCH) {
        dead.count = used_before.count;
        memcpy(dead.items, used_before.items, used_before.count * sizeof *dead.items);
        if (!spaces_remove_used(&dead)) {
            dead.count = 0;
        }
        watch_end_pause(&dead);
    }
    if (listeners_in_pause & GC_LOG) {
        gc_counters_end_pause();
    }
    listeners_in_pause = 0;
}

static bool set_up(void) {
    jvmtiCapabilities wanted = {.can_generate_garbage_collection_events = 1};
    jvmtiEventCallbacks callbacks = {.GarbageCollectionStart = pause_starts, .GarbageCollectionFinish = pause_ends};
    jvmti = jvmti ? jvmti : jvm_new_tools();
    return jvmti && !(*jvmti)->AddCapabilities(jvmti, &wanted) &&
           !(*jvmti)->SetEventCallbacks(jvmti, &callbacks, sizeof callbacks);
}

/* A pause can come between the two calls. Its end is then seen without its start, and never the other way round. */
static bool ask_jvm(bool on) {
    jvmtiEventMode mode = on ? JVMTI_ENABLE : JVMTI_DISABLE;
    jvmtiEvent start = JVMTI_EVENT_GARBAGE_COLLECTION_START;
    jvmtiEvent end = JVMTI_EVENT_GARBAGE_COLLECTION_FINISH;
    return !(*jvmti)->SetEventNotificationMode(jvmti, mode, on ? end : start, NULL) &&
           !(*jvmti)->SetEventNotificationMode(jvmti, mode, on ? start : end, NULL);
}

bool gc_callbacks_enable(enum gc_listener listener, bool on) {
    unsigned before = atomic_load(&listeners);
    unsigned after = on ? before | listener : before & ~(unsigned)listener;
    if (before == 0 && after != 0 && !(set_up() && ask_jvm(true))) {
        return false;
    }
    atomic_store(&listeners, after);
    return before == 0 || after != 0 || ask_jvm(false);
}
