#include "imports.h"

#include <link.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/mman.h>

#include "cpu.h"
#include "heap.h"

struct search {
    uintptr_t inside;
    const char *name;
    void *replacement;
    bool replaced;
};

static const Elf64_Phdr *segment(const struct dl_phdr_info *library, Elf64_Word type, uintptr_t holding) {
    for (const Elf64_Phdr *next = library->dlpi_phdr; next < library->dlpi_phdr + library->dlpi_phnum; next++) {
        if (next->p_type == type && (holding == 0 || holding - library->dlpi_addr - next->p_vaddr < next->p_memsz)) {
            return next;
        }
    }
    return NULL;
}

static uintptr_t dynamic_value(const struct dl_phdr_info *library, Elf64_Sxword tag) {
    const Elf64_Phdr *dynamic = segment(library, PT_DYNAMIC, 0);
    const Elf64_Dyn *entry = dynamic ? (const Elf64_Dyn *)(library->dlpi_addr + dynamic->p_vaddr) : NULL;
    while (entry && entry->d_tag != DT_NULL && entry->d_tag != tag) {
        entry++;
    }
    return entry && entry->d_tag == tag ? entry->d_un.d_val : 0;
}

/* Resolves an address in the dynamic section. glibc has already added the library's base to it, and musl has not. */
static const void *dynamic_address(const struct dl_phdr_info *library, Elf64_Sxword tag) {
    uintptr_t value = dynamic_value(library, tag);
    return (const void *)(value < library->dlpi_addr ? library->dlpi_addr + value : value);
}

static bool overwrite(const struct dl_phdr_info *library, uintptr_t slot, void *value) {
    uintptr_t page = slot - slot % PAGE_BYTES;
    /* The loader makes a page read-only if the RELRO segment reaches its end. */
    bool read_only = segment(library, PT_GNU_RELRO, page + PAGE_BYTES - 1) != NULL;
    if (read_only && mprotect((void *)page, PAGE_BYTES, PROT_READ | PROT_WRITE) != 0) {
        return false;
    }
    atomic_store((_Atomic(void *) *)slot, value);
    return !read_only || mprotect((void *)page, PAGE_BYTES, PROT_READ) == 0;
}

static void search_table(const struct dl_phdr_info *library, Elf64_Sxword table, Elf64_Sxword size,
                         struct search *search) {
    const Elf64_Sym *symbols = dynamic_address(library, DT_SYMTAB);
    const char *names = dynamic_address(library, DT_STRTAB);
    const Elf64_Rela *relocations = dynamic_address(library, table);
    size_t count = dynamic_value(library, size) / sizeof *relocations;
    for (size_t i = 0; i < count; i++) {
        if (cpu_is_import(ELF64_R_TYPE(relocations[i].r_info)) &&
            strcmp(names + symbols[ELF64_R_SYM(relocations[i].r_info)].st_name, search->name) == 0) {
            search->replaced |= overwrite(library, library->dlpi_addr + relocations[i].r_offset, search->replacement);
        }
    }
}

static int visit(struct dl_phdr_info *library, size_t size, void *argument) {
    struct search *search = argument;
    if (segment(library, PT_LOAD, search->inside) == NULL) {
        return 0;
    }
    search_table(library, DT_JMPREL, DT_PLTRELSZ, search);
    search_table(library, DT_RELA, DT_RELASZ, search);
    return 1;
}

bool imports_replace(const void *inside, const char *name, void *replacement) {
    struct search search = {(uintptr_t)inside, name, replacement, false};
    dl_iterate_phdr(visit, &search);
    return search.replaced;
}

/* The address to look for comes in `start`. */
static int find_code(struct dl_phdr_info *library, size_t size, void *argument) {
    struct code *code = argument;
    const Elf64_Phdr *found = segment(library, PT_LOAD, code->start);
    if (found != NULL) {
        code->start = library->dlpi_addr + found->p_vaddr;
        code->end = code->start + found->p_memsz;
    }
    return found != NULL;
}

struct code imports_code_at(const void *inside) {
    struct code code = {(uintptr_t)inside, 0};
    dl_iterate_phdr(find_code, &code);
    return code;
}
