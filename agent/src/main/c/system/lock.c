#include "system/lock.h"

#include <errno.h>
#include <stdatomic.h>
#include <stddef.h>
#include <sys/syscall.h>
#include <unistd.h>

/* The operations of futex(2), whose header does not come with every C library. */
enum { WAIT_PRIVATE = 128, WAKE_PRIVATE = 129 };

enum { FREE, HELD, AWAITED };

static atomic_int word;

/* A mutex of the C library is not async-signal-safe, and a bare system call is. */
static void futex(int operation, int value) {
    syscall(SYS_futex, &word, operation, value, NULL, NULL, 0);
}

struct held lock(void) {
    struct held held = {.error = errno};
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &held.mask);
    int expected = FREE;
    if (!atomic_compare_exchange_strong(&word, &expected, HELD)) {
        while (atomic_exchange(&word, AWAITED) != FREE) {
            futex(WAIT_PRIVATE, AWAITED);
        }
    }
    return held;
}

void unlock(const struct held *held) {
    if (atomic_exchange(&word, FREE) == AWAITED) {
        futex(WAKE_PRIVATE, 1);
    }
    pthread_sigmask(SIG_SETMASK, &held->mask, NULL);
    errno = held->error;
}
