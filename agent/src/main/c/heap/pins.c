#include "heap/pins.h"

#include <stdatomic.h>

enum { CAPACITY = 4096 };

/* Only the owner writes a pin. It sets `end` last and clears it first, so others see a whole range or an empty one. */
static struct pin {
    _Atomic(const void *) owner;
    const void *pointer;
    atomic_size_t first;
    atomic_size_t end;
} pins[CAPACITY];

/* The number of slots that have ever been used. */
static atomic_size_t used;

bool pins_add(const void *owner, const void *pointer, struct range pages) {
    for (size_t i = 0; i < CAPACITY; i++) {
        const void *nobody = NULL;
        if (pins[i].owner == NULL && atomic_compare_exchange_strong(&pins[i].owner, &nobody, owner)) {
            size_t seen = used;
            while (seen <= i && !atomic_compare_exchange_weak(&used, &seen, i + 1)) {
            }
            pins[i].pointer = pointer;
            pins[i].first = pages.first;
            pins[i].end = pages.end;
            return true;
        }
    }
    return false;
}

struct range pins_remove(const void *owner, const void *pointer) {
    for (size_t i = 0; i < used; i++) {
        if (pins[i].owner == owner && pins[i].pointer == pointer) {
            struct range pages = {pins[i].first, pins[i].end};
            pins[i].end = 0;
            pins[i].owner = NULL;
            return pages;
        }
    }
    return (struct range){0, 0};
}

bool pins_hold(size_t page) {
    for (size_t i = 0; i < used; i++) {
        if (page < pins[i].end && page >= pins[i].first) {
            return true;
        }
    }
    return false;
}

bool pins_any(void) {
    return pins_next(0).first != SIZE_MAX;
}

struct range pins_next(size_t page) {
    struct range next = {SIZE_MAX, SIZE_MAX};
    for (size_t i = 0; i < used; i++) {
        size_t end = pins[i].end;
        size_t first = pins[i].first;
        if (page < end && first < end && first < next.first) {
            next = (struct range){first, end};
        }
    }
    return next;
}
