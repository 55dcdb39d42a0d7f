#include "page_table.h"

#include <errno.h>
#include <stdatomic.h>
#include <sys/mman.h>

#include "budget.h"
#include "pins.h"
#include "sample.h"

enum state {
    /* We have never closed it, or the JVM has closed it since. A trap on it is the JVM's to handle. */
    FOREIGN,
    /* Open and no longer watched. A thread that trapped on it earlier may still be on its way to the lock. */
    RELEASED,
    /* The rest are watched. */
    UNTOUCHED,
    CLOSED,
    READABLE,
    WRITABLE,
    /* It would be closed, but for a pin. */
    PINNED,
};

static const int OPEN = PROT_READ | PROT_WRITE;
static const struct stack NO_STACK;

static uint8_t *states;
/* Every page outside this range is FOREIGN. */
static struct range known = {SIZE_MAX, 0};
static size_t watched;
static size_t touched;

/* The READABLE and WRITABLE pages, oldest first, in a ring. */
static uint32_t window[MOST_WATCHED];
static size_t oldest;
static size_t open_pages;

static struct plan plan;
static atomic_bool running;
static const char *failure;

static void enter_window(size_t page) {
    window[(oldest + open_pages++) % MOST_WATCHED] = (uint32_t)page;
}

static size_t leave_window(void) {
    size_t page = window[oldest];
    oldest = --open_pages == 0 ? 0 : (oldest + 1) % MOST_WATCHED;
    return page;
}

static void drop_unwatched_from_window(void) {
    for (size_t left = open_pages; left > 0; left--) {
        size_t page = leave_window();
        if (states[page] >= UNTOUCHED) {
            enter_window(page);
        }
    }
}

static void forget(size_t page, enum state state) {
    watched -= states[page] >= UNTOUCHED;
    touched -= states[page] > UNTOUCHED;
    states[page] = (uint8_t)state;
}

/* Returns false, with everything open again, if the kernel refuses. */
static bool protect(size_t page, int protection, enum state state) {
    states[page] = (uint8_t)state;
    if (!heap_protect(page, protection)) {
        page_table_stop(heap_refusal(errno));
    }
    return running;
}

static void close_unless_pinned(size_t page, enum state closed) {
    if (pins_hold(page)) {
        protect(page, OPEN, PINNED);
    } else {
        protect(page, PROT_NONE, closed);
    }
}

static void halve_sample(void) {
    sample_halve();
    for (size_t page = known.first; page < known.end && running; page++) {
        if (states[page] >= UNTOUCHED && !sample_has(page, sample_halvings()) && protect(page, OPEN, states[page])) {
            forget(page, RELEASED);
        }
    }
    drop_unwatched_from_window();
    if (plan.may_widen) {
        plan.window = plan.window / 2 > LEAST_WINDOW ? plan.window / 2 : LEAST_WINDOW;
    }
}

static void record(enum event_kind kind, size_t page, int64_t nanos) {
    if (running && !events_add(kind, page, nanos)) {
        page_table_stop("the trace was not written as fast as it was made");
    }
}

/* Sets the bits of an access to a watched page that lacks one of them. */
static void touch(size_t page, bool write, const struct stack *stack) {
    int64_t began = events_now();
    enum state before = states[page];
    if (before != READABLE) {
        touched += before == UNTOUCHED;
        enter_window(page);
    }
    protect(page, write ? OPEN : PROT_READ, write ? WRITABLE : READABLE);
    events_add_stack(stack);
    record(write ? EVENT_WRITE : EVENT_READ, page, began);
    while (open_pages > plan.window) {
        close_unless_pinned(leave_window(), CLOSED);
    }
    /* A first touch comes once, and says nothing about the cost to come. */
    enum remedy remedy = running && before != UNTOUCHED
                             ? budget_charge(began - stack->nanos, events_now(), touched, plan.window)
                             : REMEDY_NONE;
    if (remedy == REMEDY_HALVE_SAMPLE) {
        halve_sample();
    } else if (remedy == REMEDY_WIDEN_WINDOW) {
        plan.window += plan.window / 4;
    }
}

