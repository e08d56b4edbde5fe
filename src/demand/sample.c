#include "demand/sample.h"

#include <stdlib.h>

#include "base/memory.h"
#include "demand/sample_pixels.h"
#include "geometry/patches.h"

h2p_status h2p_sample_add(h2p_sample *sample, h2p_sample_point point) {
    H2P_NEED(H2P_RESERVE(sample->points, sample->capacity, sample->count + 1));
    sample->points[sample->count++] = point;
    return H2P_OK;
}

void h2p_sample_clear(h2p_sample *sample) {
    free(sample->points);
    *sample = (h2p_sample){0};
}

static h2p_box box_of_point(const void *context, size_t item) {
    h2p_point at = ((const h2p_sample *)context)->points[item].at;
    return (h2p_box){at, at};
}

h2p_status h2p_sample_tree(const h2p_sample *sample, size_t count, h2p_box_tree *tree) {
    return h2p_box_tree_build(tree, count, box_of_point, sample);
}

static h2p_point random_point(const h2p_region *patch, h2p_random *random) {
    enum { MOST_TRIES = 1000 };
    h2p_point size = h2p_minus(patch->bounds.high, patch->bounds.low);
    h2p_point point = patch->bounds.low;
    for (int i = 0; i < MOST_TRIES; i++) {
        point.x = patch->bounds.low.x + size.x * h2p_random_unit(random);
        point.y = patch->bounds.low.y + size.y * h2p_random_unit(random);
        if (h2p_region_contains(patch, point)) {
            return point;
        }
    }
    return h2p_region_nearest_edge_point(patch, point);
}

/* One random point in each cell of a grid over the patch's box, kept if it is in the patch. */
static h2p_status add_grid(h2p_sampler *drawn, const h2p_region *patch, double wanted,
                           unsigned replicate) {
    enum { MOST_CELLS_PER_POINT = 200 };
    h2p_random *random = &drawn->random[replicate];
    h2p_point size = h2p_minus(patch->bounds.high, patch->bounds.low);
    double cells = wanted * h2p_min(MOST_CELLS_PER_POINT, size.x * size.y / patch->area_m2);
    size_t columns = (size_t)h2p_max(1, round(h2p_min(cells, sqrt(cells * size.x / size.y))));
    size_t rows = (size_t)h2p_max(1, round(cells / (double)columns));
    for (size_t row = 0; row < rows; row++) {
        for (size_t column = 0; column < columns; column++) {
            double across = ((double)column + h2p_random_unit(random)) / (double)columns;
            double up = ((double)row + h2p_random_unit(random)) / (double)rows;
            h2p_point at = h2p_plus(patch->bounds.low, (h2p_point){across * size.x, up * size.y});
            if (h2p_region_contains(patch, at)) {
                H2P_TRY(h2p_sample_add(drawn->sample, (h2p_sample_point){at, 0, replicate}));
            }
        }
    }
    return H2P_OK;
}

/* `weight` is the patch's demand in one replicate. */
static h2p_status sample_patch(h2p_sampler *drawn, const h2p_region *patch, double weight,
                               unsigned replicate) {
    enum { LEAST_FOR_A_GRID = 4 };
    h2p_sample *sample = drawn->sample;
    size_t first = sample->count;
    double wanted = weight / drawn->point_weight;
    if (wanted >= LEAST_FOR_A_GRID) {
        H2P_TRY(add_grid(drawn, patch, wanted, replicate));
    }
    size_t loose = sample->count > first ? 0 : (size_t)ceil(h2p_min(wanted, LEAST_FOR_A_GRID));
    for (size_t i = 0; i < loose; i++) {
        h2p_point at = random_point(patch, &drawn->random[replicate]);
        H2P_TRY(h2p_sample_add(sample, (h2p_sample_point){at, 0, replicate}));
    }
    for (size_t i = first; i < sample->count; i++) {
        sample->points[i].weight = weight / (double)(sample->count - first);
    }
    return H2P_OK;
}

