#include "hooks/transfers.h"

#include <unistd.h>

#include "hooks/imports.h"
#include "hooks/pinning.h"

static ssize_t (*next_read)(int, void *, size_t) = read;
static ssize_t (*next_write)(int, const void *, size_t) = write;

/* The owner of each pin is the address of a local variable, which no other thread has. */

static ssize_t follow_read(int file, void *buffer, size_t bytes) {
    bool pinned = pin(&file, buffer, bytes);
    ssize_t result = next_read(file, buffer, bytes);
    if (pinned) {
        unpin(&file, buffer);
    }
    return result;
}

static ssize_t follow_write(int file, const void *buffer, size_t bytes) {
    bool pinned = pin(&file, buffer, bytes);
    ssize_t result = next_write(file, buffer, bytes);
    if (pinned) {
        unpin(&file, buffer);
    }
    return result;
}

bool transfers_follow(const void *jvm) {
    return imports_replace(jvm, "read", (void *)follow_read, (void **)&next_read) &&
           imports_replace(jvm, "write", (void *)follow_write, (void **)&next_write);
}
