#include "changed_structs.h"

#include <dlfcn.h>
#include <stdint.h>
#include <string.h>

/* HotSpot's VMStructEntry. */
struct entry {
    const char *type;
    const char *field;
    const char *field_type;
    int32_t is_static;
    uint64_t offset;
    void *address;
};

static bool ends_with(const char *text, const char *end) {
    return strlen(text) >= strlen(end) && strcmp(text + strlen(text) - strlen(end), end) == 0;
}

bool change_struct_entries(char *change) {
    char *rest = NULL;
    const char *type = strtok_r(change, ":", &rest);
    const char *field = strtok_r(NULL, ":=", &rest);
    bool changed = false;
    for (struct entry *entry = *(struct entry **)dlsym(RTLD_DEFAULT, "gHotSpotVMStructs"); entry->type; entry++) {
        if (ends_with(entry->type, type) && ends_with(entry->field, field)) {
            entry->field = strcmp(rest, "gone") == 0 ? "_another" : entry->field;
            entry->is_static ^= strcmp(rest, "moved") == 0;
            entry->field_type = strcmp(rest, "retyped") == 0 ? "bool" : entry->field_type;
            /* Whoever reads it all the same crashes. */
            entry->offset = UINT64_C(1) << 60;
            entry->address = (void *)8;
            changed = true;
        }
    }
    return changed;
}
