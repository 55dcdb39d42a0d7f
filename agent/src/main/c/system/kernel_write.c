#include "system/kernel_write.h"

#include <errno.h>
#include <stdint.h>
#include <sys/syscall.h>
#include <unistd.h>

/* FUTEX_WAKE_OP on a private futex, and the operation "atomically add 0". Not every C library has their header. */
enum { WAKE_OP_PRIVATE = 133, ADD_ZERO = 1 << 28 };

bool kernel_write(void *address) {
    int saved = errno;
    uint32_t no_waiters = 0;
    bool written = syscall(SYS_futex, &no_waiters, WAKE_OP_PRIVATE, 0, NULL, address, ADD_ZERO) >= 0;
    errno = saved;
    return written;
}
