#include "signal/traps.h"

#include <errno.h>

#include "signal/handler_chain.h"
#include "signal/trap_proof.h"
#include "system/clock.h"
#include "system/cpu.h"
#include "watch/watch.h"

static bool takes(const siginfo_t *info, ucontext_t *context) {
    struct range pages = heap_pages((uintptr_t)info->si_addr, 1);
    if (pages.first == pages.end || !trap_is_on_closed_page(info, context)) {
        return trap_proof_takes(info, context);
    }
    struct stack stack;
    struct access access = {.page = pages.first,
                            .write = cpu_was_writing(context),
                            .began = clock_now(),
                            .thread = thread_kind(),
                            .stack = &stack,
                            .context = context,
                            .address = (uintptr_t)info->si_addr,
                            .buffer = allocation_buffer()};
    stacks_take(&stack, context);
    return watch_trap(&access);
}

static void handle(int number, siginfo_t *info, void *context) {
    int saved = errno;
    bool ours = takes(info, context);
    errno = saved;
    if (!ours) {
        handler_chain_pass_on(number, info, context);
    }
}

const char *traps_prepare(const void *in_libjvm) {
    static bool ever_proven;
    if (!handler_chain_install(handle, in_libjvm)) {
        return "its signal handler cannot be put in front of the JVM's";
    }
    const char *problem = trap_proof_run();
    ever_proven |= problem == NULL;
    if (!ever_proven) {
        handler_chain_uninstall();
    }
    return problem;
}
