#include "check.h"
#include "heap/ranges.h"

enum { PAGES = 200 };

static struct ranges set;

TEST(ranges_agree_with_a_flag_for_each_page) {
    bool model[PAGES] = {false};
    uint64_t seed = 1;
    for (int step = 0; step < 3000; step++) {
        size_t first = random_below(&seed, PAGES - 20);
        struct range pages = {first, first + random_below(&seed, 20)};
        bool adds = random_below(&seed, 2);
        CHECK((adds ? ranges_add : ranges_remove)(&set, pages));
        for (size_t page = pages.first; page < pages.end; page++) {
            model[page] = adds;
        }
        size_t held = 0;
        size_t run_start = 0;
        for (size_t page = 0; page < PAGES; page++) {
            run_start = page > 0 && model[page] != model[page - 1] ? page : run_start;
            struct range around = ranges_around(&set, page);
            CHECK(ranges_hold(&set, page) == model[page]);
            CHECK(around.first == run_start);
            CHECK((around.end == page + 1) == (page + 1 < PAGES && model[page + 1] != model[page]));
            held += model[page];
        }
        CHECK(ranges_pages(&set) == held);
    }
}
