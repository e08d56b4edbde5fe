#include "io/demand/raster_tiles.h"

#include <string.h>

#include "base/limits.h"
#include "base/memory.h"

typedef enum { UNKNOWN, OUTSIDE, INSIDE, ON_EDGE } pixel_place;

typedef struct {
    const h2p_raster_rows *rows;
    const h2p_raster_grid *grid;
    h2p_demand_sink *sink;
    int column; /* of the tile's first pixel, in the strip */
    h2p_mesh_corners corners;
    h2p_box row_boxes[H2P_MESH_SIDE];
    unsigned char places[H2P_MESH_PIXEL_SLOTS];
} tile_reader;

static h2p_box box_of_pixel(const tile_reader *reader, size_t pixel) {
    h2p_point ring[4];
    h2p_mesh_pixel(&reader->corners, pixel, ring);
    return h2p_box_around(ring, 4);
}

static void mark_edge(void *context, h2p_point from, h2p_point to) {
    tile_reader *reader = context;
    for (size_t row = 0; row < H2P_MESH_SIDE; row++) {
        if (!h2p_segment_meets_box(from, to, reader->row_boxes[row])) {
            continue;
        }
        for (size_t i = row * H2P_MESH_STRIDE; i < row * H2P_MESH_STRIDE + H2P_MESH_SIDE; i++) {
            if (reader->places[i] != ON_EDGE &&
                h2p_segment_meets_box(from, to, box_of_pixel(reader, i))) {
                reader->places[i] = ON_EDGE;
            }
        }
    }
}

static void mark_edges(tile_reader *reader, h2p_box box) {
    for (size_t row = 0; row < H2P_MESH_SIDE; row++) {
        h2p_box *around = &reader->row_boxes[row];
        *around = h2p_empty_box();
        for (size_t i = row * H2P_MESH_STRIDE; i < (row + 2) * H2P_MESH_STRIDE; i++) {
            *around = h2p_box_with(*around, h2p_mesh_corner(&reader->corners, i));
        }
    }
    memset(reader->places, UNKNOWN, sizeof reader->places);
    h2p_region_edges_in(&reader->sink->boundary->region, box, mark_edge, reader);
}

static pixel_place place_of_point(const tile_reader *reader, size_t corner) {
    h2p_point point = h2p_mesh_corner(&reader->corners, corner);
    return h2p_region_contains(&reader->sink->boundary->region, point) ? INSIDE : OUTSIDE;
}

/* Neighbours that the edge does not touch lie on the same side of it. */
static void place_the_rest(tile_reader *reader) {
    unsigned char *places = reader->places;
    for (size_t i = 0; i < H2P_MESH_PIXEL_SLOTS; i++) {
        if (places[i] == ON_EDGE || i % H2P_MESH_STRIDE == H2P_MESH_SIDE) {
            continue;
        }
        if (i % H2P_MESH_STRIDE > 0 && places[i - 1] != ON_EDGE) {
            places[i] = places[i - 1];
        } else if (i >= H2P_MESH_STRIDE && places[i - H2P_MESH_STRIDE] != ON_EDGE) {
            places[i] = places[i - H2P_MESH_STRIDE];
        } else {
            places[i] = (unsigned char)place_of_point(reader, i);
        }
    }
}

/* Starts the tile and places its pixels. False if all lie outside the region. */
static bool place_pixels(tile_reader *reader, h2p_pixel_tile *tile) {
    h2p_window strip = reader->rows->strip;
    const h2p_boundary *boundary = reader->sink->boundary;
    h2p_quad_mesh mesh;
    if (!h2p_raster_grid_mesh(reader->grid, strip.column + reader->column, strip.row,
                              boundary->frame, &mesh, &reader->corners)) {
        memset(reader->places, ON_EDGE, sizeof reader->places);
        return true;
    }
    h2p_pixel_tile_shape(tile, &mesh, &reader->corners);
    if (h2p_region_edge_meets(&boundary->region, tile->box)) {
        mark_edges(reader, tile->box);
        place_the_rest(reader);
        return true;
    }
    memset(reader->places, INSIDE, sizeof reader->places);
    return place_of_point(reader, 0) == INSIDE;
}

static h2p_status clip_pixel(const tile_reader *reader, int column, int row, double count,
                             h2p_shape *outline, h2p_error *error) {
    h2p_window strip = reader->rows->strip;
    H2P_TRY(h2p_raster_grid_pixel(reader->grid, strip.column + column, strip.row + row, outline));
    bool may_meet = outline->part_count > 0 &&
                    h2p_boundary_may_meet(reader->sink->boundary,
                                          h2p_box_around(outline->points, outline->point_count));
    return may_meet ? h2p_demand_sink_add(reader->sink, outline, 0, 1, count, error) : H2P_OK;
}

static h2p_status pour_tile(tile_reader *reader, h2p_error *error) {
    H2P_AUTO(h2p_pixel_tile_clear) h2p_pixel_tile tile = {0};
    if (!place_pixels(reader, &tile)) {
        return H2P_OK;
    }
    h2p_window strip = reader->rows->strip;
    H2P_AUTO(h2p_shape_clear) h2p_shape outline = {0};
    for (int row = 0; row < strip.rows; row++) {
        const double *counts = reader->rows->counts + (size_t)row * (size_t)strip.columns;
        for (int i = 0; i < H2P_MESH_SIDE && reader->column + i < strip.columns; i++) {
            size_t pixel = (size_t)row * H2P_MESH_STRIDE + (size_t)i;
            double count = counts[reader->column + i];
            if (reader->places[pixel] == ON_EDGE) {
                H2P_TRY(clip_pixel(reader, reader->column + i, row, count, &outline, error));
            } else if (reader->places[pixel] == INSIDE && isnan(count)) {
                reader->sink->demand->missing_counts++;
            } else if (reader->places[pixel] == INSIDE) {
                H2P_TRY(h2p_pixel_tile_set(&tile, &reader->corners, pixel, count));
            }
        }
    }
    return h2p_demand_add_tile(reader->sink->demand, &tile);
}

h2p_status h2p_pour_strip(const h2p_raster_rows *rows, const h2p_raster_grid *grid,
                          h2p_demand_sink *sink, h2p_error *error) {
    tile_reader reader = {.rows = rows, .grid = grid, .sink = sink};
    for (; reader.column < rows->strip.columns; reader.column += H2P_MESH_SIDE) {
        H2P_TRY(pour_tile(&reader, error));
    }
    if (sink->demand->tile_count > H2P_MAX_PIXELS / H2P_MESH_SIDE / H2P_MESH_SIDE) {
        return H2P_REFUSE(error,
                          "%s has more than the limit of %zu pixels in the region; add them up "
                          "into larger ones (gdalwarp -r sum)",
                          rows->raster->label.text, H2P_MAX_PIXELS);
    }
    return H2P_OK;
}
