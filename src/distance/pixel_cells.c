#include "distance/pixel_cells.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

typedef struct {
    const h2p_voronoi *diagram;
    h2p_pixel_sink sink;
    uint32_t site; /* the last that was found, and so near the next */
    h2p_mesh_corners corners;
    uint32_t site_of[H2P_MESH_CORNERS]; /* by corner, and then by pixel */
    h2p_mesh_densities block;           /* all 0 between blocks */
    h2p_polygons rings;
    double *ring_densities;
    size_t ring_capacity;
} pixel_sorter;

static void free_sorter(pixel_sorter **sorter) {
    if (*sorter) {
        h2p_polygons_clear(&(*sorter)->rings);
        free((*sorter)->ring_densities);
    }
    free(*sorter);
}

/* Cells are convex, so a box lies in one if its corners do. */
static bool lies_in_one_cell(pixel_sorter *sorter, const h2p_pixel_tile *tile) {
    const h2p_voronoi *diagram = sorter->diagram;
    h2p_box box = tile->box;
    uint32_t site = sorter->site = h2p_voronoi_nearest(diagram, sorter->site, box.low);
    return h2p_voronoi_nearest(diagram, site, box.high) == site &&
           h2p_voronoi_nearest(diagram, site, (h2p_point){box.low.x, box.high.y}) == site &&
           h2p_voronoi_nearest(diagram, site, (h2p_point){box.high.x, box.low.y}) == site &&
           sqrt(h2p_box_distance_squared(box, diagram->mesh.points[site])) >
               H2P_MESH_CLEARANCE * tile->longest_side_m;
}

/* How far one can go from `point` and still be in the site's cell and clear of the site. It is
   negative where the point itself is not. */
static double room_around(const h2p_voronoi *diagram, uint32_t site, h2p_point point,
                          double clearance_m) {
    double rival_squared = HUGE_VAL;
    for (uint32_t i = diagram->first_link[site]; i < diagram->first_link[site + 1]; i++) {
        rival_squared = h2p_min(rival_squared, h2p_distance_squared(diagram->links[i].at, point));
    }
    double own_m = h2p_distance(diagram->mesh.points[site], point);
    return h2p_min((sqrt(rival_squared) - own_m) / 2, own_m - clearance_m);
}

static void find_sites_of_corners(pixel_sorter *sorter, const h2p_pixel_tile *tile) {
    const h2p_voronoi *diagram = sorter->diagram;
    double clearance_m = H2P_MESH_CLEARANCE * tile->longest_side_m;
    double per_side = 1 / tile->longest_side_m;
    uint32_t site = sorter->site;
    for (size_t i = 0; i < H2P_MESH_CORNERS;) {
        h2p_point corner = h2p_mesh_corner(&sorter->corners, i);
        double room_m = room_around(diagram, site, corner, clearance_m);
        if (room_m < 0) {
            site = h2p_voronoi_nearest(diagram, site, corner);
            room_m = room_around(diagram, site, corner, clearance_m);
        }
        size_t left_in_row = H2P_MESH_SIDE - i % H2P_MESH_STRIDE;
        size_t end = i + 1 + (size_t)h2p_max(0, h2p_min(room_m * per_side, (double)left_in_row));
        for (; i < end; i++) {
            sorter->site_of[i] = room_m < 0 ? H2P_NONE : site;
        }
    }
}

static h2p_status add_ring(pixel_sorter *sorter, size_t pixel, double density) {
    h2p_point ring[4];
    h2p_mesh_pixel(&sorter->corners, pixel, ring);
    if (sorter->sink.take_whole) {
        h2p_box box = h2p_box_around(ring, 4);
        sorter->site = h2p_voronoi_nearest(sorter->diagram, sorter->site, h2p_box_centre(box));
        double middle_m =
            h2p_distance(sorter->diagram->mesh.points[sorter->site], h2p_box_centre(box));
        double reach_m = h2p_distance(box.low, box.high) / 2;
        if (sorter->sink.take_whole(sorter->sink.context, h2p_max(0, middle_m - reach_m),
                                    middle_m + reach_m, density * fabs(h2p_quad_area(ring)))) {
            return H2P_OK;
        }
    }
    size_t number = sorter->rings.ring_count;
    H2P_NEED(H2P_RESERVE(sorter->ring_densities, sorter->ring_capacity, number + 1));
    sorter->ring_densities[number] = density;
    return h2p_polygons_add_ring(&sorter->rings, ring, 4, number, false);
}

