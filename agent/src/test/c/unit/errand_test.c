#include <semaphore.h>
#include <stddef.h>

#include "check.h"
#include "system/errand.h"

static const int64_t SHORT = 10000000;
static const int64_t LONG = 100000000000;

static sem_t released;
static sem_t discarded;

static void count(void *counter) {
    ++*(int *)counter;
}

static void get_stuck(void *unused) {
    sem_wait(&released);
}

static void discard(void *unused) {
    sem_post(&discarded);
}

TEST(a_stuck_errand_is_abandoned_and_no_other_starts_until_it_ends) {
    CHECK(sem_init(&released, 0, 0) == 0 && sem_init(&discarded, 0, 0) == 0);
    int counter = 0;
    CHECK(errand_run(count, discard, &counter, LONG) == ERRAND_DONE && counter == 1);

    CHECK(errand_run(get_stuck, discard, NULL, SHORT) == ERRAND_ABANDONED);
    CHECK(errand_run(count, discard, &counter, LONG) == ERRAND_NOT_STARTED);
    CHECK(sem_trywait(&discarded) != 0);

    CHECK(sem_post(&released) == 0 && sem_wait(&discarded) == 0);
    CHECK(errand_run(count, discard, &counter, LONG) == ERRAND_DONE && counter == 2);
}
