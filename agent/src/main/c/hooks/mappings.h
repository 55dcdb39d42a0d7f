/* Tells the recording which parts of the heap the JVM has committed. */
#pragma once

#include <stdbool.h>

/* From now on, follows the calls by which the JVM commits and uncommits memory. It takes an address in libjvm. */
bool mappings_follow(const void *jvm);
