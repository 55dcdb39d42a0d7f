#include "check.h"

#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MOST_TESTS = 100, MOST_THREADS = 64, HUNG_SECONDS = 300 };

static struct {
    const char *name;
    void (*run)(void);
} tests[MOST_TESTS];
static int test_count;

static void (*thread_work)(int);

void check_register(const char *name, void (*test)(void)) {
    tests[test_count].name = name;
    tests[test_count++].run = test;
}

void check_failed(const char *file, int line, const char *condition) {
    (void)fprintf(stderr, "%s:%d: not true: %s\n", file, line, condition);
    _exit(1);
}

uint64_t random_below(uint64_t *state, uint64_t bound) {
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return (*state >> 33) % bound;
}

static void *run_thread(void *number) {
    thread_work((int)(intptr_t)number);
    return NULL;
}

void in_threads(int count, void (*work)(int)) {
    pthread_t threads[MOST_THREADS];
    thread_work = work;
    for (intptr_t i = 0; i < count; i++) {
        CHECK(pthread_create(&threads[i], NULL, run_thread, (void *)i) == 0);
    }
    for (int i = 0; i < count; i++) {
        CHECK(pthread_join(threads[i], NULL) == 0);
    }
}

static bool passes(void (*test)(void)) {
    pid_t child = fork();
    if (child == 0) {
        alarm(HUNG_SECONDS);
        test();
        _exit(0);
    }
    int status = -1;
    return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}

/* An argument chooses the tests whose names contain it. */
int main(int count, char **arguments) {
    int ran = 0;
    int failed = 0;
    for (int i = 0; i < test_count; i++) {
        if (count < 2 || strstr(tests[i].name, arguments[1]) != NULL) {
            ran++;
            if (!passes(tests[i].run)) {
                failed++;
                (void)fprintf(stderr, "FAILED: %s\n", tests[i].name);
            }
        }
    }
    (void)fprintf(stderr, "%d tests, %d failed\n", ran, failed);
    return ran == 0 || failed > 0;
}
