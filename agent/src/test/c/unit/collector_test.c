#include <stdlib.h>

#include "check.h"
#include "fake_jvm.h"
#include "system/clock.h"

enum { PAGES = 1 << 15, WINDOW = 64, MOST_WINDOW = 1024, CALL = 10000, EXACT = 2000 * CALL, SAMPLED = 20000 * CALL };

static struct pause_flags flags = {1, 0};
static struct ranges used;
static const struct ranges NO_PAGES;

static struct {
    size_t reads;
    size_t writes;
    size_t free_pages;
    int64_t nanos;
    struct event end;
} last;

static void start(int64_t exact_nanos, int64_t sampled_nanos, int64_t page_nanos) {
    fake_clock(CALL, page_nanos);
    fake_jvm_start(PAGES);
    fake_jvm_commit((struct range){0, PAGES}, true);
    ranges_add(&used, (struct range){0, PAGES});
    watch_start_collector((struct collector_plan){&flags, WINDOW, MOST_WINDOW, exact_nanos, sampled_nanos},
                          USUAL_EVENT_CAPACITY);
}

static void run_pause(void (*collect)(void)) {
    int64_t began = clock_now();
    watch_begin_pause(&used);
    collect();
    watch_end_pause(&NO_PAGES);
    last.nanos = clock_now() - began;
    last.reads = last.writes = last.free_pages = 0;
    while (take_event(&last.end) && last.end.kind != EVENT_PAUSE_END) {
        size_t count = (size_t)last.end.number;
        last.reads += last.end.kind == EVENT_READ ? count : 0;
        last.writes += last.end.kind == EVENT_WRITE ? count : 0;
        for (size_t page = last.end.page; page < last.end.page + count; page++) {
            last.free_pages += !ranges_hold(&used, page);
        }
    }
    CHECK(last.end.kind == EVENT_PAUSE_END && watch_failure() == NULL);
    for (size_t page = 0; page < PAGES; page++) {
        CHECK(protection_of(page) == IS_WRITABLE);
    }
}

static bool is_near(size_t count, size_t expected, size_t percent) {
    return (size_t)labs((long)count - (long)expected) * 100 <= expected * percent;
}

/* Reads the lower half, and writes every page that it has read. */
static void sweep(void) {
    for (size_t page = 0; page < PAGES / 2; page++) {
        touch_page(page, false);
        touch_page(page, true);
    }
}

static void touch_every_seventh(void) {
    for (size_t page = 0; page < PAGES; page += 7) {
        touch_page(page, false);
    }
}

enum { JUMPS = 3000000 };

static void jump_about(void) {
    uint64_t seed = 3;
    for (int i = 0; i < JUMPS; i++) {
        touch_page(random_below(&seed, PAGES), false);
    }
}

TEST(without_a_limit_every_read_and_write_of_a_pause_is_an_event) {
    start(INT64_MAX, SAMPLED, 0);
    run_pause(sweep);
    CHECK(last.reads == PAGES / 2 && last.writes == PAGES / 2);
    CHECK(last.end.detail == COVERAGE_WHOLE && last.end.number == WINDOW);
}

TEST(so_it_is_where_the_kernel_refuses_to_copy_a_page) {
    kernel_refuses_copies = true;
    start(INT64_MAX, SAMPLED, 0);
    run_pause(sweep);
    CHECK(last.reads == PAGES / 2 && last.writes == PAGES / 2);
}

static void uncommit_what_was_read(void) {
    touch_page(0, false);
    fake_jvm_commit((struct range){0, 1}, false);
    watch_stop(NULL);
    fake_jvm_commit((struct range){0, 1}, true);
}

TEST(a_page_that_is_gone_before_its_round_ends_is_not_read) {
    start(INT64_MAX, SAMPLED, 0);
    run_pause(uncommit_what_was_read);
    CHECK(last.reads == 1 && last.writes == 0);
}

TEST(a_long_sweep_is_estimated_within_the_limit) {
    start(EXACT, SAMPLED, 0);
    run_pause(sweep);
    CHECK(last.end.detail == COVERAGE_ESTIMATED && last.nanos < EXACT + SAMPLED);
    CHECK(is_near(last.reads, PAGES / 2, 1) && is_near(last.writes, PAGES / 2, 1));
}

/* A stretch of 32 pages has a seventh of a chance to count, so four standard errors are 30%. */
TEST(sparse_touches_are_not_taken_for_a_sweep) {
    start(EXACT / 10, SAMPLED, 0);
    run_pause(touch_every_seventh);
    CHECK(last.end.detail == COVERAGE_ESTIMATED && is_near(last.reads, PAGES / 7, 30) && last.writes == 0);
}

/* Every jump is a fault, except those into the window. */
TEST(random_touches_are_estimated_with_an_ever_smaller_sample) {
    start(EXACT, 5L * SAMPLED, 0);
    run_pause(jump_about);
    CHECK(last.end.detail == COVERAGE_ESTIMATED && last.nanos < EXACT + 5L * SAMPLED);
    CHECK(last.reads > (size_t)JUMPS * (PAGES - (size_t)last.end.number) / PAGES * 95 / 100);
    CHECK(last.reads < (size_t)JUMPS * 105 / 100);
}

TEST(a_pause_that_outlasts_both_stages_is_recorded_in_part) {
    start(EXACT, SAMPLED / 4, 0);
    run_pause(jump_about);
    CHECK(last.end.detail == COVERAGE_PARTIAL && last.end.number == 0);
    /* Only the opening of the sample comes after the limit. */
    CHECK(last.reads > 0 && last.nanos < EXACT + SAMPLED / 4 + (long)MOST_WINDOW * CALL);
}

static void read_what_is_used(void) {
    for (size_t i = 0; i < used.count; i++) {
        for (size_t page = used.items[i].first; page < used.items[i].end; page++) {
            touch_page(page, false);
        }
    }
}

/* The first 10 pages of every 16 are in use, so each stretch has free pages. */
TEST(a_sampled_page_stands_for_no_free_page_if_it_was_in_use) {
    start(EXACT / 100, SAMPLED, 0);
    for (size_t page = 0; page < PAGES; page += 16) {
        ranges_remove(&used, (struct range){page + 10, page + 16});
    }
    run_pause(read_what_is_used);
    CHECK(last.end.detail == COVERAGE_ESTIMATED && last.reads > 0 && last.free_pages == 0);
}

static void do_nothing(void) {
}

/* Closing half of this heap takes longer than closing may. */
TEST(a_heap_that_is_too_slow_to_close_is_sampled_and_not_tried_again) {
    enum { PAGE_NANOS = 20000 };
    start(EXACT, SAMPLED, PAGE_NANOS);
    run_pause(do_nothing);
    int64_t first = last.nanos;
    CHECK(last.end.detail == COVERAGE_ESTIMATED);
    run_pause(do_nothing);
    CHECK(last.end.detail == COVERAGE_ESTIMATED && last.nanos < first - (int64_t)PAGES * PAGE_NANOS);
}
