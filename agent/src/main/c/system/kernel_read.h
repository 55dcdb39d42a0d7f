#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/*
 * Lets the kernel copy memory of this process, so that an address that is closed or not mapped raises no signal. If it
 * fails, errno is EFAULT for such an address, and anything else where a sandbox forbids the call.
 */
bool kernel_read(uintptr_t address, void *into, size_t bytes);
