#include "demand/sample_pixels.h"

#include "base/memory.h"

enum { PIXELS = H2P_MESH_SIDE * H2P_MESH_SIDE };

/* Along a Z-order curve, so that the pixels that one stands for lie around it. */
static size_t pixel_in_turn(size_t turn) {
    size_t row = 0;
    size_t column = 0;
    for (unsigned bit = 0; 1U << bit < H2P_MESH_SIDE; bit++) {
        column |= (turn >> bit) & (1U << bit);
        row |= (turn >> (bit + 1)) & (1U << bit);
    }
    return row * H2P_MESH_STRIDE + column;
}

/* A Fibonacci lattice, shifted at random, spreads any number of points evenly. */
static h2p_status sample_pixel(h2p_sampler *drawn, const h2p_mesh_corners *corners, size_t pixel,
                               double weight, unsigned replicate) {
    const double golden_step = 0.6180339887498949;
    h2p_point ring[4];
    h2p_mesh_pixel(corners, pixel, ring);
    double count = ceil(weight / drawn->point_weight);
    double shift = h2p_random_unit(&drawn->random[replicate]);
    double down = h2p_random_unit(&drawn->random[replicate]);
    for (size_t i = 0; i < (size_t)count; i++) {
        double across = ((double)i + shift) / count;
        h2p_point at = h2p_between(h2p_between(ring[0], ring[1], across),
                                   h2p_between(ring[3], ring[2], across), down);
        H2P_TRY(h2p_sample_add(drawn->sample, (h2p_sample_point){at, weight / count, replicate}));
        down = fmod(down + golden_step, 1);
    }
    return H2P_OK;
}

static h2p_status sample_tile(h2p_sampler *drawn, const h2p_pixel_tile *tile, const size_t *order) {
    h2p_mesh_corners corners;
    double weights[PIXELS];
    bool is_weighed = false;
    double turns = tile->total / H2P_REPLICATES / (drawn->point_weight / 2);
    for (unsigned replicate = 0; replicate < H2P_REPLICATES; replicate++) {
        if (turns <= drawn->until_next[replicate]) {
            drawn->until_next[replicate] -= turns;
            continue;
        }
        if (!is_weighed) {
            h2p_mesh_find_corners(&tile->mesh, &corners);
            for (size_t i = 0; i < PIXELS; i++) {
                h2p_point ring[4];
                h2p_mesh_pixel(&corners, order[i], ring);
                weights[i] =
                    h2p_pixel_density(tile, order[i]) * fabs(h2p_quad_area(ring)) / H2P_REPLICATES;
            }
            is_weighed = true;
        }
        for (size_t i = 0; i < PIXELS; i++) {
            double weight = h2p_sampler_turn(drawn, weights[i], replicate);
            H2P_TRY(weight > 0 ? sample_pixel(drawn, &corners, order[i], weight, replicate)
                               : H2P_OK);
        }
    }
    return H2P_OK;
}

static h2p_box box_of_tile(const void *context, size_t item) {
    return ((const h2p_demand *)context)->tiles[item].box;
}

h2p_status h2p_sample_pixels(h2p_sampler *drawn, const h2p_demand *demand) {
    if (demand->tile_count == 0) {
        return H2P_OK;
    }
    size_t order[PIXELS];
    for (size_t i = 0; i < PIXELS; i++) {
        order[i] = pixel_in_turn(i);
    }
    H2P_AUTO(h2p_box_tree_clear) h2p_box_tree tree = {0};
    H2P_TRY(h2p_box_tree_build(&tree, demand->tile_count, box_of_tile, demand));
    for (size_t i = 0; i < demand->tile_count; i++) {
        H2P_TRY(sample_tile(drawn, &demand->tiles[tree.items[i]], order));
    }
    return H2P_OK;
}
