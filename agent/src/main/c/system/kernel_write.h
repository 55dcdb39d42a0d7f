/* Finds out whether memory is writable, in a way that cannot trap. */
#pragma once

#include <stdbool.h>

/* Has the kernel write the aligned word at this address without changing it. Returns false if that is not allowed. */
bool kernel_write(void *address);
