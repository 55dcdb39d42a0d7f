#include "hooks/pinning.h"

#include "heap/pins.h"
#include "watch/watch.h"

/* The pin comes first: whoever closes a page from then on sees it, and the table opens those closed before. */
bool pin(const void *owner, const void *pointer, size_t bytes) {
    struct range pages = heap_pages((uintptr_t)pointer, bytes);
    if (pages.first == pages.end) {
        return false;
    }
    if (pins_add(owner, pointer, pages)) {
        watch_pinned(pages);
    } else {
        watch_stop("native code holds too many arrays at once");
    }
    return true;
}

void unpin(const void *owner, const void *pointer) {
    watch_unpinned(pins_remove(owner, pointer));
}
