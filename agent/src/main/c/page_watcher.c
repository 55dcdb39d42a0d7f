#include "page_watcher.h"

#include <unistd.h>

#include "critical.h"
#include "jvm.h"
#include "lock.h"
#include "mappings.h"
#include "pauses.h"
#include "sample.h"
#include "tables.h"
#include "transfers.h"
#include "traps.h"

static const char *install_all(int array_base, const char *zip) {
    if (sysconf(_SC_PAGESIZE) != PAGE_BYTES) {
        return "this system's pages are not of 4 KiB";
    }
    if (!page_table_allocate() || (heap.views == 1 && !heap.shared && !pause_table_allocate()) || !events_allocate()) {
        return "there is no address space left for its tables";
    }
    jvmtiEnv *jvmti = jvm_new_tools();
    if (jvmti == NULL) {
        return "this JVM has no JVMTI";
    }
    const void *in_libjvm = (const void *)(*jvmti)->GetObjectSize;
    if (!traps_install(in_libjvm)) {
        return "its signal handler cannot be put in front of the JVM's";
    }
    if (!mappings_follow(in_libjvm) || !transfers_follow(in_libjvm)) {
        return "it cannot follow this JVM's system calls";
    }
    return critical_follow(jvmti, array_base, zip) && pauses_follow(jvmti) ? NULL : "this JVM refuses its use of JVMTI";
}

static jstring text(JNIEnv *env, const char *chars) {
    return chars ? (*env)->NewStringUTF(env, chars) : NULL;
}

static jstring JNICALL install(JNIEnv *env, jclass type, jlong start, jlong bytes, jint views, jboolean shared,
                               jint array_base, jstring zip) {
    const char *path = (*env)->GetStringUTFChars(env, zip, NULL);
    if (path == NULL) {
        return NULL;
    }
    heap = (struct heap){(uintptr_t)start, (size_t)bytes / PAGE_BYTES, views, shared};
    const char *problem = install_all(array_base, path);
    (*env)->ReleaseStringUTFChars(env, zip, path);
    return text(env, problem);
}

static void report_mappings(void) {
    if (!mappings_report()) {
        tables_stop("/proc/self/maps does not show the heap as ordinary memory");
    }
}

static void JNICALL start(JNIEnv *env, jclass type, jint parts_per_million, jint window, jint most_watched,
                          jboolean may_halve, jboolean may_widen) {
    sigset_t mask;
    lock(&mask);
    page_table_start((struct plan){parts_per_million, window > LEAST_WINDOW ? (size_t)window : LEAST_WINDOW,
                                   most_watched < MOST_WATCHED ? (size_t)most_watched : MOST_WATCHED, may_halve,
                                   may_widen});
    report_mappings();
    unlock(&mask);
}

static void JNICALL watch_pauses(JNIEnv *env, jclass type, jlong flags, jint least_window, jint most_window) {
    sigset_t mask;
    lock(&mask);
    pause_table_start((struct pause_flags *)flags, (size_t)least_window, (size_t)most_window);
    report_mappings();
    unlock(&mask);
}

static void JNICALL stop(JNIEnv *env, jclass type) {
    sigset_t mask;
    lock(&mask);
    tables_stop(NULL);
    unlock(&mask);
}

static jint JNICALL take(JNIEnv *env, jclass type, jlong address, jint most) {
    sigset_t mask;
    lock(&mask);
    size_t count = events_take((struct event *)address, (size_t)most);
    unlock(&mask);
    return (jint)count;
}

static jlong JNICALL settings(JNIEnv *env, jclass type) {
    sigset_t mask;
    lock(&mask);
    jlong both = (jlong)sample_halvings() << 32 | (jlong)page_table_window();
    unlock(&mask);
    return both;
}

static jstring JNICALL failure(JNIEnv *env, jclass type, jboolean of_pauses) {
    sigset_t mask;
    lock(&mask);
    const char *cause = of_pauses ? pause_table_failure() : page_table_failure();
    unlock(&mask);
    return text(env, cause);
}

static jboolean JNICALL is_watched(JNIEnv *env, jclass type, jlong page, jint halvings) {
    return sample_has((size_t)page, halvings);
}

static jboolean JNICALL take_stacks(JNIEnv *env, jclass type, jboolean wanted) {
    return stacks_enable(jvm, env, wanted);
}

static jstring JNICALL describe(JNIEnv *env, jclass type, jlong method, jint bytecode) {
    char chars[2048];
    return text(env, stacks_describe((jmethodID)method, bytecode, chars, sizeof chars) ? chars : NULL);
}

bool page_watcher_register(JNIEnv *env) {
    static const JNINativeMethod METHODS[] = {
        {"install", "(JJIZILjava/lang/String;)Ljava/lang/String;", (void *)install},
        {"start", "(IIIZZ)V", (void *)start},
        {"watchPauses", "(JII)V", (void *)watch_pauses},
        {"stop", "()V", (void *)stop},
        {"take", "(JI)I", (void *)take},
        {"settings", "()J", (void *)settings},
        {"failure", "(Z)Ljava/lang/String;", (void *)failure},
        {"isWatched", "(JI)Z", (void *)is_watched},
        {"takeStacks", "(Z)Z", (void *)take_stacks},
        {"describe", "(JI)Ljava/lang/String;", (void *)describe},
    };
    return jvm_register(env, "pagetrace/internal/agent/protection/PageWatcher", METHODS,
                        sizeof METHODS / sizeof *METHODS);
}
