#include "occupancy.h"

#include <stdlib.h>
#include <string.h>

#include "hotspot.h"

static uintptr_t heap;
static size_t pages;
static bool *occupied;

/* G1's regions, or else the four spaces of the two generations. */
static const uintptr_t *spaces;
static size_t space_count;
static uintptr_t generations[4];
static uintptr_t bottom_at;
static uintptr_t top_at;

static void find_regions(uintptr_t collected) {
    uintptr_t table = collected + hotspot_field("G1CollectedHeap", "_hrm") +
                      hotspot_field("HeapRegionManager G1HeapRegionManager", "_regions");
    spaces = (const uintptr_t *)hotspot_word(table, "G1HeapRegionTable", "_base");
    space_count = hotspot_word(table, "G1HeapRegionTable", "_length");
    bottom_at = hotspot_field("HeapRegion G1HeapRegion", "_bottom");
    top_at = hotspot_field("HeapRegion G1HeapRegion", "_top");
}

static void find_generations(uintptr_t collected, bool parallel) {
    const char *heap_type = parallel ? "ParallelScavengeHeap" : "GenCollectedHeap SerialHeap";
    const char *young_type = parallel ? "PSYoungGen" : "DefNewGeneration";
    const char *space_type = parallel ? "MutableSpace" : "Space ContiguousSpace";
    uintptr_t young = hotspot_word(parallel ? 0 : collected, heap_type, "_young_gen");
    uintptr_t old = hotspot_word(parallel ? 0 : collected, heap_type, "_old_gen");
    generations[0] = hotspot_word(young, young_type, "_eden_space");
    generations[1] = hotspot_word(young, young_type, "_from_space");
    generations[2] = hotspot_word(young, young_type, "_to_space");
    generations[3] = parallel ? hotspot_word(old, "PSOldGen", "_object_space")
                              : hotspot_word(old, "TenuredGeneration", "_the_space");
    spaces = generations;
    space_count = 4;
    bottom_at = hotspot_field(space_type, "_bottom");
    top_at = hotspot_field(space_type, "_top");
}

void occupancy_start(uintptr_t start, size_t count) {
    heap = start;
    pages = count;
    occupied = calloc(pages, sizeof *occupied);
    require(occupied != NULL, "pager: out of memory\n");
    uintptr_t collected = hotspot_word(0, "Universe", "_collectedHeap");
    if (hotspot_flag("UseG1GC")) {
        find_regions(collected);
    } else {
        find_generations(collected, hotspot_flag("UseParallelGC"));
    }
    occupancy_refresh();
}

/* The first page that begins at or above one of a space's bounds. */
static size_t page_of(size_t space, uintptr_t bound_at) {
    return spaces[space] == 0 ? 0 : (*(uintptr_t *)(spaces[space] + bound_at) - heap + PAGE - 1) / PAGE;
}

void occupancy_refresh(void) {
    memset(occupied, false, pages);
    for (size_t space = 0; space < space_count; space++) {
        memset(occupied + page_of(space, bottom_at), true, page_of(space, top_at) - page_of(space, bottom_at));
    }
}

void occupancy_evicted(size_t page) {
    for (size_t space = 0; space < space_count && !occupied[page]; space++) {
        occupied[page] = page >= page_of(space, bottom_at) && page < page_of(space, top_at);
    }
}

bool occupancy_fill(size_t page) {
    bool before = occupied[page];
    occupied[page] = true;
    return before;
}
