/* One file's rows: where each site is, and its type. */
#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "base/memory.h"
#include "io/features/feature_reader.h"
#include "io/read/site_parts.h"

/* No forecourt is this wide, so such a polygon is more likely a district. */
#define WIDEST_SITE_M 2000.0

typedef struct {
    h2p_site_list *list;
    h2p_site_file *file;
    h2p_features *features;
    size_t type_field;
    size_t wide_polygons;
} reading;

h2p_position h2p_position_of(h2p_point at, bool is_local) {
    const double earth_radius_m = 6371e3;
    if (is_local) {
        return (h2p_position){at.x, at.y, 0};
    }
    h2p_point angles = h2p_scaled(at, M_PI / 180);
    double from_axis_m = earth_radius_m * cos(angles.y);
    return (h2p_position){from_axis_m * cos(angles.x), from_axis_m * sin(angles.x),
                          earth_radius_m * sin(angles.y)};
}

h2p_status h2p_site_row_add(h2p_site_list *list, h2p_site_row row) {
    H2P_NEED(H2P_RESERVE(list->rows, list->row_capacity, list->row_count + 1));
    row.file = list->file_count - 1;
    row.position = h2p_position_of(row.at, list->files[row.file].is_local);
    list->rows[list->row_count++] = row;
    list->files[row.file].end_row = list->row_count;
    return H2P_OK;
}

/* The shorter way round the globe. */
static h2p_point offset_from(h2p_point origin, h2p_point point, bool is_local) {
    h2p_point offset = h2p_minus(point, origin);
    return is_local ? offset : (h2p_point){remainder(offset.x, 360), offset.y};
}

/* The centre of gravity of a shape that has only rings. */
static h2p_point centre_of(const h2p_shape *shape, bool is_local) {
    h2p_point origin = shape->points[0];
    h2p_point moment = {0};
    double area = 0;
    for (const h2p_part *ring = shape->parts; ring < shape->parts + shape->part_count; ring++) {
        h2p_point ring_moment = {0};
        double ring_area = 0;
        for (size_t i = 0; i < ring->count; i++) {
            const h2p_point *points = shape->points + ring->first;
            h2p_point a = offset_from(origin, points[i], is_local);
            h2p_point b = offset_from(origin, points[(i + 1) % ring->count], is_local);
            double cross = a.x * b.y - a.y * b.x;
            ring_area += cross;
            ring_moment = h2p_plus(ring_moment, h2p_scaled(h2p_plus(a, b), cross / 3));
        }
        double sign = (ring_area < 0) == ring->is_hole ? 1 : -1;
        area += sign * ring_area;
        moment = h2p_plus(moment, h2p_scaled(ring_moment, sign));
    }
    return area > 0 ? h2p_plus(origin, h2p_scaled(moment, 1 / area)) : origin;
}

static h2p_status add_polygon(reading *work, const h2p_shape *shape, h2p_site_row row) {
    bool is_local = work->file->is_local;
    row.at = centre_of(shape, is_local);
    double reach_m =
        h2p_chord_m(h2p_position_of(row.at, is_local), h2p_position_of(shape->points[0], is_local));
    work->wide_polygons += 2 * reach_m > WIDEST_SITE_M;
    return h2p_site_row_add(work->list, row);
}

/* Each point is a site. A feature with no points is one site, at the centre of its polygons. */
static h2p_status add_feature(reading *work, const h2p_shape *shape, h2p_error *error) {
    h2p_features *features = work->features;
    h2p_site_file *file = work->file;
    bool is_table = h2p_class_of(features->layer->format) == H2P_TABLE_DATA;
    file->counted_in = is_table ? "line" : "feature";
    const char *type =
        work->type_field == H2P_NO_COLUMN ? "" : h2p_features_text(features, work->type_field);
    h2p_site_row row = {.number = is_table ? (size_t)features->records->id : features->rows,
                        .type = h2p_station_type_named(type, strlen(type))};
    H2P_TRY(h2p_field_store_add(&file->fields, features, &row.fields));
    h2p_axis_order_add(&file->swap, features);
    size_t before = work->list->row_count;
    for (const h2p_part *part = shape->parts; part < shape->parts + shape->part_count; part++) {
        for (size_t i = 0; part->kind == H2P_POINTS && i < part->count; i++) {
            row.at = shape->points[part->first + i];
            H2P_TRY(h2p_site_row_add(work->list, row));
        }
    }
    H2P_TRY(work->list->row_count == before ? add_polygon(work, shape, row) : H2P_OK);
    if (work->list->row_count > H2P_MAX_STATIONS) {
        return H2P_REFUSE(error, "%s has more than the limit of %zu sites; choose with --%swhere",
                          file->label.text, H2P_MAX_STATIONS, file->role.text);
    }
    return H2P_OK;
}

