#include "geometry/box_tree.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

enum { FANOUT = 8, CURVE_BITS = 16, CURVE_SIDE = 1 << CURVE_BITS };

/* The quadrant's turn is carried along, not applied by a branch, since each would be a coin toss.
 */
static uint64_t hilbert_position(uint32_t x, uint32_t y) {
    uint64_t position = 0;
    uint32_t is_swapped = 0;
    uint32_t is_mirrored = 0;
    for (unsigned bit = CURVE_BITS; bit-- > 0;) {
        uint32_t differ = ((x ^ y) >> bit) & 1U;
        uint32_t right = ((x >> bit) & 1U) ^ is_mirrored ^ (is_swapped & differ);
        uint32_t down = right ^ differ ^ 1U;
        position = position * 4 + 2 * (uint64_t)right + differ;
        is_swapped ^= down;
        is_mirrored ^= down & right;
    }
    return position;
}

static void sort_by_insertion(uint64_t *keys, size_t count) {
    for (size_t i = 1; i < count; i++) {
        uint64_t key = keys[i];
        size_t at = i;
        for (; at > 0 && keys[at - 1] > key; at--) {
            keys[at] = keys[at - 1];
        }
        keys[at] = key;
    }
}

/* By their upper halves, a byte at a time. `keys` has room for as many again. */
static void sort_keys(uint64_t *keys, size_t count) {
    if (count < 64) {
        sort_by_insertion(keys, count);
        return;
    }
    for (unsigned byte = 4; byte < 8; byte++) {
        const uint64_t *from = byte % 2 ? keys + count : keys;
        uint64_t *to = byte % 2 ? keys : keys + count;
        size_t start[257] = {0};
        for (size_t i = 0; i < count; i++) {
            start[(uint8_t)(from[i] >> 8 * byte) + 1]++;
        }
        for (size_t value = 1; value < 256; value++) {
            start[value] += start[value - 1];
        }
        for (size_t i = 0; i < count; i++) {
            to[start[(uint8_t)(from[i] >> 8 * byte)]++] = from[i];
        }
    }
}

static h2p_status order_items(h2p_box_tree *tree, size_t count, h2p_box_of_item box_of,
                              const void *context) {
    H2P_AUTO_FREE uint64_t *keys = H2P_NEW(uint64_t, 2 * count);
    H2P_NEED(keys);
    h2p_box all = h2p_empty_box();
    for (size_t i = 0; i < count; i++) {
        tree->boxes[i] = box_of(context, i);
        all = h2p_box_union(all, tree->boxes[i]);
    }
    double side = h2p_max(all.high.x - all.low.x, all.high.y - all.low.y);
    double scale = side > 0 ? (CURVE_SIDE - 1) / side : 0;
    for (size_t i = 0; i < count; i++) {
        h2p_point at = h2p_scaled(h2p_minus(h2p_box_centre(tree->boxes[i]), all.low), scale);
        keys[i] = hilbert_position((uint32_t)at.x, (uint32_t)at.y) << 32U | i;
    }
    sort_keys(keys, count);
    for (size_t i = 0; i < count; i++) {
        tree->items[i] = keys[i] & UINT32_MAX;
        tree->boxes[i] = box_of(context, tree->items[i]);
    }
    return H2P_OK;
}

/* One past the last child, in the level below, of a node of `level`. */
static size_t children_end(const h2p_box_tree *tree, size_t level, size_t node) {
    size_t below = tree->level_start[level] - tree->level_start[level - 1];
    return (node + 1) * FANOUT < below ? (node + 1) * FANOUT : below;
}

static h2p_box *box_at(const h2p_box_tree *tree, size_t level, size_t node) {
    return &tree->boxes[tree->level_start[level] + node];
}

h2p_status h2p_box_tree_build(h2p_box_tree *tree, size_t count, h2p_box_of_item box_of,
                              const void *context) {
    *tree = (h2p_box_tree){0};
    for (size_t size = count; size > 0; size = size > 1 ? (size + FANOUT - 1) / FANOUT : 0) {
        tree->level_start[tree->level_count + 1] = tree->level_start[tree->level_count] + size;
        tree->level_count++;
    }
    tree->boxes = H2P_NEW(h2p_box, tree->level_start[tree->level_count]);
    tree->items = H2P_NEW(size_t, count);
    H2P_NEED(tree->boxes && tree->items);
    H2P_TRY(order_items(tree, count, box_of, context));
    for (size_t level = 1; level < tree->level_count; level++) {
        size_t nodes = tree->level_start[level + 1] - tree->level_start[level];
        for (size_t node = 0; node < nodes; node++) {
            h2p_box box = h2p_empty_box();
            for (size_t child = node * FANOUT; child < children_end(tree, level, node); child++) {
                box = h2p_box_union(box, *box_at(tree, level - 1, child));
            }
            *box_at(tree, level, node) = box;
        }
    }
    return H2P_OK;
}

static h2p_box box_of_point(const void *context, size_t item) {
    const h2p_point *points = context;
    return (h2p_box){points[item], points[item]};
}

