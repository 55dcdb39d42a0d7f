#include "traps.h"

#include <dlfcn.h>
#include <errno.h>
#include <signal.h>

#include "cpu.h"
#include "imports.h"
#include "lock.h"
#include "tables.h"

typedef int sigaction_function(int, const struct sigaction *, struct sigaction *);

static sigaction_function *install;
static struct sigaction previous;
static struct code jvm_code;

static void handle(int number, siginfo_t *info, void *context) {
    struct range pages = heap_pages((uintptr_t)info->si_addr, 1);
    if (info->si_code == SEGV_ACCERR && pages.first < pages.end && !cpu_was_fetching_code(context)) {
        int saved = errno;
        struct stack stack;
        stacks_take(&stack, context);
        sigset_t mask;
        lock(&mask);
        bool ours = tables_trap(pages.first, cpu_was_writing(context), &stack);
        unlock(&mask);
        errno = saved;
        if (ours) {
            return;
        }
    }
    previous.sa_sigaction(number, info, context);
}

/* The C library's own sigaction. The JDK's libjsig, if it is preloaded, has one that would put us behind the JVM. */
static sigaction_function *real_sigaction(void) {
    Dl_info libc;
    void *library = dladdr((void *)sigpending, &libc) ? dlopen(libc.dli_fname, RTLD_LAZY | RTLD_NOLOAD) : NULL;
    return library ? (sigaction_function *)dlsym(library, "sigaction") : NULL;
}

bool traps_install(const void *in_libjvm) {
    jvm_code = imports_code_at(in_libjvm);
    install = real_sigaction();
    if (install == NULL || install(SIGSEGV, NULL, &previous) != 0 || (previous.sa_flags & SA_SIGINFO) == 0) {
        return false;
    }
    /* With the same flags and mask, the previous handler runs just as if the kernel had called it. */
    struct sigaction ours = previous;
    ours.sa_sigaction = handle;
    return install(SIGSEGV, &ours, NULL) == 0;
}

bool traps_removed(void) {
    struct sigaction current;
    if (install(SIGSEGV, NULL, &current) != 0 || (current.sa_flags & SA_SIGINFO) == 0) {
        return true;
    }
    uintptr_t handler = (uintptr_t)current.sa_sigaction;
    return current.sa_sigaction == previous.sa_sigaction || (handler >= jvm_code.start && handler < jvm_code.end);
}
