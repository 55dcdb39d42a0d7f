/* All that depends on the processor. A port adds a branch here, and its name to NativeLibrary.java. */
#pragma once

#include <elf.h>
#include <stdbool.h>
#include <stdint.h>
#include <ucontext.h>

#if defined(__x86_64__)

/* The kernel passes on the page fault's error code. */
static inline bool cpu_was_writing(const ucontext_t *context) {
    return (context->uc_mcontext.gregs[REG_ERR] & 0x2) != 0;
}

static inline bool cpu_was_fetching_code(const ucontext_t *context) {
    return (context->uc_mcontext.gregs[REG_ERR] & 0x10) != 0;
}

static inline uintptr_t cpu_fault_address(const ucontext_t *context) {
    return (uintptr_t)context->uc_mcontext.gregs[REG_CR2];
}

enum { CPU_REGISTERS = REG_RSP };

/* One of the general registers, apart from the stack pointer. */
static inline uintptr_t cpu_register(const ucontext_t *context, int number) {
    return (uintptr_t)context->uc_mcontext.gregs[number];
}

static inline uintptr_t cpu_stack_pointer(const ucontext_t *context) {
    return (uintptr_t)context->uc_mcontext.gregs[REG_RSP];
}

/* Whether a relocation fills a slot through which a library calls another's function. */
static inline bool cpu_is_import(Elf64_Xword type) {
    return type == R_X86_64_JUMP_SLOT || type == R_X86_64_GLOB_DAT;
}

#else
#error "page sampling has not been ported to this processor"
#endif
