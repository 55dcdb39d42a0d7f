#include "pause_log.h"

#include <stdatomic.h>
#include <stdint.h>

#include "clock.h"
#include "jvm.h"
#include "spaces.h"

enum { COUNTERS = 6, CAUSES = 2, CAUSE_BYTES = 64, CAPACITY = 4096 };

/* Where the JVM keeps what is read. PauseLog.java writes this layout. */
struct sources {
    /* NULL for one that this collector lacks. */
    const int64_t *counters[COUNTERS];
    const char *causes[CAUSES];
};

/* PauseLog.java reads this layout. */
struct pause {
    int64_t start_nanos;
    int64_t end_nanos;
    uint64_t used_before;
    uint64_t used_after;
    int64_t counters[COUNTERS];
    char causes[CAUSES][CAUSE_BYTES];
};

static jvmtiEnv *jvmti;
static struct sources sources;
static struct pause current;

/* Only the JVM's one pausing thread adds, and only one thread at a time takes. */
static struct pause pauses[CAPACITY];
static atomic_size_t added;
static atomic_size_t taken;

static void JNICALL pause_starts(jvmtiEnv *tools) {
    current = (struct pause){.start_nanos = clock_now(), .used_before = spaces_used_bytes()};
}

/* A pause that finds no room is left out. The counters of the next one still tell of its collections. */
static void JNICALL pause_ends(jvmtiEnv *tools) {
    size_t count = atomic_load(&added);
    bool start_seen = current.start_nanos != 0 && current.end_nanos == 0;
    if (!start_seen || count - atomic_load(&taken) == CAPACITY) {
        return;
    }
    current.end_nanos = clock_now();
    current.used_after = spaces_used_bytes();
    for (size_t i = 0; i < COUNTERS; i++) {
        current.counters[i] = sources.counters[i] ? *sources.counters[i] : 0;
    }
    for (size_t i = 0; i < CAUSES; i++) {
        for (size_t at = 0; at < CAUSE_BYTES - 1 && sources.causes[i][at] != '\0'; at++) {
            current.causes[i][at] = sources.causes[i][at];
        }
    }
    pauses[count % CAPACITY] = current;
    atomic_store(&added, count + 1);
}

static jboolean JNICALL follow(JNIEnv *env, jclass type, jlong address) {
    sources = *(const struct sources *)address;
    jvmti = jvm_new_tools();
    return jvmti && jvm_set_pause_callbacks(jvmti, pause_starts, pause_ends);
}

static jboolean JNICALL enable(JNIEnv *env, jclass type, jboolean on) {
    return jvm_enable_pause_callbacks(jvmti, on);
}

static void JNICALL describe_spaces(JNIEnv *env, jclass type, jlong table, jlong count, jlong bottom, jlong top) {
    spaces_set((struct spaces){(const char *const *)table, (size_t)count, (size_t)bottom, (size_t)top});
}

static jlong JNICALL oldest(JNIEnv *env, jclass type) {
    size_t count = atomic_load(&taken);
    return count == atomic_load(&added) ? 0 : (jlong)&pauses[count % CAPACITY];
}

static void JNICALL drop_oldest(JNIEnv *env, jclass type) {
    atomic_fetch_add(&taken, 1);
}

bool pause_log_register(JNIEnv *env) {
    static const JNINativeMethod METHODS[] = {
        {"follow", "(J)Z", (void *)follow},
        {"enable", "(Z)Z", (void *)enable},
        {"describeSpaces", "(JJJJ)V", (void *)describe_spaces},
        {"oldest", "()J", (void *)oldest},
        {"dropOldest", "()V", (void *)drop_oldest},
    };
    return jvm_register(env, "pagetrace/internal/agent/gc/PauseLog", METHODS, sizeof METHODS / sizeof *METHODS);
}
