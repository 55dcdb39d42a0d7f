/* Tests of the library without a JVM. Each runs in a process of its own, and fails by ending that in any other way. */
#pragma once

#include <stdint.h>

void check_register(const char *name, void (*test)(void));
_Noreturn void check_failed(const char *file, int line, const char *condition);

#define TEST(name)                                                                                                     \
    static void name(void);                                                                                            \
    __attribute__((constructor)) static void register_##name(void) {                                                   \
        check_register(#name, name);                                                                                   \
    }                                                                                                                  \
    static void name(void)

#define CHECK(condition) ((condition) ? (void)0 : check_failed(__FILE__, __LINE__, #condition))

/* A number below the bound, from a generator whose state the test seeds. */
uint64_t random_below(uint64_t *state, uint64_t bound);

/* Runs the work in `count` threads, each with its number, and waits for them. */
void in_threads(int count, void (*work)(int));
