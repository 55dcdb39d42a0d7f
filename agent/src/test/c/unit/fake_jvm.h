/* A heap with real protections and real traps, and a library that commits it as libjvm would. */
#pragma once

#include <signal.h>

#include "watch/watch.h"

enum protection { IS_CLOSED, IS_READABLE, IS_WRITABLE };

/* The functions of library.c in the copy that stands for libjvm. */
extern struct fake_jvm {
    void *(*map)(void *, size_t, int);
    void *(*look_up)(void *, const char *);
    pid_t (*parent)(void);
} fake_jvm;

/* If set, it is called before each mprotect of the code under test. */
extern void (*before_mprotect)(void);

/* If set, process_vm_readv fails as in a sandbox. */
extern bool kernel_refuses_copies;

/* Loads the library and reserves the heap. */
void fake_jvm_load(size_t pages);

/* Also installs the handler and the hooks. */
void fake_jvm_start(size_t pages);

void fake_jvm_commit(struct range pages, bool accessible);

/* Loads another copy of library.c, as the JVM would, and returns one of its functions. */
void *fake_jvm_load_function(const char *name);

/* From now on, the clock stands still but for so much time in each mprotect, and more for each page that it covers. */
void fake_clock(int64_t call_nanos, int64_t page_nanos);

/* As the kernel has it. */
enum protection protection_of(size_t page);

void touch_page(size_t page, bool write);

/* Takes the oldest event. Returns false if there is none. */
bool take_event(struct event *event);
