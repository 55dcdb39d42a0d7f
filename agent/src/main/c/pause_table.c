#include "pause_table.h"

#include <errno.h>

#include <sys/mman.h>

#include "events.h"
#include "pins.h"
#include "ranges.h"

enum {
    MOST_WINDOW = 1 << 14,
    /* The window doubles after so many traps for each of its pages, on pages that the pause has opened before. */
    REPEATS_PER_PAGE = 16,
};

static const int OPEN = PROT_READ | PROT_WRITE;

static struct pause_flags *flags;
static size_t least_window;
static size_t most_window;
static const char *failure;
static struct ranges committed;

static atomic_bool watching;
static size_t window;
static size_t opened;
static size_t repeats;

/* A round lasts from one closing of the heap to the next. By page: the last round in which it was opened. */
static uint32_t *rounds;
static uint32_t this_round;
static uint32_t first_round_of_pause;

/*
 * A page that is read is opened for writing too, and counts as written if its content has changed by the end of the
 * round. The collector writes most of what it reads, and a second trap would make each such page half as costly again.
 */
static struct {
    size_t page;
    uint64_t digest;
} read_pages[MOST_WINDOW];
static size_t read_count;

/* Another of the collector's threads may be writing the page meanwhile. */
static uint64_t digest_of(size_t page) {
    const volatile uint64_t *words = heap_address(page);
    uint64_t digest = 0;
    for (size_t i = 0; i < PAGE_BYTES / sizeof *words; i++) {
        digest = ((digest << 23 | digest >> 41) ^ words[i]) * 0x9e3779b97f4a7c15U;
    }
    return digest;
}

/* Opening all of a range joins its mappings, so it cannot fail for lack of them. */
static void open_heap(void) {
    for (size_t i = 0; watching && i < committed.count; i++) {
        heap_protect_range(committed.items[i], OPEN);
    }
    read_count = 0;
    /* Last, because native code goes ahead without the lock once it sees this. */
    watching = false;
}

static void protect(struct range pages, int protection) {
    if (watching && pages.first < pages.end && !heap_protect_range(pages, protection)) {
        pause_table_stop(heap_refusal(errno));
    }
}

static void close_unpinned(struct range pages) {
    while (pages.first < pages.end) {
        struct range pin = pins_next(pages.first);
        protect((struct range){pages.first, pin.first < pages.end ? pin.first : pages.end}, PROT_NONE);
        pages.first = pin.end;
    }
}

static void record(enum event_kind kind, size_t page) {
    if (watching && !events_add_of_collector(kind, page, 0)) {
        open_heap();
    }
}

static void end_round(void) {
    for (size_t i = 0; i < read_count; i++) {
        if (rounds[read_pages[i].page] == this_round && digest_of(read_pages[i].page) != read_pages[i].digest) {
            record(EVENT_WRITE, read_pages[i].page);
        }
    }
    read_count = 0;
}

/* One call closes a whole range, at less cost than a call for each page that is open in it. */
static void begin_round(void) {
    this_round++;
    opened = 0;
    for (size_t i = 0; i < committed.count; i++) {
        close_unpinned(committed.items[i]);
    }
}

/* A collector that keeps coming back to more pages than the window holds would trap at nearly every object. */
static void limit_repeats(void) {
    if (repeats > REPEATS_PER_PAGE * window) {
        repeats = 0;
        if (window < most_window) {
            window = 2 * window < most_window ? 2 * window : most_window;
        } else {
            end_round();
            open_heap();
        }
    }
}

static void touch(size_t page, bool write) {
    limit_repeats();
    if (opened == window) {
        end_round();
        begin_round();
    }
    repeats += rounds[page] >= first_round_of_pause;
    rounds[page] = this_round;
    opened++;
    protect((struct range){page, page + 1}, OPEN);
    record(write ? EVENT_WRITE : EVENT_READ, page);
    if (watching && !write) {
        read_pages[read_count].page = page;
        read_pages[read_count++].digest = digest_of(page);
    }
}

bool pause_table_allocate(void) {
    rounds = mmap(NULL, heap.pages * sizeof *rounds, OPEN, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    return rounds != MAP_FAILED;
}

void pause_table_start(struct pause_flags *shared, size_t least, size_t most) {
    flags = shared;
    most_window = most < MOST_WINDOW ? most : MOST_WINDOW;
    least_window = least < most_window ? least : most_window;
    failure = NULL;
    committed.count = 0;
    events_clear();
}

void pause_table_stop(const char *cause) {
    if (flags != NULL) {
        open_heap();
        flags = NULL;
        failure = cause;
    }
}

const char *pause_table_failure(void) {
    return failure;
}

bool pause_table_begin_pause(void) {
    if (flags == NULL || !flags->recording) {
        return false;
    }
    flags->pauses++;
    window = least_window;
    repeats = 0;
    first_round_of_pause = this_round + 1;
    watching = true;
    begin_round();
    return true;
}

size_t pause_table_end_pause(void) {
    end_round();
    size_t widest = watching ? window : 0;
    open_heap();
    return widest;
}

void pause_table_mapped(struct range pages, bool accessible) {
    if (flags == NULL) {
        /*
         * The ranges are kept after a recording, so that a thread that trapped earlier and still waits for the lock is
         * told to retry.
         */
        if (!accessible && !ranges_remove(&committed, pages)) {
            committed.count = 0;
        }
        return;
    }
    for (size_t page = pages.first; watching && page < pages.end; page++) {
        if (rounds[page] == this_round) {
            rounds[page] = 0;
        }
    }
    /* A change adds at most one range, so the set still has room to be right when it is opened. */
    (accessible ? ranges_add : ranges_remove)(&committed, pages);
    if (committed.count == MOST_RANGES) {
        pause_table_stop("the heap is committed in too many pieces");
    } else if (accessible) {
        heap_prepare(pages.first);
        close_unpinned(pages);
    }
}

bool pause_table_trap(size_t page, bool write) {
    if (!ranges_hold(&committed, page)) {
        return false;
    }
    if (watching && rounds[page] != this_round) {
        touch(page, write);
    } else {
        /* It has been opened meanwhile. Doing so again makes sure that this thread does not trap for ever. */
        heap_protect(page, OPEN);
    }
    return true;
}

bool pause_table_watches(void) {
    return watching;
}

void pause_table_pinned(struct range pages) {
    protect(pages, OPEN);
}
