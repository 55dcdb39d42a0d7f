/* Pins what the JVM itself passes to read and write. JFR, for one, writes its metadata straight from a byte array. */
#pragma once

#include <stdbool.h>

/* It takes an address in libjvm. */
bool transfers_follow(const void *jvm);