static void settle_types(const h2p_site_file *file, h2p_site_row *rows, size_t count,
                         h2p_station_type type, h2p_warnings *warnings) {
    size_t untyped = 0;
    size_t others = 0;
    for (size_t i = 0; i < count; i++) {
        untyped += rows[i].type == H2P_UNTYPED;
        others += rows[i].type != H2P_UNTYPED && rows[i].type != type;
    }
    if (type == H2P_UNTYPED && untyped == 0) {
        return;
    }
    if (others > 0 && type == H2P_UNTYPED) {
        h2p_warn(warnings,
                 "%s: types are ignored, since %zu of %zu sites have none of gas, hybrid and "
                 "hydrogen as theirs",
                 file->label.text, untyped, count);
    } else if (others > 0) {
        h2p_warn(warnings,
                 "%s: all its sites are taken to be %s stations, though the field `type` of %zu "
                 "says otherwise. Leave out `%s=` to use that field.",
                 file->label.text, h2p_station_type_name(type), others,
                 h2p_station_type_name(type));
    }
    for (size_t i = 0; i < count; i++) {
        rows[i].type = type;
    }
}

static int compare_spots(const void *left, const void *right) {
    const h2p_site_row *a = left;
    const h2p_site_row *b = right;
    if (a->at.x != b->at.x) {
        return a->at.x < b->at.x ? -1 : 1;
    }
    if (a->at.y != b->at.y) {
        return a->at.y < b->at.y ? -1 : 1;
    }
    return (a->number > b->number) - (a->number < b->number);
}

static h2p_status warn_of_shared_spots(const h2p_site_file *file, const h2p_site_row *rows,
                                       size_t count, h2p_warnings *warnings) {
    H2P_AUTO_FREE h2p_site_row *sorted = H2P_NEW(h2p_site_row, count);
    H2P_NEED(sorted && rows);
    memcpy(sorted, rows, count * sizeof *sorted);
    qsort(sorted, count, sizeof *sorted, compare_spots);
    size_t repeats = 0;
    size_t first = 0;
    for (size_t i = 1; i < count; i++) {
        if (h2p_same_point(sorted[i].at, sorted[i - 1].at)) {
            first = repeats++ == 0 || sorted[i].number < sorted[first].number ? i : first;
        }
    }
    if (repeats > 0) {
        h2p_warn(
            warnings,
            "%s: %zu of %zu sites duplicate the position of another (first %s %zu, of %s %zu); "
            "stations at one spot share a catchment",
            file->label.text, repeats, count, file->counted_in, sorted[first].number,
            file->counted_in, sorted[first - 1].number);
    }
    return H2P_OK;
}

h2p_status h2p_site_rows_read(h2p_site_list *list, const h2p_source *source, h2p_station_type type,
                              h2p_warnings *warnings, h2p_error *error) {
    h2p_site_file *file = &list->files[list->file_count - 1];
    H2P_AUTO(h2p_features_close) h2p_features *features = NULL;
    h2p_feature_request request = {.kinds = H2P_POINTS | H2P_POLYGONS, .are_stations = true};
    H2P_TRY(h2p_features_open(source, &request, warnings, &features, error));
    file->label = features->label;
    file->role = h2p_show(source->role, 60);
    file->is_local = h2p_features_are_local(features);
    H2P_TRY(h2p_field_store_start(&file->fields, features));
    reading work = {list, file, features,
                    h2p_find_column(h2p_features_field_names(features),
                                    h2p_features_field_count(features), "type"),
                    0};
    const h2p_shape *shape = NULL;
    do {
        H2P_TRY(h2p_features_next(features, &shape, error));
        H2P_TRY(shape ? add_feature(&work, shape, error) : H2P_OK);
    } while (shape);
    size_t count = file->end_row - file->first_row;
    if (work.wide_polygons > 0) {
        h2p_warn(warnings,
                 "%s: %zu of %zu sites are polygons over %g km across, and each is taken to stand "
                 "at its centre. Check that this is the file of sites, and not of districts.",
                 file->label.text, work.wide_polygons, count, WIDEST_SITE_M / H2P_M_PER_KM);
    }
    settle_types(file, list->rows + file->first_row, count, type, warnings);
    return warn_of_shared_spots(file, list->rows + file->first_row, count, warnings);
}
