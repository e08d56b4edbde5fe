#include "io/read/boundary.h"

#include <string.h>

#include "base/memory.h"
#include "geometry/repair.h"
#include "io/read/boundary_file.h"

static const double radians_per_degree = M_PI / 180;

typedef struct {
    const h2p_boundary_file *file;
    const h2p_boundary_feature *features;
    size_t count;
} selection;

static const h2p_point *points_of(selection chosen, size_t feature, size_t *count) {
    const h2p_shape *rings = &chosen.file->rings;
    h2p_part first = rings->parts[chosen.features[feature].first_part];
    h2p_part last = rings->parts[chosen.features[feature].end_part - 1];
    *count = last.first + last.count - first.first;
    return rings->points + first.first;
}

/* The middle of their box in space, which knows nothing of the antimeridian or the poles. */
static h2p_point centre_on_globe(selection chosen) {
    h2p_box across = h2p_empty_box();
    h2p_box height = h2p_empty_box();
    for (size_t f = 0; f < chosen.count; f++) {
        size_t count = 0;
        const h2p_point *points = points_of(chosen, f, &count);
        for (size_t i = 0; i < count; i++) {
            h2p_point angles = h2p_scaled(points[i], radians_per_degree);
            across = h2p_box_with(
                across, h2p_scaled((h2p_point){cos(angles.x), sin(angles.x)}, cos(angles.y)));
            height = h2p_box_with(height, (h2p_point){0, sin(angles.y)});
        }
    }
    h2p_point middle = h2p_box_centre(across);
    h2p_point centre = {atan2(middle.y, middle.x),
                        atan2(h2p_box_centre(height).y, hypot(middle.x, middle.y))};
    /* Four decimals, so that the projection which is reported is exactly the one used. */
    centre = h2p_scaled(centre, 1e4 / radians_per_degree);
    return (h2p_point){round(centre.x) / 1e4 + 0.0, round(centre.y) / 1e4 + 0.0};
}

static h2p_box extent_of(selection chosen, h2p_point centre) {
    h2p_box extent = h2p_empty_box();
    for (size_t f = 0; f < chosen.count; f++) {
        size_t count = 0;
        const h2p_point *points = points_of(chosen, f, &count);
        for (size_t i = 0; i < count; i++) {
            double turns = chosen.file->is_local ? 0 : round((points[i].x - centre.x) / 360);
            extent = h2p_box_with(extent, (h2p_point){points[i].x - 360 * turns, points[i].y});
        }
    }
    if (!chosen.file->is_local && extent.high.x - extent.low.x >= 180) {
        /* It may go round a pole. */
        extent = h2p_box_with(extent, (h2p_point){centre.x - 180, copysign(90, centre.y)});
        extent.high.x = centre.x + 180;
    }
    /* Edges bow a little between their ends, and closed gaps add to the region. */
    h2p_point margin = h2p_scaled(h2p_minus(extent.high, extent.low), 0.01);
    return (h2p_box){h2p_minus(extent.low, margin), h2p_plus(extent.high, margin)};
}

static h2p_status check_distortion(selection chosen, const h2p_frame *frame,
                                   const h2p_polygons *drawn, h2p_warnings *warnings,
                                   h2p_error *error) {
    const double quarter_way_round_m = 9.02e6;
    h2p_point farthest = {0, 0};
    for (size_t i = 0; i < drawn->point_count; i++) {
        h2p_point point = drawn->points[i];
        farthest = h2p_dot(point, point) > h2p_dot(farthest, farthest) ? point : farthest;
    }
    double reach_m = hypot(farthest.x, farthest.y);
    if (reach_m > quarter_way_round_m) {
        return H2P_REFUSE(error,
                          "%s covers more than half the globe; choose a part with --where or, if "
                          "its numbers are not degrees, give --crs",
                          chosen.file->label.text);
    }
    double distortion = h2p_frame_distortion(frame, farthest);
    if (distortion > 1e-3) {
        h2p_warn(warnings,
                 "the region reaches %.0f km from its centre, so the map distorts distances there "
                 "by up to %.2f%%; areas stay true",
                 reach_m / H2P_M_PER_KM, 100 * distortion);
    }
    return H2P_OK;
}

