/* One touch of a heap page that the library has seen. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "jvm/allocation_buffer.h"
#include "jvm/stacks.h"
#include "jvm/thread_kind.h"

struct access {
    size_t page;
    bool write;
    /* When the thread began to pay for it, which is before it waited for the lock. */
    int64_t began;
    enum thread_kind thread;
    /* NULL if none was taken. */
    const struct stack *stack;
    /* The rest is known only at a trap. For a pin, the context is NULL. */
    const ucontext_t *context;
    uintptr_t address;
    struct allocation_buffer buffer;
};
