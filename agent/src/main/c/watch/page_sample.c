#include "watch/page_sample.h"

#include <stdatomic.h>
#include <stdint.h>

static atomic_size_t share = MILLION;
static atomic_int halved;

/* The finalizer of SplitMix64. */
static uint64_t hash(uint64_t stretch, int halvings) {
    uint64_t bits = (stretch * 64 + (uint64_t)halvings + 1) * 0x9e3779b97f4a7c15U;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31);
}

static size_t stretch_of(size_t page, size_t parts, int halvings) {
    return (page * parts / MILLION) >> halvings;
}

/* Of a stretch from before any halving. */
static size_t first_page(size_t stretch, size_t parts) {
    return (stretch * MILLION + parts - 1) / parts;
}

static size_t chosen(size_t stretch, size_t parts, int halvings) {
    for (; halvings > 0; halvings--) {
        stretch = 2 * stretch + (hash(stretch, halvings) & 1);
    }
    size_t first = first_page(stretch, parts);
    return first + hash(stretch, 0) % (first_page(stretch + 1, parts) - first);
}

void sample_reset(int parts_per_million) {
    share = (size_t)parts_per_million;
    halved = 0;
}

void sample_halve(void) {
    halved++;
}

int sample_halvings(void) {
    return halved;
}

size_t sample_expected(size_t pages) {
    return stretch_of(pages, share, halved);
}

size_t sample_bound(size_t pages) {
    return sample_expected(pages) + 2;
}

struct range sample_stretch(size_t page) {
    size_t stretch = stretch_of(page, share, halved);
    return (struct range){first_page(stretch << halved, share), first_page((stretch + 1) << halved, share)};
}

size_t sample_next(size_t page) {
    size_t parts = share;
    int halvings = halved;
    size_t stretch = stretch_of(page, parts, halvings);
    size_t here = chosen(stretch, parts, halvings);
    return here >= page ? here : chosen(stretch + 1, parts, halvings);
}

bool sample_has(size_t page, int halvings) {
    size_t parts = share;
    return chosen(stretch_of(page, parts, halvings), parts, halvings) == page;
}