static h2p_shown show_area(double area_m2, double whole_m2) {
    h2p_shown shown;
    bool is_large = area_m2 >= 1e4;
    double percent = 100 * area_m2 / whole_m2;
    h2p_format(shown.text, sizeof shown.text, "%.4g %s (%s%.3g%% of the area)",
               is_large ? area_m2 / H2P_M2_PER_KM2 : area_m2, is_large ? "km²" : "m²",
               percent < 1e-3 ? "under " : "", h2p_max(percent, 1e-3));
    return shown;
}

static const char *plural(size_t count) {
    return count == 1 ? "" : "s";
}

static void word_repairs(selection chosen, const h2p_repairs *repairs, double area_m2,
                         h2p_warnings *sentences) {
    const double rounding_m2 = 1e-10 * area_m2;
    size_t unclosed = 0;
    for (size_t i = 0; i < chosen.count; i++) {
        unclosed += chosen.features[i].unclosed_rings;
    }
    if (unclosed > 0) {
        h2p_warn(sentences, "closed %zu unclosed ring%s", unclosed, plural(unclosed));
    }
    if (repairs->invalid_polygons > 0) {
        double change_m2 = repairs->invalid_change_m2;
        h2p_warn(sentences, "repaired %zu self-crossing or otherwise invalid polygon%s, %s %s",
                 repairs->invalid_polygons, plural(repairs->invalid_polygons),
                 change_m2 < -rounding_m2 ? "removing" : "adding",
                 show_area(fabs(change_m2) > rounding_m2 ? fabs(change_m2) : 0, area_m2).text);
    }
    if (repairs->overlap_m2 > rounding_m2) {
        h2p_warn(sentences, "merged overlapping polygons, counting %s only once",
                 show_area(repairs->overlap_m2, area_m2).text);
    }
    if (repairs->gap_m2 > rounding_m2) {
        h2p_warn(sentences, "closed hairline gaps narrower than %.2g m, adding %s",
                 repairs->gap_width_m, show_area(repairs->gap_m2, area_m2).text);
    }
}

static h2p_status list_repairs(selection chosen, const h2p_repairs *repairs, double area_m2,
                               h2p_warnings *warnings, json_t *list) {
    H2P_AUTO(h2p_warnings_clear) h2p_warnings sentences = {0};
    word_repairs(chosen, repairs, area_m2, &sentences);
    H2P_NEED(list && !sentences.failed);
    for (size_t i = 0; i < sentences.count; i++) {
        H2P_TRY(h2p_json_append(list, json_string(sentences.items[i])));
    }
    /* A repair that could show in a result is not left for the reader to find. */
    double change_m2 = fabs(repairs->invalid_change_m2) + repairs->overlap_m2 + repairs->gap_m2;
    for (size_t i = 0; i < sentences.count && change_m2 > 1e-5 * area_m2; i++) {
        h2p_warn(warnings, "%s: %s", chosen.file->label.text, sentences.items[i]);
    }
    if (repairs->slivers_kept > 0 && chosen.count > 1) {
        h2p_warn(warnings,
                 "%s: %zu narrow hole%s of %s stayed outside the region, being too wide for "
                 "hairline gaps; if the polygons were simplified one by one, use the originals",
                 chosen.file->label.text, repairs->slivers_kept, plural(repairs->slivers_kept),
                 show_area(repairs->sliver_m2, area_m2).text);
    }
    return H2P_OK;
}

static json_t *describe(selection chosen, const h2p_polygons *outline, h2p_point centre) {
    size_t holes = 0;
    for (size_t i = 0; i < outline->ring_count; i++) {
        holes += outline->rings[i].is_hole;
    }
    char projection[96] = "none";
    if (!chosen.file->is_local) {
        h2p_format(projection, sizeof projection, "+proj=laea +lon_0=%.4f +lat_0=%.4f +ellps=WGS84",
                   centre.x, centre.y);
    }
    return json_pack("{s:s, s:I, s:I, s:I, s:I, s:s, s:[]}", "crs", chosen.file->crs.text,
                     "features", (json_int_t)chosen.count, "pieces",
                     (json_int_t)(outline->ring_count - holes), "holes", (json_int_t)holes,
                     "vertices", (json_int_t)outline->point_count, "projection", projection,
                     "repairs");
}

