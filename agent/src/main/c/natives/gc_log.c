#include "natives/natives.h"

#include <string.h>

#include "gc/gc_callbacks.h"
#include "gc/gc_counters.h"
#include "heap/spaces.h"
#include "jvm/jvm.h"

static jboolean JNICALL follow(JNIEnv *env, jclass type, jlongArray addresses) {
    jlong values[GC_COUNTERS + GC_CAUSES];
    (*env)->GetLongArrayRegion(env, addresses, 0, GC_COUNTERS + GC_CAUSES, values);
    struct gc_sources sources;
    _Static_assert(sizeof sources == sizeof values, "an address for each source");
    memcpy(&sources, values, sizeof sources);
    gc_counters_follow(&sources);
    return gc_callbacks_enable(GC_LOG, true);
}

static void JNICALL unfollow(JNIEnv *env, jclass type) {
    gc_callbacks_enable(GC_LOG, false);
}

static void JNICALL describe_spaces(JNIEnv *env, jclass type, jlong table, jlong count, jlong bottom, jlong top) {
    spaces_set((struct spaces){(const char *const *)table, (size_t)count, (size_t)bottom, (size_t)top});
}

static jlong JNICALL oldest(JNIEnv *env, jclass type) {
    return (jlong)gc_counters_oldest();
}

static void JNICALL drop_oldest(JNIEnv *env, jclass type) {
    gc_counters_drop_oldest();
}

bool gc_log_register(JNIEnv *env) {
    static const JNINativeMethod METHODS[] = {
        {"follow", "([J)Z", (void *)follow},
        {"unfollow", "()V", (void *)unfollow},
        {"describeSpaces", "(JJJJ)V", (void *)describe_spaces},
        {"oldest", "()J", (void *)oldest},
        {"dropOldest", "()V", (void *)drop_oldest},
    };
    return jvm_register(env, "pagetrace/internal/agent/gc/CountedCollections", METHODS,
                        sizeof METHODS / sizeof *METHODS);
}
