#include "watch/gc_page_watch.h"

#include <errno.h>
#include <stdatomic.h>

#include "heap/committed.h"
#include "heap/page_digest.h"
#include "heap/pins.h"
#include "system/clock.h"
#include "system/reserve.h"
#include "watch/events.h"

enum {
    MOST_WINDOW = 1 << 14,
    /* The window doubles after this many traps for each of its pages, on pages that the pause has opened before. */
    REPEATS_PER_PAGE = 16,
    /* The first closing looks at the clock after this many pages, which take a few milliseconds. */
    SLICE_PAGES = 1 << 14,
};

static const int OPEN = PROT_READ | PROT_WRITE;

static atomic_bool watching;
static const char *failure;
static size_t window;
static size_t most_window;
static size_t opened;
static size_t repeats;

/* A round lasts from one closing of the heap to the next. By page: the last round in which it was opened, and how. */
static struct {
    uint32_t round : 31;
    uint32_t written : 1;
} * pages_opened;
static uint32_t this_round;
static uint32_t first_round_of_pause;

/*
 * A page that is read is opened for writing too, and counts as written if its content has changed by the end of the
 * round. The collector writes most of what it reads, and a second trap would double the cost of each such page.
 */
static struct {
    size_t page;
    uint64_t digest;
} read_pages[MOST_WINDOW];
static size_t read_count;

static void record_write(size_t page) {
    events_add_pages(EVENT_WRITE, (struct range){page, page + 1});
}

static void end_round(void) {
    for (size_t i = 0; i < read_count; i++) {
        size_t page = read_pages[i].page;
        uint64_t digest = 0;
        if (!pages_opened[page].written && page_digest(page, &digest) && digest != read_pages[i].digest) {
            record_write(page);
        }
    }
    read_count = 0;
}

static void protect(struct range pages, int protection) {
    if (watching && pages.first < pages.end && !heap_protect_range(pages, protection)) {
        failure = heap_refusal(errno);
        gc_page_watch_stop();
    }
}

static void close_unpinned(struct range pages) {
    while (pages.first < pages.end) {
        struct range pin = pins_next(pages.first);
        protect((struct range){pages.first, pin.first < pages.end ? pin.first : pages.end}, PROT_NONE);
        pages.first = pin.end;
    }
}

static void count_round(void) {
    this_round = (this_round + 1) & INT32_MAX;
    opened = 0;
}

/* One call closes a whole range, at less cost than a call for each page that is open in it. */
static void begin_round(void) {
    end_round();
    count_round();
    for (size_t i = 0; i < committed.count; i++) {
        close_unpinned(committed.items[i]);
    }
}

/* A collector that keeps coming back to more pages than the window holds would trap at nearly every object. */
static void widen_for_repeats(void) {
    if (repeats > REPEATS_PER_PAGE * window) {
        repeats = 0;
        window = 2 * window < most_window ? 2 * window : most_window;
    }
}

bool gc_page_watch_allocate(void) {
    pages_opened = reserve(heap.pages * sizeof *pages_opened);
    return pages_opened != NULL;
}

void gc_page_watch_release(void) {
    gc_page_watch_stop();
    unreserve(pages_opened, heap.pages * sizeof *pages_opened);
    pages_opened = NULL;
    failure = NULL;
}

bool gc_page_watch_start(size_t least, size_t most, int64_t deadline) {
    most_window = most < MOST_WINDOW ? most : MOST_WINDOW;
    window = least < most_window ? least : most_window;
    repeats = 0;
    count_round();
    first_round_of_pause = this_round;
    watching = true;
    for (size_t i = 0; i < committed.count; i++) {
        struct range rest = committed.items[i];
        for (; rest.first < rest.end; rest.first += SLICE_PAGES) {
            if (clock_now() > deadline) {
                gc_page_watch_stop();
                return false;
            }
            close_unpinned(range_overlap(rest, (struct range){rest.first, rest.first + SLICE_PAGES}));
        }
    }
    return true;
}

/* Opening all of a range joins its mappings, so it cannot fail for lack of them. */
void gc_page_watch_stop(void) {
    end_round();
    for (size_t i = 0; watching && i < committed.count; i++) {
        heap_protect_range(committed.items[i], OPEN);
    }
    /* Last, because native code goes ahead without the lock once it sees this. */
    watching = false;
}

const char *gc_page_watch_failure(void) {
    return failure;
}

size_t gc_page_watch_window(void) {
    return window;
}

void gc_page_watch_mapped(struct range pages) {
    close_unpinned(pages);
}

/* Where there is no digest to be had, a write has to trap. */
static void await_write(size_t page) {
    read_pages[read_count].page = page;
    if (watching && page_digest(page, &read_pages[read_count].digest)) {
        read_count++;
    } else if (!pins_hold(page)) {
        protect((struct range){page, page + 1}, PROT_READ);
    }
}

void gc_page_watch_touch(const struct access *access) {
    size_t page = access->page;
    bool write = access->write;
    bool referenced = pages_opened[page].round == this_round;
    bool written = referenced && pages_opened[page].written;
    if (!referenced) {
        widen_for_repeats();
        if (opened == window) {
            begin_round();
        }
        repeats += pages_opened[page].round >= first_round_of_pause;
        pages_opened[page].round = this_round & INT32_MAX;
        opened++;
    }
    pages_opened[page].written = written || write;
    /* Also if another thread has opened it meanwhile, so that this one does not trap for ever. */
    protect((struct range){page, page + 1}, OPEN);
    if (write && !written) {
        record_write(page);
    } else if (!referenced) {
        events_add_collector_read(access);
        await_write(page);
    }
}

bool gc_page_watch_watches(void) {
    return watching;
}

void gc_page_watch_pinned(struct range pages) {
    protect(pages, OPEN);
}
