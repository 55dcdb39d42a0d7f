#include "check.h"
#include "fake_jvm.h"
#include "system/clock.h"
#include "watch/budget.h"
#include "watch/page_sample.h"
#include "watch/stall_clock.h"

static const int64_t MICRO = 1000;

/* The first remedy within 20 s of traps that take `cost` and come every `period`. */
static enum remedy first_remedy(int64_t cost, int64_t period, size_t touched, size_t window) {
    enum remedy remedy = REMEDY_NONE;
    for (int64_t now = period; now < 20000000 * MICRO && remedy == REMEDY_NONE; now += period) {
        remedy = budget_charge(now - cost, now, touched, window);
    }
    return remedy;
}

TEST(budget_allows_a_tenth_of_the_time) {
    budget_reset(true, true, 0);
    CHECK(first_remedy(9 * MICRO, 100 * MICRO, 4000, 8) == REMEDY_NONE);
    budget_reset(true, true, 0);
    CHECK(first_remedy(12 * MICRO, 100 * MICRO, 4000, 8) == REMEDY_WIDEN_WINDOW);
}

/* On a busy machine, a thread loses its processor for 4 ms in one trap after another. */
TEST(budget_does_not_charge_a_preemption) {
    budget_reset(true, true, 0);
    CHECK(first_remedy(4000 * MICRO, 10000 * MICRO, 4000, 8) == REMEDY_NONE);
}

/* Eight threads trap at once every millisecond, and each takes 10 us once it has the lock. */
TEST(budget_counts_the_time_that_threads_wait_together_once) {
    budget_reset(true, true, 0);
    for (int64_t began = 0; began < 20000000 * MICRO; began += 1000 * MICRO) {
        for (int64_t thread = 1; thread <= 8; thread++) {
            CHECK(budget_charge(began, began + thread * 10 * MICRO, 4000, 8) == REMEDY_NONE);
        }
    }
}

TEST(budget_widens_then_halves_then_widens_again_as_far_as_it_may) {
    static const struct {
        bool halves;
        bool widens;
        unsigned touched;
        unsigned window;
        enum remedy remedy;
    } CASES[] = {
        {true, true, 3200, 99, REMEDY_WIDEN_WINDOW},
        {true, true, 3200, 100, REMEDY_HALVE_SAMPLE},
        {true, true, 199, 100, REMEDY_WIDEN_WINDOW},
        {true, true, 199, 199, REMEDY_NONE},
        {false, true, 3200, 100, REMEDY_WIDEN_WINDOW},
        {true, false, 3200, 8, REMEDY_HALVE_SAMPLE},
        {false, false, 3200, 8, REMEDY_NONE},
        /* At one page in 16, a window of 64 pages stands for 4 MiB. */
        {true, true, 800, 63, REMEDY_WIDEN_WINDOW},
        {true, true, 800, 64, REMEDY_HALVE_SAMPLE},
        {true, true, 400, 50, REMEDY_HALVE_SAMPLE},
    };
    sample_reset(MILLION / 16);
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        budget_reset(CASES[i].halves, CASES[i].widens, 0);
        CHECK(first_remedy(50 * MICRO, 100 * MICRO, CASES[i].touched, CASES[i].window) == CASES[i].remedy);
    }
}

/* Sixteen pages in turn, each 200 us after the last. The table's own work takes 1% of that. */
static size_t window_after_traps_that_wait(int64_t waited) {
    fake_clock(MICRO, 0);
    fake_jvm_start(16);
    fake_jvm_commit((struct range){0, 16}, true);
    watch_start_sample((struct plan){MILLION, LEAST_WINDOW, 100, false, true}, INT64_MAX);
    for (size_t i = 0; i < 5000; i++) {
        for (int step = 0; step < 198; step++) {
            heap_protect_range((struct range){0, 0}, 0);
        }
        CHECK(watch_trap(&(struct access){.page = i % 16, .began = clock_now() - waited}));
    }
    return sample_recorder_window();
}

TEST(budget_leaves_cheap_traps_alone) {
    CHECK(window_after_traps_that_wait(0) == LEAST_WINDOW);
}

TEST(budget_counts_the_wait_for_the_lock) {
    CHECK(window_after_traps_that_wait(90 * MICRO) > LEAST_WINDOW);
}

TEST(stall_clock_counts_overlapping_traps_once) {
    struct stall_clock clock = {0, 100};
    CHECK(stall_clock_add(&clock, 90, 110) == 10);
    CHECK(stall_clock_add(&clock, 105, 130) == 30);
    CHECK(stall_clock_add(&clock, 200, 205) == 35);
    stall_clock_set_signal_cost(7);
    CHECK(stall_clock_add(&clock, 300, 301) == 43);
}
