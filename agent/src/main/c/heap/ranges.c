#include "heap/ranges.h"

#include <string.h>

/* The index of the first range that ends at this page or later. */
static size_t first_reaching(const struct ranges *set, size_t page) {
    size_t low = 0;
    size_t high = set->count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (set->items[middle].end < page) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static bool change(struct ranges *set, struct range pages, bool adds) {
    if (pages.first >= pages.end) {
        return true;
    }
    /* The ranges from `from` to just before `to` overlap or touch the pages, and together with them cover `whole`. */
    size_t from = first_reaching(set, pages.first);
    size_t to = from;
    struct range whole = pages;
    for (; to < set->count && set->items[to].first <= pages.end; to++) {
        whole.first = set->items[to].first < whole.first ? set->items[to].first : whole.first;
        whole.end = set->items[to].end > whole.end ? set->items[to].end : whole.end;
    }
    struct range replacements[2];
    size_t count = 0;
    if (adds) {
        replacements[count++] = whole;
    }
    if (!adds && whole.first < pages.first) {
        replacements[count++] = (struct range){whole.first, pages.first};
    }
    if (!adds && whole.end > pages.end) {
        replacements[count++] = (struct range){pages.end, whole.end};
    }
    if (set->count - (to - from) + count > MOST_RANGES) {
        return false;
    }
    memmove(set->items + from + count, set->items + to, (set->count - to) * sizeof *set->items);
    memcpy(set->items + from, replacements, count * sizeof *set->items);
    set->count = set->count - (to - from) + count;
    return true;
}

bool ranges_add(struct ranges *set, struct range pages) {
    return change(set, pages, true);
}

bool ranges_remove(struct ranges *set, struct range pages) {
    return change(set, pages, false);
}

bool ranges_hold(const struct ranges *set, size_t page) {
    size_t index = first_reaching(set, page + 1);
    return index < set->count && set->items[index].first <= page;
}

struct range ranges_around(const struct ranges *set, size_t page) {
    size_t index = first_reaching(set, page + 1);
    if (index < set->count && set->items[index].first <= page) {
        return set->items[index];
    }
    return (struct range){index > 0 ? set->items[index - 1].end : 0,
                          index < set->count ? set->items[index].first : SIZE_MAX};
}

size_t ranges_pages(const struct ranges *set) {
    size_t pages = 0;
    for (size_t i = 0; i < set->count; i++) {
        pages += set->items[i].end - set->items[i].first;
    }
    return pages;
}
