#include "mappings.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "imports.h"
#include "lock.h"
#include "tables.h"

enum call { MAP, PROTECT, UNMAP };

struct request {
    enum call call;
    void *address;
    size_t bytes;
    int protection;
    int flags;
    int file;
    off_t offset;
};

/* All three calls return -1 if they fail. */
static intptr_t perform(const struct request *r) {
    if (r->call == MAP) {
        return (intptr_t)mmap(r->address, r->bytes, r->protection, r->flags, r->file, r->offset);
    }
    return r->call == PROTECT ? mprotect(r->address, r->bytes, r->protection) : munmap(r->address, r->bytes);
}

/* The call and the change to the table are one step, or a page that the JVM has just closed could be opened. */
static intptr_t perform_on_heap(const struct request *request, struct range pages) {
    sigset_t mask;
    lock(&mask);
    intptr_t result = perform(request);
    int saved = errno;
    if (result != -1) {
        bool writable = request->protection == (PROT_READ | PROT_WRITE);
        tables_mapped(pages, writable && ((request->flags & MAP_SHARED) != 0) == heap.shared);
    }
    unlock(&mask);
    errno = saved;
    return result;
}

/* If the JVM's call failed because our pages have used up the process's mappings, stops watching, which frees them. */
static bool make_room(void) {
    int saved = errno;
    void *trial = saved == ENOMEM ? mmap(NULL, 3UL * PAGE_BYTES, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) : NULL;
    bool full = trial == MAP_FAILED || (trial && mprotect((char *)trial + PAGE_BYTES, PAGE_BYTES, PROT_READ) != 0);
    if (trial && trial != MAP_FAILED) {
        munmap(trial, 3UL * PAGE_BYTES);
    }
    if (full) {
        sigset_t mask;
        lock(&mask);
        tables_stop(OUT_OF_MAPPINGS);
        unlock(&mask);
    }
    errno = saved;
    return full;
}

static intptr_t follow(struct request request) {
    bool replaces = request.call != MAP || (request.flags & MAP_FIXED) != 0;
    struct range pages = heap_pages((uintptr_t)request.address, replaces ? request.bytes : 0);
    intptr_t result = -1;
    for (int attempt = 0; result == -1 && (attempt == 0 || (attempt == 1 && make_room())); attempt++) {
        result = pages.first < pages.end ? perform_on_heap(&request, pages) : perform(&request);
    }
    return result;
}

static void *follow_mmap(void *address, size_t bytes, int protection, int flags, int file, off_t offset) {
    return (void *)follow((struct request){MAP, address, bytes, protection, flags, file, offset});
}

static int follow_mprotect(void *address, size_t bytes, int protection) {
    return (int)follow((struct request){.call = PROTECT, .address = address, .bytes = bytes, .protection = protection});
}

static int follow_munmap(void *address, size_t bytes) {
    return (int)follow((struct request){.call = UNMAP, .address = address, .bytes = bytes});
}

/* A JVM that has crashed replaces our handler, and then reads the heap for its report. */
static int follow_sigaction(int number, const struct sigaction *action, struct sigaction *old) {
    if (number == SIGSEGV && action != NULL) {
        sigset_t mask;
        lock(&mask);
        tables_stop("the JVM has crashed");
        unlock(&mask);
    }
    return sigaction(number, action, old);
}

bool mappings_follow(const void *jvm) {
    bool maps = imports_replace(jvm, "mmap", (void *)follow_mmap);
    maps |= imports_replace(jvm, "mmap64", (void *)follow_mmap);
    return maps && imports_replace(jvm, "mprotect", (void *)follow_mprotect) &&
           imports_replace(jvm, "munmap", (void *)follow_munmap) &&
           imports_replace(jvm, "sigaction", (void *)follow_sigaction);
}

/* The whole file is read first, since protecting pages changes it. */
static char *read_maps(void) {
    FILE *file = fopen("/proc/self/maps", "re");
    char *text = NULL;
    size_t capacity = 0;
    if (file != NULL) {
        if (getdelim(&text, &capacity, '\0', file) < 0) {
            free(text);
            text = NULL;
        }
        (void)fclose(file);
    }
    return text;
}

bool mappings_report(void) {
    char *text = read_maps();
    if (text == NULL) {
        return false;
    }
    char *rest = NULL;
    bool found = false;
    for (char *line = strtok_r(text, "\n", &rest); line != NULL; line = strtok_r(NULL, "\n", &rest)) {
        uintptr_t start = strtoul(line, &line, 16);
        uintptr_t end = strtoul(line + 1, &line, 16);
        bool first_view = start < heap.start + heap.pages * PAGE_BYTES;
        struct range pages = heap_pages(start, end - start);
        if (first_view && pages.first < pages.end && strncmp(line, heap.shared ? " rw-s" : " rw-p", 5) == 0) {
            tables_mapped(pages, true);
            found = true;
        }
    }
    free(text);
    return found;
}
