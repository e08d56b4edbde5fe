#include "io/demand/demand_sink.h"

#include "base/limits.h"

h2p_status h2p_demand_sink_open(h2p_demand_sink *sink, const h2p_boundary *boundary,
                                h2p_demand *demand) {
    *sink = (h2p_demand_sink){.boundary = boundary, .demand = demand};
    return h2p_overlay_open(&sink->overlay, &boundary->region);
}

void h2p_demand_sink_close(h2p_demand_sink *sink) {
    h2p_overlay_close(&sink->overlay);
    h2p_polygons_clear(&sink->drawn);
    h2p_polygons_clear(&sink->valid);
    h2p_polygons_clear(&sink->inside);
}

static h2p_status add_points(h2p_demand_sink *sink, const h2p_shape *shape, size_t first,
                             size_t end, double count, h2p_error *error) {
    bool is_inside = false;
    for (size_t i = first; i < end; i++) {
        h2p_point point = shape->points[shape->parts[i].first];
        H2P_TRY(h2p_frame_project(sink->boundary->frame, &point, 1, error));
        if (h2p_region_covers(&sink->boundary->region, point)) {
            is_inside = true;
            double weight = isnan(count) ? 0 : count / (double)(end - first);
            H2P_TRY(h2p_demand_add_point(sink->demand, point, weight));
        }
    }
    sink->demand->missing_counts += is_inside && isnan(count);
    return H2P_OK;
}

static h2p_polygons *emptied(h2p_polygons *polygons) {
    polygons->point_count = polygons->ring_count = 0;
    return polygons;
}

/* One ring that goes round its middle once and never turns back, as a grid square does, cannot
   cross itself. */
static bool is_plainly_valid(const h2p_polygons *drawn) {
    if (drawn->ring_count != 1) {
        return false;
    }
    h2p_box box = h2p_box_around(drawn->points, drawn->point_count);
    double clear_turn = 1e-9 * h2p_distance_squared(box.low, box.high);
    h2p_point from = h2p_minus(drawn->points[drawn->point_count - 1], h2p_box_centre(box));
    size_t rounds = 0;
    for (size_t i = 0; i < drawn->point_count; i++) {
        h2p_point to = h2p_minus(drawn->points[i], h2p_box_centre(box));
        if (h2p_cross(from, to) <= clear_turn) {
            return false;
        }
        rounds += h2p_crosses_eastward_ray(from, to);
        from = to;
    }
    return rounds == 1;
}

h2p_status h2p_demand_sink_add(h2p_demand_sink *sink, const h2p_shape *shape, size_t first,
                               size_t end, double count, h2p_error *error) {
    if (shape->parts[first].kind == H2P_POINTS) {
        return add_points(sink, shape, first, end, count, error);
    }
    H2P_TRY(h2p_shape_project_rings(shape, first, end, sink->boundary->frame, emptied(&sink->drawn),
                                    error));
    const h2p_polygons *valid = is_plainly_valid(&sink->drawn) ? &sink->drawn : &sink->valid;
    if (valid == &sink->valid) {
        H2P_TRY(h2p_merge_polygons(&sink->overlay.geos, &sink->drawn, emptied(&sink->valid),
                                   &sink->repairs, error));
    }
    double whole_m2 = h2p_polygons_area(valid, 0, valid->ring_count);
    if (!(whole_m2 > 0)) {
        sink->without_area += count > 0;
        return H2P_OK;
    }
    H2P_TRY(h2p_overlay_clip(&sink->overlay, valid, emptied(&sink->inside), error));
    /* A neighbour that shares the region's edge overlaps it by rounding alone. */
    double inside_m2 = h2p_polygons_area(&sink->inside, 0, sink->inside.ring_count);
    if (!(inside_m2 > 1e-9 * h2p_min(whole_m2, sink->boundary->region.area_m2))) {
        return H2P_OK;
    }
    if (isnan(count)) {
        sink->demand->missing_counts++;
        return H2P_OK;
    }
    if (sink->demand->zones.point_count + sink->demand->empty_zones.point_count >
        H2P_MAX_VERTICES) {
        return H2P_REFUSE(error,
                          "the demand in the region has more than the limit of %zu vertices; use "
                          "coarser zones or pixels",
                          H2P_MAX_VERTICES);
    }
    return h2p_demand_add_zone(sink->demand, &sink->inside, count / whole_m2);
}
