#include "check.h"
#include "fake_jvm.h"
#include "heap/pins.h"
#include "hooks/pinning.h"
#include "watch/page_sample.h"

enum { THREADS = 16, PAGES_OF_THREAD = 10 };

static void pin_own_pages(int thread) {
    size_t first = (size_t)thread * PAGES_OF_THREAD;
    uint64_t seed = (uint64_t)thread;
    for (int step = 0; step < 20000; step++) {
        struct range outer = {first, first + 1 + random_below(&seed, 4)};
        struct range inner = {first + 5, first + 6 + random_below(&seed, 4)};
        CHECK(pins_add(&seed, &outer, outer) && pins_add(&seed, &inner, inner));
        CHECK(pins_hold(outer.end - 1) && pins_hold(inner.first));
        CHECK(pins_next(first).first <= first);
        CHECK(pins_remove(&seed, &outer).end == outer.end);
        CHECK(pins_hold(inner.end - 1));
        CHECK(pins_remove(&seed, &inner).end == inner.end);
        CHECK(pins_remove(&seed, &inner).end == 0);
    }
}

TEST(pins_of_many_threads_are_never_lost) {
    in_threads(THREADS, pin_own_pages);
    CHECK(!pins_any());
}

TEST(too_many_pins_end_the_recording_with_every_page_open) {
    fake_jvm_start(64);
    fake_jvm_commit((struct range){0, 64}, true);
    watch_start_sample((struct plan){MILLION, LEAST_WINDOW, 100, false, false}, INT64_MAX);
    for (size_t i = 0; watch_failure() == NULL; i++) {
        CHECK(i < 10000 && protection_of(63) == IS_CLOSED);
        pin(&heap, (char *)heap_address(0) + i, 1);
    }
    CHECK(protection_of(63) == IS_WRITABLE);
}
