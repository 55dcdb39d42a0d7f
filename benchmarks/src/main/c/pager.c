/*
 * A real FIFO pager for the Java heap, against which recordings are judged: -agentpath:libpager.so=FRAMES.
 *
 * It closes the whole heap when the JVM has started. A touch of a closed page is a fault, which opens that page and
 * closes the oldest open one beyond FRAMES. So it sees every touch, by the program and by the JVM. It shares nothing
 * with the agent, and is fit only for benchmarks: the heap must stay committed, as with -Xms equal to -Xmx, under
 * Serial, Parallel or G1. At exit it prints "pager FAULTS DISTINCT_PAGES" on standard error, and then the faults by
 * part and by class that blame.h describes.
 */
#include <jvmti.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>

#include "blame.h"
#include "hotspot.h"
#include "occupancy.h"

enum { NEVER_USED, RESIDENT, EVICTED };

static JavaVM *jvm;
static struct sigaction jvm_handler;
static atomic_flag busy = ATOMIC_FLAG_INIT;
static atomic_bool in_pause;

static char *heap;
static size_t pages;
static size_t frames;
static uint8_t *places;
/* Fault n takes frame n modulo the frames. */
static size_t *frame_pages;

static size_t faults;
static size_t distinct_pages;

static void lock(void) {
    while (atomic_flag_test_and_set(&busy)) {
        sched_yield();
    }
}

/* Outside pauses, a thread that runs no Java code is one of G1's. */
static void blame(size_t page, uintptr_t address) {
    JNIEnv *env = NULL;
    if (in_pause || (*jvm)->GetEnv(jvm, (void **)&env, JNI_VERSION_10) != JNI_OK) {
        blame_part(COLLECTOR);
    } else if (occupancy_fill(page)) {
        blame_object_at(address);
    } else {
        blame_part(ALLOCATION);
    }
}

static void set_access(size_t page, size_t count, int access) {
    require(mprotect(heap + page * PAGE, count * PAGE, access) == 0, "pager: mprotect failed; see vm.max_map_count\n");
}

static void on_fault(int number, siginfo_t *info, void *context) {
    size_t page = ((uintptr_t)info->si_addr - (uintptr_t)heap) / PAGE;
    if (page >= pages) {
        jvm_handler.sa_sigaction(number, info, context);
        return;
    }
    lock();
    if (places[page] != RESIDENT) {
        size_t *frame = &frame_pages[faults % frames];
        if (faults >= frames) {
            places[*frame] = EVICTED;
            occupancy_evicted(*frame);
            set_access(*frame, 1, PROT_NONE);
        }
        *frame = page;
        faults++;
        blame(page, (uintptr_t)info->si_addr);
        distinct_pages += places[page] == NEVER_USED;
        places[page] = RESIDENT;
        set_access(page, 1, PROT_READ | PROT_WRITE);
    }
    atomic_flag_clear(&busy);
}

static void JNICALL on_start(jvmtiEnv *jvmti, JNIEnv *env, jthread thread) {
    uintptr_t reserved = hotspot_word(0, "Universe", "_collectedHeap") + hotspot_field("CollectedHeap", "_reserved");
    heap = (char *)hotspot_word(reserved, "MemRegion", "_start");
    pages = hotspot_word(reserved, "MemRegion", "_word_size") * sizeof(void *) / PAGE;
    occupancy_start((uintptr_t)heap, pages);
    blame_start(env, (uintptr_t)heap, pages);
    places = calloc(pages, sizeof *places);
    frame_pages = calloc(frames, sizeof *frame_pages);
    require(places != NULL && frame_pages != NULL, "pager: out of memory\n");
    /* Linux joins the pieces of a mapping again only if it was written before it was split. */
    for (size_t page = 0; page < pages; page += 256) {
        atomic_fetch_or((volatile atomic_int *)(heap + page * PAGE), 0);
    }
    struct sigaction action = {.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO | SA_RESTART};
    sigaction(SIGSEGV, &action, &jvm_handler);
    set_access(0, pages, PROT_NONE);
}

static void JNICALL on_death(jvmtiEnv *jvmti, JNIEnv *env) {
    lock();
    (void)fprintf(stderr, "pager %zu %zu\n", faults, distinct_pages);
    blame_print();
    atomic_flag_clear(&busy);
}

static void JNICALL on_pause(jvmtiEnv *jvmti) {
    in_pause = true;
}

static void JNICALL on_resume(jvmtiEnv *jvmti) {
    lock();
    if (places != NULL) {
        occupancy_refresh();
        blame_forget();
    }
    in_pause = false;
    atomic_flag_clear(&busy);
}

JNIEXPORT jint JNICALL Agent_OnLoad(JavaVM *vm, char *options, void *reserved) {
    frames = options == NULL ? 0 : strtoul(options, NULL, 10);
    require(frames >= 16, "pager: give at least 16 frames, as in -agentpath:libpager.so=4096\n");
    jvm = vm;
    hotspot_open();
    jvmtiEnv *jvmti = NULL;
    require((*vm)->GetEnv(vm, (void **)&jvmti, JVMTI_VERSION_11) == JNI_OK, "pager: no JVMTI\n");
    jvmtiCapabilities wanted = {.can_generate_garbage_collection_events = 1};
    jvmtiEventCallbacks callbacks = {.VMInit = on_start,
                                     .VMDeath = on_death,
                                     .GarbageCollectionStart = on_pause,
                                     .GarbageCollectionFinish = on_resume};
    bool failed =
        (*jvmti)->AddCapabilities(jvmti, &wanted) || (*jvmti)->SetEventCallbacks(jvmti, &callbacks, sizeof callbacks);
    const jvmtiEvent events[] = {JVMTI_EVENT_VM_INIT, JVMTI_EVENT_VM_DEATH, JVMTI_EVENT_GARBAGE_COLLECTION_START,
                                 JVMTI_EVENT_GARBAGE_COLLECTION_FINISH};
    for (size_t i = 0; i < sizeof events / sizeof *events; i++) {
        failed = failed || (*jvmti)->SetEventNotificationMode(jvmti, JVMTI_ENABLE, events[i], NULL);
    }
    return failed ? JNI_ERR : JNI_OK;
}
