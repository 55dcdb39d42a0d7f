#include "pinning.h"

#include <errno.h>

#include "lock.h"
#include "pins.h"
#include "tables.h"

static void under_lock(void (*change)(struct range), struct range pages) {
    int saved = errno;
    sigset_t mask;
    lock(&mask);
    change(pages);
    unlock(&mask);
    errno = saved;
}

static void give_up(struct range pages) {
    tables_stop("native code holds too many arrays at once");
}

/* The pin comes first: whoever closes a page from then on sees it, and the table opens those closed before. */
bool pin(const void *owner, const void *pointer, size_t bytes) {
    struct range pages = heap_pages((uintptr_t)pointer, bytes);
    if (pages.first == pages.end) {
        return false;
    }
    if (!pins_add(owner, pointer, pages)) {
        under_lock(give_up, pages);
    } else if (tables_watch(pages)) {
        under_lock(tables_pinned, pages);
    }
    return true;
}

void unpin(const void *owner, const void *pointer) {
    struct range pages = pins_remove(owner, pointer);
    if (page_table_watches(pages)) {
        under_lock(page_table_unpinned, pages);
    }
}
