/* Reads HotSpot's variables through the tables that it keeps for debuggers. Whatever is missing ends the process. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

void require(bool condition, const char *message);

void hotspot_open(void);

/* A field's offset, or a static field's address. Types and fields may have several names, separated by spaces. */
uintptr_t hotspot_field(const char *types, const char *names);

/* The word in a field of `holder`, which is 0 for a static field. */
uintptr_t hotspot_word(uintptr_t holder, const char *types, const char *names);

/* The value of a static field of four bytes. */
int hotspot_int(const char *types, const char *names);

/* Whether a boolean flag exists and is set. */
bool hotspot_flag(const char *name);