static h2p_status sample_replicates(h2p_sampler *drawn, const h2p_patches *patches, size_t index,
                                    double weight) {
    H2P_AUTO(h2p_region_clear) h2p_region patch = {0};
    for (unsigned replicate = 0; replicate < H2P_REPLICATES; replicate++) {
        double standing_for = h2p_sampler_turn(drawn, weight, replicate);
        if (standing_for == 0) {
            continue;
        }
        if (!patch.runs) {
            H2P_TRY(h2p_patch_region(patches, index, &patch));
        }
        H2P_TRY(sample_patch(drawn, &patch, standing_for, replicate));
    }
    return H2P_OK;
}

static h2p_status sample_zones(const h2p_demand *demand, size_t wanted, uint64_t seed,
                               h2p_sample *sample) {
    const h2p_polygons *zones = &demand->zones;
    double total = 0;
    for (size_t r = 0; r < zones->ring_count; r++) {
        total += demand->density_per_m2[zones->rings[r].owner] * h2p_polygons_area(zones, r, r + 1);
    }
    for (size_t i = 0; i < demand->tile_count; i++) {
        total += demand->tiles[i].total;
    }
    h2p_sampler drawn = {.sample = sample, .point_weight = total / (double)wanted};
    for (unsigned replicate = 0; replicate < H2P_REPLICATES; replicate++) {
        drawn.random[replicate] = (h2p_random){h2p_derive_seed(seed, replicate)};
        drawn.until_next[replicate] = h2p_random_unit(&drawn.random[replicate]);
    }
    H2P_AUTO(h2p_patches_clear) h2p_patches patches = {0};
    H2P_TRY(h2p_patches_make(&patches, zones));
    for (size_t i = 0; i < patches.count; i++) {
        h2p_patch patch = patches.items[patches.tree.items[i]];
        double weight = demand->density_per_m2[zones->rings[patch.first_ring].owner] *
                        h2p_polygons_area(zones, patch.first_ring, patch.end_ring);
        H2P_TRY(
            sample_replicates(&drawn, &patches, patches.tree.items[i], weight / H2P_REPLICATES));
    }
    H2P_TRY(h2p_sample_pixels(&drawn, demand));
    double drawn_total = 0;
    for (size_t i = 0; i < sample->count; i++) {
        drawn_total += sample->points[i].weight;
    }
    for (size_t i = 0; i < sample->count; i++) {
        sample->points[i].weight *= total / drawn_total;
    }
    return H2P_OK;
}

h2p_status h2p_sample_demand(const h2p_demand *demand, size_t wanted, uint64_t seed,
                             h2p_sample *sample) {
    if (demand->zone_count > 0) {
        H2P_TRY(sample_zones(demand, wanted, seed, sample));
    }
    for (size_t i = 0; i < demand->point_count; i++) {
        h2p_sample_point point = {demand->points[i], demand->weights[i], H2P_NOT_SAMPLED};
        H2P_TRY(h2p_sample_add(sample, point));
    }
    return H2P_OK;
}

static double sum_of(const double *values, size_t count) {
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += values[i];
    }
    return sum;
}

double h2p_sample_mean(const h2p_sample_sums *sums) {
    return sum_of(sums->weighted, H2P_REPLICATES + 1) / sum_of(sums->weight, H2P_REPLICATES + 1);
}

/* The usual error of a ratio, from how the replicates scatter about it. */
double h2p_sample_standard_error(const h2p_sample_sums *sums) {
    double mean = h2p_sample_mean(sums);
    double residuals[H2P_REPLICATES];
    for (size_t r = 0; r < H2P_REPLICATES; r++) {
        residuals[r] = sums->weighted[r] - mean * sums->weight[r];
    }
    double centre = sum_of(residuals, H2P_REPLICATES) / H2P_REPLICATES;
    double squares = 0;
    for (size_t r = 0; r < H2P_REPLICATES; r++) {
        squares += (residuals[r] - centre) * (residuals[r] - centre);
    }
    return sqrt(squares * H2P_REPLICATES / (H2P_REPLICATES - 1)) /
           sum_of(sums->weight, H2P_REPLICATES + 1);
}
