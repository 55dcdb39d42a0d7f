#pragma once

#include <stdbool.h>

/*
 * Changes entries of the JVM's tables for debuggers, as another JDK might. `change` is "TYPE::FIELD=HOW", and HOW is
 * "gone", "moved" between static and not, or "retyped". TYPE may be the end of a name. Returns false if none matches.
 */
bool change_struct_entries(char *change);
