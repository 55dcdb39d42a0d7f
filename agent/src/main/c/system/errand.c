#include "system/errand.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

#include "system/clock.h"

/* It belongs to the caller until that abandons it, and then to the thread. */
struct errand {
    void (*work)(void *);
    void (*discard)(void *);
    void *argument;
    pthread_cond_t ended;
    bool done;
    bool abandoned;
};

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;

/* Whatever holds up one errand would most likely hold up the next one too. */
static atomic_int stuck;

static void destroy(struct errand *errand) {
    pthread_cond_destroy(&errand->ended);
    free(errand);
}

static void *run(void *argument) {
    struct errand *errand = argument;
    errand->work(errand->argument);
    pthread_mutex_lock(&mutex);
    errand->done = true;
    bool abandoned = errand->abandoned;
    pthread_cond_signal(&errand->ended);
    pthread_mutex_unlock(&mutex);
    if (abandoned) {
        stuck--;
        errand->discard(errand->argument);
        destroy(errand);
    }
    return NULL;
}

static bool await(struct errand *errand, int64_t patience_nanos) {
    int64_t until = clock_now() + patience_nanos;
    struct timespec deadline = {until / 1000000000, until % 1000000000};
    pthread_mutex_lock(&mutex);
    while (!errand->done && pthread_cond_timedwait(&errand->ended, &mutex, &deadline) == 0) {
    }
    bool done = errand->done;
    errand->abandoned = !done;
    stuck += !done;
    pthread_mutex_unlock(&mutex);
    return done;
}

enum errand_result errand_run(void (*work)(void *), void (*discard)(void *), void *argument, int64_t patience_nanos) {
    struct errand *errand = stuck == 0 ? malloc(sizeof *errand) : NULL;
    if (errand == NULL) {
        return ERRAND_NOT_STARTED;
    }
    *errand = (struct errand){.work = work, .discard = discard, .argument = argument};
    pthread_condattr_t monotonic;
    pthread_condattr_init(&monotonic);
    pthread_condattr_setclock(&monotonic, CLOCK_MONOTONIC);
    pthread_cond_init(&errand->ended, &monotonic);
    pthread_condattr_destroy(&monotonic);
    pthread_t thread;
    if (pthread_create(&thread, NULL, run, errand) != 0) {
        destroy(errand);
        return ERRAND_NOT_STARTED;
    }
    pthread_detach(thread);
    if (!await(errand, patience_nanos)) {
        return ERRAND_ABANDONED;
    }
    destroy(errand);
    return ERRAND_DONE;
}
