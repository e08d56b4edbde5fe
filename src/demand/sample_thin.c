/* Thinning by repeated halving at the centre of weight, which also keeps islands apart. */
#include <string.h>

#include "base/memory.h"
#include "demand/sample.h"

typedef struct {
    h2p_sample_point *points;
    size_t count;
    double weight;
    h2p_point centre;
    h2p_point variance;
} group;

static group group_of(h2p_sample_point *points, size_t count) {
    group made = {.points = points, .count = count};
    for (size_t i = 0; i < count; i++) {
        made.weight += points[i].weight;
        made.centre = h2p_plus(made.centre, h2p_scaled(points[i].at, points[i].weight));
    }
    made.centre = count == 1 ? points[0].at : h2p_scaled(made.centre, 1 / made.weight);
    for (size_t i = 0; i < count; i++) {
        h2p_point off = h2p_minus(points[i].at, made.centre);
        h2p_point squares = {off.x * off.x, off.y * off.y};
        made.variance =
            h2p_plus(made.variance, h2p_scaled(squares, points[i].weight / made.weight));
    }
    return made;
}

/* The best number of points for a group goes as (weight × width)^(2/3). */
static double need_of(group part) {
    return cbrt(part.weight * part.weight * (part.variance.x + part.variance.y));
}

/* Moves the points before the centre, along the longer axis, to the front. Returns how many. */
static size_t partition(group whole) {
    bool by_x = whole.variance.x >= whole.variance.y;
    size_t before = 0;
    for (size_t i = 0; i < whole.count; i++) {
        h2p_sample_point point = whole.points[i];
        if (by_x ? point.at.x < whole.centre.x : point.at.y < whole.centre.y) {
            whole.points[i] = whole.points[before];
            whole.points[before++] = point;
        }
    }
    return before;
}

static h2p_point nearest_member(group whole) {
    h2p_point nearest = whole.points[0].at;
    for (size_t i = 1; i < whole.count; i++) {
        if (h2p_distance_squared(whole.points[i].at, whole.centre) <
            h2p_distance_squared(nearest, whole.centre)) {
            nearest = whole.points[i].at;
        }
    }
    return nearest;
}

static h2p_status thin_group(group whole, size_t wanted, bool on_members, h2p_sample *thinned) {
    if (whole.count <= wanted) {
        for (size_t i = 0; i < whole.count; i++) {
            H2P_TRY(h2p_sample_add(thinned, whole.points[i]));
        }
        return H2P_OK;
    }
    size_t before = wanted > 1 ? partition(whole) : 0;
    if (before == 0 || before == whole.count) {
        h2p_point at = on_members ? nearest_member(whole) : whole.centre;
        return h2p_sample_add(thinned, (h2p_sample_point){at, whole.weight, H2P_NOT_SAMPLED});
    }
    group first = group_of(whole.points, before);
    group second = group_of(whole.points + before, whole.count - before);
    double need = need_of(first) + need_of(second);
    double fair = need > 0 ? round((double)wanted * need_of(first) / need) : 1;
    double least = h2p_max(1, (double)wanted - (double)second.count);
    double most = h2p_min((double)wanted - 1, (double)first.count);
    size_t for_first = (size_t)h2p_min(most, h2p_max(least, fair));
    H2P_TRY(thin_group(first, for_first, on_members, thinned));
    return thin_group(second, wanted - for_first, on_members, thinned);
}

h2p_status h2p_sample_thin(const h2p_sample *sample, size_t wanted, bool on_members,
                           h2p_sample *thinned) {
    H2P_AUTO_FREE h2p_sample_point *points = H2P_NEW(h2p_sample_point, sample->count);
    H2P_NEED(points);
    memcpy(points, sample->points, sample->count * sizeof *points);
    return thin_group(group_of(points, sample->count), wanted, on_members, thinned);
}
