/* What the files give within one region, and what a planner should know of it. */
#include "base/memory.h"
#include "io/demand/demand_zones.h"
#include "io/table/grid_square.h"

/* Outlines of different sources or scales differ by less than this. */
static const double least_share_told = 0.01;

static h2p_status pour_zones(const h2p_demand_file *file, h2p_demand_sink *sink, h2p_error *error) {
    H2P_TRY(h2p_boundary_check_plane(sink->boundary, file->is_local, file->label.text, error));
    for (const h2p_file_zone *zone = file->zones; zone < file->zones + file->zone_count; zone++) {
        if (zone->end_part > zone->first_part && h2p_boundary_may_meet(sink->boundary, zone->box)) {
            H2P_TRY(h2p_demand_sink_add(sink, &file->shapes, zone->first_part, zone->end_part,
                                        zone->count, error));
        }
    }
    return H2P_OK;
}

static void warn_of_flaws(const h2p_demand_sink *sink, h2p_warnings *warnings) {
    if (sink->repairs.invalid_polygons > 0) {
        h2p_warn(warnings, "%zu invalid demand polygons were repaired, and kept their counts",
                 sink->repairs.invalid_polygons);
    }
    if (sink->without_area > 0) {
        h2p_warn(warnings, "%zu demand polygons have no area, so their counts were dropped",
                 sink->without_area);
    }
    if (sink->demand->missing_counts > 0) {
        h2p_warn(warnings,
                 "counts are missing for %zu of the demand's areas, points or pixels in "
                 "the region, which were taken as empty",
                 sink->demand->missing_counts);
    }
}

static h2p_status refuse_empty(const h2p_demand_file *file, size_t file_count,
                               const h2p_demand_sink *sink, h2p_error *error) {
    const char *advice = "check that it covers the region, and check --weight and --demand-crs";
    if (sink->demand->missing_counts > 0) {
        advice = "its counts there are missing; check --weight";
    } else if (h2p_axis_order_fits(&file->swap, sink->boundary, 0)) {
        advice = H2P_SWAP_ADVICE;
    }
    return H2P_REFUSE(error, "%s%s no demand in the region: %s", file->label.text,
                      file_count > 1 ? " and the other files give" : " gives", advice);
}

static h2p_shown name_files(h2p_demand_file *const *files, size_t count) {
    h2p_shown names = files[0]->label;
    if (count > 1) {
        h2p_format(names.text, sizeof names.text, "%s and %s",
                   h2p_show(files[0]->label.text, 280).text,
                   count > 2 ? "the other files" : h2p_show(files[1]->label.text, 280).text);
    }
    return names;
}

static void warn_of_gaps(h2p_demand_file *const *files, size_t count, double share,
                         h2p_warnings *warnings) {
    if (share >= least_share_told) {
        h2p_warn(warnings, "%s %s no count for %.*f%% of the region, which is taken as empty. %s",
                 name_files(files, count).text, count > 1 ? "give" : "gives",
                 share < 0.1 || share > 0.99, 100 * share,
                 files[0]->squares
                     ? "Tables of grid squares leave out those where nobody lives; if "
                       "people do live there, add the table that has them"
                     : "If people live there, add the file that covers it");
    }
}

/* e-Stat has a table for each square of 80 km, and a region often reaches into a second. */
static h2p_status warn_of_absent_tables(h2p_demand_file *const *files, size_t count,
                                        const h2p_boundary *boundary, h2p_warnings *warnings,
                                        h2p_error *error) {
    enum { POINTS_TRIED = 2000 };
    bool is_known[H2P_LARGEST_SQUARES] = {0};
    for (size_t i = 0; i < count; i++) {
        if (!files[i]->has_japanese_squares) {
            return H2P_OK;
        }
        for (size_t k = 0; k < files[i]->zone_count; k++) {
            is_known[h2p_largest_square_at(h2p_box_centre(files[i]->zones[k].box))] = true;
        }
    }
    const h2p_polygons *outline = &boundary->region.outline;
    for (size_t i = 0; i < outline->point_count; i += 1 + outline->point_count / POINTS_TRIED) {
        h2p_point point = h2p_region_pull_inside(&boundary->region, outline->points[i]);
        H2P_TRY(h2p_frame_unproject(boundary->frame, &point, 1, error));
        size_t code = h2p_largest_square_at(point);
        if (code > 0 && !is_known[code]) {
            is_known[code] = true;
            h2p_warn(warnings,
                     "the region reaches into the 80 km grid square %zu, for which --demand has no "
                     "row; if people live there, add e-Stat's table of that number",
                     code);
        }
    }
    return H2P_OK;
}

static void warn_of_overlap(h2p_demand_file *const *files, size_t count, h2p_overlap overlap,
                            h2p_warnings *warnings) {
    /* Within a file, simplified neighbours overlap along their edges, and nobody counts twice. */
    double least_share = count > 1 ? least_share_told : 5 * least_share_told;
    if (overlap.demand >= least_share || overlap.nested_zones > 0) {
        h2p_warn(warnings,
                 "areas of %s overlap where %.*f%% of the demand lies, and their counts add up "
                 "there. If one is the total of others, or a copy, those people count twice; leave "
                 "it out%s",
                 name_files(files, count).text, overlap.demand < 0.1 ? 2 : 0, 100 * overlap.demand,
                 count > 1 ? "" : " with --demand-where");
    }
}

h2p_status h2p_demand_from_files(h2p_demand_file *const *files, size_t file_count,
                                 const h2p_boundary *boundary, h2p_warnings *warnings,
                                 h2p_demand *demand, h2p_error *error) {
    H2P_AUTO(h2p_demand_sink_close) h2p_demand_sink sink = {0};
    H2P_TRY(h2p_demand_sink_open(&sink, boundary, demand));
    double given = 0;
    bool has_points = false;
    for (size_t i = 0; i < file_count; i++) {
        given += files[i]->total;
        has_points |= files[i]->has_points;
        H2P_TRY(files[i]->raster.input ? h2p_raster_pour(&files[i]->raster, &sink, error)
                                       : pour_zones(files[i], &sink, error));
    }
    if (!(demand->total > 0)) {
        return refuse_empty(files[0], file_count, &sink, error);
    }
    double outside = given - demand->total;
    demand->outside = outside < 1e-9 * given ? 0 : outside;
    demand->is_disjoint = file_count == 1 && files[0]->raster.input;
    H2P_TRY(h2p_demand_finish(demand));
    double uncovered = 1 - h2p_demand_covered_m2(demand) / boundary->region.area_m2;
    demand->uncovered_share = has_points ? (double)NAN : uncovered < 1e-6 ? 0 : uncovered;
    warn_of_flaws(&sink, warnings);
    warn_of_gaps(files, file_count, demand->uncovered_share, warnings);
    warn_of_overlap(files, file_count, demand->overlap, warnings);
    return demand->uncovered_share > 0
               ? warn_of_absent_tables(files, file_count, boundary, warnings, error)
               : H2P_OK;
}
