#include "watch/collector_recorder.h"

#include "heap/committed.h"
#include "system/clock.h"
#include "watch/gc_page_watch.h"
#include "watch/page_sample.h"
#include "watch/page_table.h"
#include "watch/stall_clock.h"

enum {
    /* Closing the heap may take 1/N of the first stage. */
    CLOSING_PARTS = 8,
    /* The second stage begins with at most MOST_SAMPLED pages, and with a limit on their share. */
    MOST_SAMPLED = 4096,
    LEAST_STRETCH = 16,
    SAMPLED_PARTS = 8,
    /* A smaller sample would soon fit into its window, and then see nothing. */
    LEAST_TOUCHED = 4 * LEAST_WINDOW,
    /* The first stage leaves this room in the queue for the second. */
    SAMPLED_EVENTS = 1 << 17,
};

static struct collector_plan plan;

/* A heap with this many committed pages has taken too long to close, so its pauses skip the first stage. */
static size_t too_many_pages;

static const struct ranges *used_before;
static enum coverage coverage;
static size_t widest;
static int64_t exact_until;
static struct stall_clock stalled;
static int64_t sampled_nanos;
static int parts_spent;

static bool unlimited(void) {
    return plan.exact_nanos == INT64_MAX;
}

static void note_sampled_window(void) {
    struct range stretch = sample_stretch(0);
    size_t window = page_table_window() * (stretch.end - stretch.first);
    widest = window > widest ? window : widest;
}

static void begin_sampling(void) {
    gc_page_watch_stop();
    coverage = COVERAGE_ESTIMATED;
    int64_t began = clock_now();
    stalled = (struct stall_clock){0, began};
    /* It also gets the time that the first stage has left. */
    sampled_nanos = plan.sampled_nanos + (!unlimited() && exact_until > began ? exact_until - began : 0);
    parts_spent = 0;
    size_t window = widest / LEAST_STRETCH;
    page_table_start((struct plan){.parts_per_million = MILLION / LEAST_STRETCH,
                                   .window = window > LEAST_WINDOW ? window : LEAST_WINDOW,
                                   .most_watched = plan.most_window < MOST_SAMPLED ? plan.most_window : MOST_SAMPLED,
                                   .may_halve = true,
                                   .may_widen = true});
    stall_clock_add(&stalled, began, clock_now());
    note_sampled_window();
}

static bool touch_exactly(const struct access *access) {
    if (!ranges_hold(&committed, access->page)) {
        return false;
    }
    gc_page_watch_touch(access);
    widest = gc_page_watch_window();
    if (gc_page_watch_watches() && (clock_now() > exact_until || !events_fit(SAMPLED_EVENTS))) {
        begin_sampling();
    }
    return true;
}

/* The pages that a watched one stands for: those of its stretch that were in use if it was, and free if it was. */
static struct range represented_by(size_t page) {
    struct range alike = range_overlap(ranges_around(&committed, page), ranges_around(used_before, page));
    return range_overlap(sample_stretch(page), alike);
}

static bool touch_sampled(const struct access *access) {
    enum touch touch = page_table_touch(access->page, access->write);
    if (touch == TOUCH_UNWATCHED) {
        return false;
    }
    bool recorded =
        touch == TOUCH_HIT || events_add_pages(access->write ? EVENT_WRITE : EVENT_READ, represented_by(access->page));
    int64_t spent = stall_clock_add(&stalled, access->began, clock_now());
    if (!recorded || spent > sampled_nanos) {
        page_table_stop();
    } else if (spent > (parts_spent + 1) * (sampled_nanos / SAMPLED_PARTS) &&
               page_table_touched() / 2 >= LEAST_TOUCHED) {
        parts_spent++;
        page_table_halve();
        note_sampled_window();
    }
    return true;
}

static bool touch(const struct access *access) {
    return gc_page_watch_watches() ? touch_exactly(access) : touch_sampled(access);
}

static bool wants_pause(void) {
    return plan.flags->recording;
}

static bool close_heap(void) {
    int64_t began = clock_now();
    int64_t cpu_before = clock_nanos(CLOCK_THREAD_CPUTIME_ID);
    int64_t allowed = plan.exact_nanos / CLOSING_PARTS;
    bool closed = gc_page_watch_start(plan.least_window, plan.most_window, began + allowed);
    /* The size is to blame only if the thread was running for most of that time. */
    if (!closed && clock_nanos(CLOCK_THREAD_CPUTIME_ID) - cpu_before > allowed / 2) {
        too_many_pages = ranges_pages(&committed);
    }
    /* Opening the heap will take as long as closing it did. */
    exact_until -= clock_now() - began;
    return closed;
}

static void begin_pause(const struct ranges *used) {
    plan.flags->pauses++;
    used_before = used;
    coverage = COVERAGE_WHOLE;
    widest = plan.least_window;
    exact_until = unlimited() ? INT64_MAX : clock_now() + plan.exact_nanos;
    if (ranges_pages(&committed) >= too_many_pages || !events_fit(SAMPLED_EVENTS) || !close_heap()) {
        begin_sampling();
    }
}

static const char *failure(void) {
    return gc_page_watch_failure() ? gc_page_watch_failure() : page_table_failure();
}

static struct pause_result end_pause(void) {
    bool watched_to_end = gc_page_watch_watches() || page_table_watches((struct range){0, SIZE_MAX});
    gc_page_watch_stop();
    page_table_stop();
    return watched_to_end ? (struct pause_result){widest, coverage} : (struct pause_result){0, COVERAGE_PARTIAL};
}

const struct recorder COLLECTOR_RECORDER = {touch, wants_pause, begin_pause, end_pause, failure};

void collector_recorder_start(struct collector_plan wanted) {
    plan = wanted;
    too_many_pages = SIZE_MAX;
}
