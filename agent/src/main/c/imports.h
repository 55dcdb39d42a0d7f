/* Changes which function a loaded library calls when it calls another library. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* From `start` to just before `end`. */
struct code {
    uintptr_t start;
    uintptr_t end;
};

/* The segment of a loaded library that holds the address, or an empty one. */
struct code imports_code_at(const void *inside);

/* Redirects an import of the library that holds the address `inside`. Returns whether the library imports that name. */
bool imports_replace(const void *inside, const char *name, void *replacement);