h2p_status h2p_box_tree_of_points(h2p_box_tree *tree, const h2p_point *points, size_t count) {
    return h2p_box_tree_build(tree, count, box_of_point, points);
}

void h2p_box_tree_clear(h2p_box_tree *tree) {
    free(tree->boxes);
    free(tree->items);
    *tree = (h2p_box_tree){0};
}

typedef struct {
    const h2p_box_tree *tree;
    h2p_box box;
    void (*visit)(void *context, size_t item);
    void *context;
} box_search;

/* All the boxes are tested before any is followed, which spares a branch for each. */
static void search_nodes(const box_search *search, size_t level, size_t first, size_t end) {
    const h2p_box_tree *tree = search->tree;
    const h2p_box *boxes = box_at(tree, level, 0);
    unsigned met = 0;
    for (size_t node = end; node-- > first;) {
        met = 2 * met + h2p_boxes_meet(boxes[node], search->box);
    }
    for (; met != 0; met &= met - 1) {
        size_t node = first + (size_t)__builtin_ctz(met);
        if (level == 0) {
            search->visit(search->context, tree->items[node]);
        } else {
            search_nodes(search, level - 1, node * FANOUT, children_end(tree, level, node));
        }
    }
}

void h2p_box_tree_search(const h2p_box_tree *tree, h2p_box box,
                         void (*visit)(void *context, size_t item), void *context) {
    if (tree->level_count > 0) {
        search_nodes(&(box_search){tree, box, visit, context}, tree->level_count - 1, 0, 1);
    }
}

typedef struct {
    const h2p_box_tree *tree;
    h2p_point point;
    h2p_item_distance distance;
    const void *context;
    size_t wanted;
    size_t count;
    h2p_neighbour *found;
} nearest_search;

static bool is_nearer(h2p_neighbour a, h2p_neighbour b) {
    return a.distance_squared < b.distance_squared ||
           (a.distance_squared == b.distance_squared && a.item < b.item);
}

/* Keeps the `room` nearest in order, and returns how many the list now holds. */
static size_t insert_in_order(h2p_neighbour *list, size_t count, size_t room, h2p_neighbour entry) {
    if (count == room && !is_nearer(entry, list[count - 1])) {
        return count;
    }
    size_t at = count < room ? count++ : count - 1;
    for (; at > 0 && is_nearer(entry, list[at - 1]); at--) {
        list[at] = list[at - 1];
    }
    list[at] = entry;
    return count;
}

static double reach_squared(const nearest_search *search) {
    return search->count < search->wanted ? HUGE_VAL
                                          : search->found[search->count - 1].distance_squared;
}

static void try_item(nearest_search *search, size_t leaf, double box_squared) {
    size_t item = search->tree->items[leaf];
    double squared =
        search->distance ? search->distance(search->context, item, search->point) : box_squared;
    if (squared < HUGE_VAL) {
        search->count = insert_in_order(search->found, search->count, search->wanted,
                                        (h2p_neighbour){item, squared});
    }
}

/* Distances rank as their bits do. With a child's number in the last three, the nearest is found
   without a branch, where a sort would toss a coin at each comparison. */
static uint64_t key_of(double distance_squared, size_t child) {
    uint64_t bits = 0;
    memcpy(&bits, &distance_squared, sizeof bits);
    return bits - bits % FANOUT + child;
}

static uint64_t lesser(uint64_t a, uint64_t b) {
    return a < b ? a : b;
}

static uint64_t least_of(const uint64_t *keys) {
    return lesser(lesser(lesser(keys[0], keys[1]), lesser(keys[2], keys[3])),
                  lesser(lesser(keys[4], keys[5]), lesser(keys[6], keys[7])));
}

static void nearest_among(nearest_search *search, size_t level, size_t first, size_t end) {
    const h2p_box *boxes = box_at(search->tree, level, first);
    double squared[FANOUT];
    uint64_t keys[FANOUT];
    memset(keys, 0xFF, sizeof keys);
    for (size_t child = 0; child < end - first; child++) {
        squared[child] = h2p_box_distance_squared(boxes[child], search->point);
        keys[child] = key_of(squared[child], child);
    }
    for (uint64_t key; (key = least_of(keys)) <= key_of(reach_squared(search), FANOUT - 1);) {
        size_t child = key % FANOUT;
        size_t node = first + child;
        keys[child] = UINT64_MAX;
        if (level == 0) {
            try_item(search, node, squared[child]);
        } else {
            nearest_among(search, level - 1, node * FANOUT,
                          children_end(search->tree, level, node));
        }
    }
}

size_t h2p_box_tree_nearest(const h2p_box_tree *tree, h2p_point point, h2p_item_distance distance,
                            const void *context, size_t wanted, h2p_neighbour *found) {
    if (tree->level_count == 0 || wanted == 0) {
        return 0;
    }
    nearest_search search = {tree, point, distance, context, wanted, 0, found};
    nearest_among(&search, tree->level_count - 1, 0, 1);
    return search.count;
}