static void watch(struct range pages) {
    while (running && watched + sample_bound(pages.end - pages.first) > plan.most_watched) {
        if (plan.may_halve) {
            halve_sample();
        } else {
            page_table_stop("this share of the heap needs more memory mappings than the process can spare; "
                            "use sample=auto or a smaller share");
        }
    }
    known.first = pages.first < known.first ? pages.first : known.first;
    known.end = pages.end > known.end ? pages.end : known.end;
    size_t first = sample_next(pages.first);
    for (size_t page = first; page < pages.end && running; page = sample_next(page + 1)) {
        if (page == first) {
            heap_prepare(page);
        }
        watched++;
        close_unless_pinned(page, UNTOUCHED);
        touched += states[page] == PINNED;
    }
}

bool page_table_allocate(void) {
    states = mmap(NULL, heap.pages, OPEN, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    return states != MAP_FAILED;
}

void page_table_start(struct plan wanted) {
    plan = wanted;
    failure = NULL;
    events_clear();
    sample_reset(plan.parts_per_million);
    budget_reset(plan.may_halve, plan.may_widen, events_now());
    running = true;
}

void page_table_stop(const char *cause) {
    if (!running) {
        return;
    }
    failure = cause;
    /* Opening a page can need a mapping while others are still closed, so a second round takes what the first left. */
    for (int round = 0; round < 2 && (round == 0 || watched > 0); round++) {
        for (size_t page = known.first; page < known.end; page++) {
            if (states[page] >= UNTOUCHED && (heap_protect(page, OPEN) || round > 0)) {
                forget(page, RELEASED);
            }
        }
    }
    watched = 0;
    touched = 0;
    open_pages = 0;
    /* Last, because native code goes ahead without the lock once it sees this. */
    running = false;
}

const char *page_table_failure(void) {
    return failure;
}

size_t page_table_window(void) {
    return plan.window;
}

void page_table_mapped(struct range pages, bool accessible) {
    for (size_t page = pages.first > known.first ? pages.first : known.first; page < pages.end && page < known.end;
         page++) {
        if (states[page] != FOREIGN) {
            forget(page, accessible ? RELEASED : FOREIGN);
        }
    }
    drop_unwatched_from_window();
    if (accessible && running && pages.first < pages.end) {
        watch(pages);
    }
}

bool page_table_trap(size_t page, bool write, const struct stack *stack) {
    enum state state = states[page];
    if (state == UNTOUCHED || state == CLOSED || (state == READABLE && write)) {
        touch(page, write, stack);
    } else if (state == READABLE) {
        protect(page, PROT_READ, state);
    } else if (state != FOREIGN) {
        /* Another thread has opened it meanwhile. Doing so again makes sure that this one does not trap for ever. */
        heap_protect(page, OPEN);
    }
    return state != FOREIGN;
}

bool page_table_set_paused(bool paused) {
    budget_set_paused(paused);
    return running;
}

void page_table_died(struct range pages) {
    for (size_t page = sample_next(pages.first); page < pages.end && running; page = sample_next(page + 1)) {
        if (states[page] == WRITABLE && !pins_hold(page)) {
            protect(page, PROT_READ, READABLE);
        }
    }
}

bool page_table_watches(struct range pages) {
    return running && sample_next(pages.first) < pages.end;
}

/* What native code does with the pages cannot be seen, so each counts as written. */
void page_table_pinned(struct range pages) {
    for (size_t page = sample_next(pages.first); page < pages.end && running; page = sample_next(page + 1)) {
        if (states[page] == UNTOUCHED || states[page] == CLOSED || states[page] == READABLE) {
            touch(page, true, &NO_STACK);
        }
    }
}

void page_table_unpinned(struct range pages) {
    for (size_t page = sample_next(pages.first); page < pages.end; page = sample_next(page + 1)) {
        if (states[page] == PINNED) {
            close_unless_pinned(page, CLOSED);
        }
    }
}
