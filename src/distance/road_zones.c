#include "distance/road_zones.h"

#include <stdlib.h>

#include "base/memory.h"
#include "geometry/geos.h"

#define ROW_HEIGHT 0.8660254037844386 /* in steps */
#define PROBES_IN_REGION 6e4
#define MOST_CELLS 2e6

enum { DIRECTIONS = 6, DOWN_LEFT = 4, RIM = 3 };

/* In twelfths of a step across and sixths of a row up, which makes every border's corners whole. */
typedef struct {
    int64_t x;
    int64_t y;
} grid_point;

static grid_point centre_of(const h2p_probe_grid *grid, int64_t cell) {
    int64_t row = cell / grid->columns;
    return (grid_point){12 * (cell % grid->columns) + 6 * (row % 2), 6 * row};
}

static h2p_point in_metres(const h2p_probe_grid *grid, grid_point point) {
    h2p_point steps = {(double)point.x / 12, (double)point.y / 6 * ROW_HEIGHT};
    return h2p_plus(grid->origin, h2p_scaled(steps, grid->step_m));
}

/* Directions run anticlockwise from the east. */
static int64_t neighbour(const h2p_probe_grid *grid, int64_t cell, int direction) {
    static const int up[] = {0, 1, 1, 0, -1, -1};
    static const int across[] = {1, 0, -1, -1, -1, 0};
    int64_t shift = up[direction] ? cell / grid->columns % 2 : 0;
    return cell + up[direction] * grid->columns + across[direction] + shift;
}

static void note_found(void *context, size_t item) {
    (void)item;
    *(bool *)context = true;
}

static bool is_in_or_beside(const h2p_region *region, h2p_point point, double reach_m) {
    h2p_point reach = {reach_m, reach_m};
    bool is_beside = false;
    h2p_box_tree_search(&region->run_tree,
                        (h2p_box){h2p_minus(point, reach), h2p_plus(point, reach)}, note_found,
                        &is_beside);
    return is_beside || h2p_region_contains(region, point);
}

h2p_status h2p_probe_grid_make(h2p_probe_grid *grid, const h2p_region *region) {
    h2p_point size = h2p_minus(region->bounds.high, region->bounds.low);
    double cell_m2 = h2p_max(region->area_m2 / PROBES_IN_REGION, size.x * size.y / MOST_CELLS);
    double step_m = h2p_max(sqrt(cell_m2 / ROW_HEIGHT), (size.x + size.y) * 2 * RIM / MOST_CELLS);
    *grid = (h2p_probe_grid){
        .origin = h2p_minus(region->bounds.low, (h2p_point){RIM * step_m, RIM * step_m}),
        .step_m = step_m,
        .columns = (int64_t)(size.x / step_m) + 2 * (int64_t)RIM + 1,
        .rows = (int64_t)((size.y / step_m + 2 * RIM) / ROW_HEIGHT) + 1};
    size_t probe_capacity = 0;
    size_t cell_capacity = 0;
    for (int64_t cell = 0; cell < grid->rows * grid->columns; cell++) {
        h2p_point at = in_metres(grid, centre_of(grid, cell));
        if (is_in_or_beside(region, at, 1.01 * step_m)) {
            H2P_NEED(H2P_RESERVE(grid->probes, probe_capacity, grid->probe_count + 1));
            H2P_NEED(H2P_RESERVE(grid->probe_cells, cell_capacity, grid->probe_count + 1));
            grid->probes[grid->probe_count] = at;
            grid->probe_cells[grid->probe_count++] = (uint32_t)cell;
        }
    }
    return H2P_OK;
}

void h2p_probe_grid_clear(h2p_probe_grid *grid) {
    free(grid->probes);
    free(grid->probe_cells);
    *grid = (h2p_probe_grid){0};
}

typedef struct {
    uint32_t owner; /* plus 1, so that 0 is outside */
    uint8_t traced; /* a bit for each direction whose border is drawn */
    bool is_gathered;
} cell_state;

typedef struct {
    const h2p_probe_grid *grid;
    cell_state *cells;
    int64_t *gathered;
    grid_point *corners;
    size_t corner_count;
    size_t corner_capacity;
    h2p_buckets by_owner;
    h2p_geos geos;
    GEOSGeometry *region;
    const GEOSPreparedGeometry *prepared;
} tracer;

static void tracer_clear(tracer *work) {
    free(work->cells);
    free(work->gathered);
    free(work->corners);
    h2p_buckets_clear(&work->by_owner);
    if (work->prepared) {
        GEOSPreparedGeom_destroy_r(work->geos.handle, work->prepared);
    }
    if (work->region) {
        GEOSGeom_destroy_r(work->geos.handle, work->region);
    }
    h2p_geos_close(&work->geos);
}

/* Adds the mean of some cells' centres. */
static h2p_status add_corner(tracer *work, const int64_t *cells, int count) {
    grid_point corner = {0};
    for (int i = 0; i < count; i++) {
        grid_point centre = centre_of(work->grid, cells[i]);
        corner = (grid_point){corner.x + centre.x / count, corner.y + centre.y / count};
    }
    H2P_NEED(H2P_RESERVE(work->corners, work->corner_capacity, work->corner_count + 1));
    work->corners[work->corner_count++] = corner;
    return H2P_OK;
}

