#include "natives/natives.h"

#include "gc/gc_callbacks.h"
#include "gc/gc_counters.h"
#include "heap/spaces.h"
#include "jvm/jvm.h"

static void JNICALL follow(JNIEnv *env, jclass type, jlong address) {
    gc_counters_follow((const struct gc_sources *)address);
}

static jboolean JNICALL enable(JNIEnv *env, jclass type, jboolean on) {
    return gc_callbacks_enable(GC_LOG, on);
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
        {"follow", "(J)V", (void *)follow},
        {"enable", "(Z)Z", (void *)enable},
        {"describeSpaces", "(JJJJ)V", (void *)describe_spaces},
        {"oldest", "()J", (void *)oldest},
        {"dropOldest", "()V", (void *)drop_oldest},
    };
    return jvm_register(env, "pagetrace/internal/agent/gc/GcCounters", METHODS, sizeof METHODS / sizeof *METHODS);
}
