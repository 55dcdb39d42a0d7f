#include "hotspot.h"

#include <dlfcn.h>
#include <string.h>
#include <unistd.h>

static void *libjvm;

void require(bool condition, const char *message) {
    if (!condition) {
        ssize_t written = write(STDERR_FILENO, message, strlen(message));
        _exit(written > 0 ? 3 : 4);
    }
}

void hotspot_open(void) {
    libjvm = dlopen("libjvm.so", RTLD_LAZY | RTLD_NOLOAD);
    require(libjvm != NULL, "pager: this is not HotSpot\n");
}

static uintptr_t exported(const char *name) {
    const uintptr_t *value = dlsym(libjvm, name);
    require(value != NULL, "pager: this JVM does not describe its structures\n");
    return *value;
}

static bool among(const char *word, const char *words) {
    size_t length = strlen(word);
    for (const char *at = strstr(words, word); at != NULL; at = strstr(at + 1, word)) {
        if ((at == words || at[-1] == ' ') && (at[length] == '\0' || at[length] == ' ')) {
            return true;
        }
    }
    return false;
}

uintptr_t hotspot_field(const char *types, const char *names) {
    uintptr_t type = exported("gHotSpotVMStructEntryTypeNameOffset");
    uintptr_t name = exported("gHotSpotVMStructEntryFieldNameOffset");
    uintptr_t stride = exported("gHotSpotVMStructEntryArrayStride");
    uintptr_t row = exported("gHotSpotVMStructs");
    while (!among(*(char **)(row + type), types) || !among(*(char **)(row + name), names)) {
        row += stride;
        require(*(char **)(row + type) != NULL, "pager: this JVM lacks a variable that the pager reads\n");
    }
    bool is_static = *(int *)(row + exported("gHotSpotVMStructEntryIsStaticOffset")) != 0;
    return *(uintptr_t *)(row + exported(is_static ? "gHotSpotVMStructEntryAddressOffset"
                                                   : "gHotSpotVMStructEntryOffsetOffset"));
}

uintptr_t hotspot_word(uintptr_t holder, const char *types, const char *names) {
    return *(uintptr_t *)(holder + hotspot_field(types, names));
}

int hotspot_int(const char *types, const char *names) {
    return *(int *)hotspot_field(types, names);
}

static uintptr_t size_of(const char *type) {
    uintptr_t row = exported("gHotSpotVMTypes");
    while (strcmp(*(char **)(row + exported("gHotSpotVMTypeEntryTypeNameOffset")), type) != 0) {
        row += exported("gHotSpotVMTypeEntryArrayStride");
    }
    return *(uintptr_t *)(row + exported("gHotSpotVMTypeEntrySizeOffset"));
}

bool hotspot_flag(const char *name) {
    uintptr_t name_at = hotspot_field("JVMFlag", "_name");
    uintptr_t size = size_of("JVMFlag");
    for (uintptr_t flag = hotspot_word(0, "JVMFlag", "flags"); *(char **)(flag + name_at) != NULL; flag += size) {
        if (strcmp(*(char **)(flag + name_at), name) == 0) {
            return *(bool *)hotspot_word(flag, "JVMFlag", "_addr");
        }
    }
    return false;
}