/* Leaves a site only with the pixels that have demand and lie wholly in its cell. */
static h2p_status set_rings_aside(pixel_sorter *sorter, const double *densities) {
    uint32_t *site_of = sorter->site_of;
    for (size_t i = 0; i < H2P_MESH_PIXEL_SLOTS; i++) {
        uint32_t site = site_of[i];
        if (densities[i] == 0) {
            site_of[i] = H2P_NONE;
        } else if (site == H2P_NONE || site_of[i + 1] != site ||
                   site_of[i + H2P_MESH_STRIDE] != site ||
                   site_of[i + H2P_MESH_STRIDE + 1] != site) {
            site_of[i] = H2P_NONE;
            H2P_TRY(add_ring(sorter, i, densities[i]));
        }
    }
    return H2P_OK;
}

/* Takes the site's pixels from one row, and says if there were any. */
static bool take_row(pixel_sorter *sorter, const double *densities, size_t row, uint32_t site) {
    double *taken = H2P_DENSITIES_OF(&sorter->block);
    uint32_t found = 0;
    for (size_t i = row * H2P_MESH_STRIDE; i < row * H2P_MESH_STRIDE + H2P_MESH_SIDE; i++) {
        bool is_own = sorter->site_of[i] == site;
        taken[i] = is_own ? densities[i] : 0;
        sorter->site_of[i] = is_own ? H2P_NONE : sorter->site_of[i];
        found += is_own;
    }
    return found > 0;
}

static void pass_blocks(pixel_sorter *sorter, const h2p_pixel_tile *tile) {
    const double *densities = H2P_DENSITIES_OF(tile->densities);
    for (size_t i = 0; i < H2P_MESH_PIXEL_SLOTS; i++) {
        if (sorter->site_of[i] == H2P_NONE) {
            continue;
        }
        size_t row = i / H2P_MESH_STRIDE;
        h2p_pixel_block block = {tile, &sorter->corners,  &sorter->block, row,
                                 row,  sorter->site_of[i]};
        while (block.end_row < H2P_MESH_SIDE &&
               take_row(sorter, densities, block.end_row, block.site)) {
            block.end_row++;
        }
        sorter->sink.take_block(sorter->sink.context, &block);
        memset(H2P_DENSITIES_OF(&sorter->block) + row * H2P_MESH_STRIDE, 0,
               (block.end_row - row) * H2P_MESH_STRIDE * sizeof(double));
    }
}

static h2p_status sort_tile(pixel_sorter *sorter, const h2p_pixel_tile *tile) {
    h2p_pixel_sink sink = sorter->sink;
    bool is_whole = lies_in_one_cell(sorter, tile);
    h2p_point station = sorter->diagram->mesh.points[sorter->site];
    if (is_whole && sink.take_whole &&
        sink.take_whole(sink.context, sqrt(h2p_box_distance_squared(tile->box, station)),
                        sqrt(h2p_tile_reach_squared(tile, station)), tile->total)) {
        return H2P_OK;
    }
    h2p_mesh_find_corners(&tile->mesh, &sorter->corners);
    if (is_whole) {
        sink.take_block(sink.context, &(h2p_pixel_block){tile, &sorter->corners, tile->densities, 0,
                                                         H2P_MESH_SIDE, sorter->site});
        return H2P_OK;
    }
    find_sites_of_corners(sorter, tile);
    H2P_TRY(set_rings_aside(sorter, H2P_DENSITIES_OF(tile->densities)));
    pass_blocks(sorter, tile);
    return H2P_OK;
}

h2p_status h2p_sort_pixels(const h2p_voronoi *diagram, const h2p_demand *demand,
                           h2p_pixel_sink sink) {
    if (demand->tile_count == 0) {
        return H2P_OK;
    }
    /* Cutting a batch of rings also visits every cell, so batches grow with the sites. */
    const size_t batch = 16384 + 4 * diagram->mesh.site_count;
    H2P_AUTO(free_sorter) pixel_sorter *sorter = H2P_NEW(pixel_sorter, 1);
    H2P_NEED(sorter);
    sorter->diagram = diagram;
    sorter->sink = sink;
    for (size_t i = 0; i < demand->tile_count; i++) {
        H2P_TRY(demand->tiles[i].densities ? sort_tile(sorter, &demand->tiles[i]) : H2P_OK);
        h2p_polygons *rings = &sorter->rings;
        if (rings->ring_count >= (i + 1 < demand->tile_count ? batch : 1)) {
            H2P_TRY(sink.take_rings(sink.context, rings, sorter->ring_densities));
            rings->point_count = rings->ring_count = 0;
        }
    }
    return H2P_OK;
}
