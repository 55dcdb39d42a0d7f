/* Changes which function a loaded library calls when it calls another library. Other tools do that too. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* From `start` to just before `end`. */
struct code {
    uintptr_t start;
    uintptr_t end;
};

struct redirection {
    const char *name;
    /* The function that the name leads to, unless another tool has redirected it. */
    void *usual;
    void *replacement;
};

/* The segment of a loaded library that holds the address, or an empty one. */
struct code imports_code_at(const void *inside);

/*
 * Redirects an import of the library that holds the address `inside`, and returns whether the library imports that
 * name. `next` starts as the usual function, and becomes the one that the library has called so far, which may be
 * another tool's.
 */
bool imports_replace(const void *inside, const char *name, void *replacement, void **next);

/*
 * If a library has been loaded since the last call, redirects imports of all libraries but this one and the one that
 * holds `except`. An import that another tool has redirected stays as it is.
 */
void imports_redirect_new_libraries(const struct redirection *redirections, size_t count, const void *except);
