/*
 * Which pages are watched. The heap is cut into equal stretches, and a hash chooses one page of each, so every part
 * of the heap has its share. Halving joins the stretches in pairs and keeps one page of each pair. The smaller sample
 * is thus a part of the larger, and the records so far hold all that it would have made.
 */
#pragma once

#include "heap/heap.h"

enum { MILLION = 1000000 };

void sample_reset(int parts_per_million);
void sample_halve(void);
int sample_halvings(void);

/* The watched pages among so many, on average. */
size_t sample_expected(size_t pages);

/* The most watched pages that a run of `pages` consecutive pages can hold. */
size_t sample_bound(size_t pages);

/* The stretch that the page lies in. */
struct range sample_stretch(size_t page);

/* The first watched page from this one on. It needs no lock. */
size_t sample_next(size_t page);

/* Whether the page is in the sample once that has been halved `halvings` times. It needs no lock. */
bool sample_has(size_t page, int halvings);