/* Leaves out the corners where the border runs straight on. */
static h2p_status add_ring(const tracer *work, bool is_hole, h2p_polygons *outline) {
    H2P_AUTO_FREE h2p_point *points = H2P_NEW(h2p_point, work->corner_count);
    H2P_NEED(points);
    size_t count = 0;
    for (size_t i = 0; i < work->corner_count; i++) {
        grid_point from = work->corners[i ? i - 1 : work->corner_count - 1];
        grid_point at = work->corners[i];
        grid_point to = work->corners[(i + 1) % work->corner_count];
        if ((at.x - from.x) * (to.y - at.y) != (at.y - from.y) * (to.x - at.x)) {
            points[count++] = in_metres(work->grid, at);
        }
    }
    return h2p_polygons_add_ring(outline, points, count, 0, is_hole);
}

/* Follows a border with the cell's owner on the left, until it closes. */
static h2p_status trace_ring(tracer *work, int64_t cell, int direction, bool is_hole,
                             h2p_polygons *outline) {
    cell_state *cells = work->cells;
    uint32_t owner = cells[cell].owner;
    work->corner_count = 0;
    while (!(cells[cell].traced & 1U << (unsigned)direction)) {
        cells[cell].traced |= (uint8_t)(1U << (unsigned)direction);
        int turned = (direction + 1) % DIRECTIONS;
        const int64_t trio[] = {cell, neighbour(work->grid, cell, direction),
                                neighbour(work->grid, cell, turned)};
        H2P_TRY(add_corner(work, trio, 2));
        if (cells[trio[2]].owner == owner) {
            cell = trio[2];
            direction = (direction + DIRECTIONS - 1) % DIRECTIONS;
            continue;
        }
        if (cells[trio[2]].owner != cells[trio[1]].owner) {
            H2P_TRY(add_corner(work, trio, 3));
        }
        direction = turned;
    }
    return add_ring(work, is_hole, outline);
}

/* Outlines the connected cells whose lowest is `first`. Every border but the first is a hole. */
static h2p_status trace_patch(tracer *work, int64_t first, h2p_polygons *outline) {
    cell_state *cells = work->cells;
    H2P_TRY(trace_ring(work, first, DOWN_LEFT, false, outline));
    size_t waiting = 0;
    work->gathered[waiting++] = first;
    cells[first].is_gathered = true;
    while (waiting > 0) {
        int64_t cell = work->gathered[--waiting];
        for (int direction = 0; direction < DIRECTIONS; direction++) {
            int64_t next = neighbour(work->grid, cell, direction);
            if (cells[next].owner == cells[cell].owner && !cells[next].is_gathered) {
                cells[next].is_gathered = true;
                work->gathered[waiting++] = next;
            } else if (cells[next].owner != cells[cell].owner &&
                       !(cells[cell].traced & 1U << (unsigned)direction)) {
                H2P_TRY(trace_ring(work, cell, direction, true, outline));
            }
        }
    }
    return H2P_OK;
}

static h2p_status add_clipped(tracer *work, const h2p_polygons *outline, size_t owner,
                              h2p_polygons *zones, h2p_error *error) {
    GEOSContextHandle_t handle = work->geos.handle;
    GEOSGeometry *zone = h2p_geos_from_polygons(&work->geos, outline, 0, outline->ring_count);
    H2P_NEED(zone);
    if (GEOSPreparedContainsProperly_r(handle, work->prepared, zone) != 1) {
        GEOSGeometry *whole = zone;
        zone = GEOSIntersection_r(handle, whole, work->region);
        GEOSGeom_destroy_r(handle, whole);
    }
    if (!zone) {
        return H2P_GEOS_FAIL(&work->geos, "clipping a catchment", error);
    }
    h2p_status status = h2p_geos_to_polygons(&work->geos, zone, owner, zones);
    GEOSGeom_destroy_r(handle, zone);
    return status;
}

static h2p_status add_zone(tracer *work, size_t owner, h2p_polygons *zones, h2p_error *error) {
    H2P_AUTO(h2p_polygons_clear) h2p_polygons outline = {0};
    for (uint32_t i = work->by_owner.first[owner]; i < work->by_owner.first[owner + 1]; i++) {
        uint32_t cell = work->grid->probe_cells[work->by_owner.items[i]];
        if (!work->cells[cell].is_gathered) {
            H2P_TRY(trace_patch(work, cell, &outline));
        }
    }
    return outline.ring_count ? add_clipped(work, &outline, owner, zones, error) : H2P_OK;
}

static uint32_t owner_of_probe(const void *context, uint32_t probe) {
    return ((const uint32_t *)context)[probe];
}

h2p_status h2p_probe_grid_zones(const h2p_probe_grid *grid, const h2p_region *region,
                                const uint32_t *owners, size_t owner_count, h2p_polygons *zones,
                                h2p_error *error) {
    H2P_AUTO(tracer_clear) tracer work = {.grid = grid};
    work.cells = H2P_NEW(cell_state, (size_t)(grid->rows * grid->columns));
    work.gathered = H2P_NEW(int64_t, grid->probe_count);
    H2P_NEED(work.cells && work.gathered);
    for (size_t i = 0; i < grid->probe_count; i++) {
        work.cells[grid->probe_cells[i]].owner = owners[i] + 1;
    }
    H2P_TRY(
        h2p_buckets_make(&work.by_owner, owner_count, grid->probe_count, owner_of_probe, owners));
    H2P_TRY(h2p_geos_open(&work.geos));
    work.region =
        h2p_geos_from_polygons(&work.geos, &region->outline, 0, region->outline.ring_count);
    H2P_NEED(work.region);
    work.prepared = GEOSPrepare_r(work.geos.handle, work.region);
    H2P_NEED(work.prepared);
    for (size_t owner = 0; owner < owner_count; owner++) {
        H2P_TRY(add_zone(&work, owner, zones, error));
    }
    return H2P_OK;
}