static h2p_status repaired_outline(selection chosen, const h2p_frame *frame, h2p_warnings *warnings,
                                   h2p_polygons *outline, h2p_repairs *repairs, h2p_error *error) {
    H2P_AUTO(h2p_polygons_clear) h2p_polygons drawn = {0};
    for (size_t i = 0; i < chosen.count; i++) {
        H2P_TRY(h2p_shape_project_rings(&chosen.file->rings, chosen.features[i].first_part,
                                        chosen.features[i].end_part, frame, &drawn, error));
    }
    if (!chosen.file->is_local) {
        H2P_TRY(check_distortion(chosen, frame, &drawn, warnings, error));
    }
    H2P_TRY(h2p_repair_outline(&drawn, outline, repairs, error));
    /* Points in line on the globe enclose a hair's breadth once they are projected. */
    double area_m2 = h2p_polygons_area(outline, 0, outline->ring_count);
    double perimeter_m = h2p_polygons_perimeter(outline);
    if (!(area_m2 > (chosen.file->is_local ? 1e-12 * perimeter_m : 0.05) * perimeter_m)) {
        return H2P_REFUSE(error, "%s: the polygons enclose no area", chosen.file->label.text);
    }
    return H2P_OK;
}

h2p_status h2p_boundary_make(const h2p_boundary_file *file, size_t index, h2p_warnings *warnings,
                             h2p_boundary *boundary, h2p_error *error) {
    size_t first = file->region_starts[index];
    selection chosen = {file, file->features + first, file->region_starts[index + 1] - first};
    for (size_t i = first; i < file->region_starts[index + 1]; i++) {
        if (file->features[i].bad_outline) {
            return H2P_REFUSE(error, "%s", file->features[i].bad_outline);
        }
    }
    h2p_point centre = file->is_local ? (h2p_point){0, 0} : centre_on_globe(chosen);
    *boundary = (h2p_boundary){.extent = extent_of(chosen, centre)};
    H2P_TRY(file->is_local ? h2p_frame_local(&boundary->frame)
                           : h2p_frame_around(centre, &boundary->frame, error));
    H2P_AUTO(h2p_polygons_clear) h2p_polygons outline = {0};
    h2p_repairs repairs = {0};
    H2P_TRY(repaired_outline(chosen, boundary->frame, warnings, &outline, &repairs, error));
    H2P_TRY(h2p_region_make(&boundary->region, &outline));
    boundary->description = describe(chosen, &outline, centre);
    return list_repairs(chosen, &repairs, boundary->region.area_m2, warnings,
                        json_object_get(boundary->description, "repairs"));
}

void h2p_boundary_clear(h2p_boundary *boundary) {
    h2p_region_clear(&boundary->region);
    h2p_frame_free(boundary->frame);
    json_decref(boundary->description);
    *boundary = (h2p_boundary){0};
}

h2p_status h2p_boundary_check_plane(const h2p_boundary *boundary, bool is_local,
                                    const char *file_name, h2p_error *error) {
    if (is_local != h2p_frame_is_local(boundary->frame)) {
        return H2P_REFUSE(error,
                          "%s is %s but the boundary is not; --crs local puts every input in plain "
                          "metres, and without it each needs a real CRS",
                          h2p_show(file_name, sizeof(h2p_shown)).text,
                          is_local ? "in plain metres" : "on the globe");
    }
    return H2P_OK;
}

bool h2p_boundary_may_meet(const h2p_boundary *boundary, h2p_box lonlat) {
    double apart = h2p_box_centre(lonlat).x - h2p_box_centre(boundary->extent).x;
    h2p_point shift = {h2p_frame_is_local(boundary->frame) ? 0 : 360 * round(apart / 360), 0};
    return h2p_boxes_meet(boundary->extent,
                          (h2p_box){h2p_minus(lonlat.low, shift), h2p_minus(lonlat.high, shift)});
}
