/* A set of the heap's pages, as ranges in ascending order that neither overlap nor touch. */
#pragma once

#include "heap/heap.h"

/* G1 has about 2,048 regions, and more only in heaps of over 64 GiB. */
enum { MOST_RANGES = 1 << 15 };

struct ranges {
    size_t count;
    struct range items[MOST_RANGES];
};

/* Both return false, and change nothing, if the set would have too many ranges. */
bool ranges_add(struct ranges *set, struct range pages);
bool ranges_remove(struct ranges *set, struct range pages);

bool ranges_hold(const struct ranges *set, size_t page);

/* The range that holds the page, or else the gap between ranges that does. */
struct range ranges_around(const struct ranges *set, size_t page);

size_t ranges_pages(const struct ranges *set);
