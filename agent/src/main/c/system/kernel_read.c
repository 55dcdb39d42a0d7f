#include "system/kernel_read.h"

#include <errno.h>
#include <sys/uio.h>
#include <unistd.h>

bool kernel_read(uintptr_t address, void *into, size_t bytes) {
    ssize_t copied =
        process_vm_readv(getpid(), &(struct iovec){into, bytes}, 1, &(struct iovec){(void *)address, bytes}, 1, 0);
    if (copied >= 0 && (size_t)copied < bytes) {
        errno = EFAULT;
    }
    return copied >= 0 && (size_t)copied == bytes;
}
