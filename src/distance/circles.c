#include "distance/circles.h"

#include <stdlib.h>

#include "base/memory.h"

static int compare_circles(const void *left, const void *right) {
    const h2p_circle *a = left;
    const h2p_circle *b = right;
    return a->squared != b->squared ? (a->squared > b->squared) - (a->squared < b->squared)
                                    : (a->asked_at > b->asked_at) - (a->asked_at < b->asked_at);
}

h2p_status h2p_circles_make(h2p_circles *circles, const double *radii_m, size_t count) {
    *circles = (h2p_circles){H2P_NEW(h2p_circle, count + 1), count};
    H2P_NEED(circles->items);
    for (size_t i = 0; i < count; i++) {
        circles->items[i] = (h2p_circle){.squared = radii_m[i] * radii_m[i], .asked_at = i};
    }
    qsort(circles->items, count, sizeof *circles->items, compare_circles);
    circles->items[count].squared = HUGE_VAL;
    return H2P_OK;
}

void h2p_circles_clear(h2p_circles *circles) {
    free(circles->items);
    *circles = (h2p_circles){0};
}

void h2p_circles_total(const h2p_circles *circles, double *within) {
    double sectors = 0;
    for (size_t i = circles->count; i-- > 0;) {
        const h2p_circle *circle = &circles->items[i];
        sectors += circle[1].sectors;
        within[circle->asked_at] = circle->own + sectors * circle->squared;
    }
    double whole = 0;
    for (size_t i = 0; i < circles->count; i++) {
        whole += circles->items[i].onwards;
        within[circles->items[i].asked_at] += whole;
    }
}
