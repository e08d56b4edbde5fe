#include "io/features/features.h"

#include <string.h>

#include "base/limits.h"
#include "base/memory.h"
#include "io/features/feature_reader.h"
#include "io/features/field_survey.h"

bool h2p_features_are_local(const h2p_features *features) {
    return h2p_crs_is_local(features->crs);
}

size_t h2p_features_field_count(const h2p_features *features) {
    return features->records->field_count;
}

const char *const *h2p_features_field_names(const h2p_features *features) {
    return features->records->names;
}

static size_t find_name(const char *const *names, size_t count, const char *name,
                        int (*compare)(const char *, const char *)) {
    for (size_t i = 0; names && i < count; i++) {
        if (compare(names[i], name) == 0) {
            return i;
        }
    }
    return H2P_NO_COLUMN;
}

h2p_status h2p_features_find_field(const h2p_features *features, const char *name,
                                   const char *option, size_t *field, h2p_error *error) {
    h2p_records *records = features->records;
    size_t count = records->field_count;
    *field = find_name(records->names, count, name, strcmp);
    *field = *field < count ? *field : find_name(records->names, count, name, strcasecmp);
    *field = *field < count ? *field : find_name(records->labels, count, name, strcmp);
    if (*field == H2P_NO_COLUMN && records->add_tag_field) {
        *field = records->add_tag_field(records, name, false);
    }
    if (*field != H2P_NO_COLUMN) {
        return H2P_OK;
    }
    H2P_AUTO(h2p_text_clear) h2p_text list = {0};
    h2p_list_fields(records, false, &list);
    return H2P_REFUSE(error, "%s has no field \"%s\" for %s; its fields are: %s",
                      features->label.text, H2P_VALUE(name), option, h2p_text_string(&list));
}

const char *h2p_features_text(h2p_features *features, size_t field) {
    return features->records->text(features->records, field);
}

h2p_status h2p_features_number(h2p_features *features, size_t field, double *number,
                               h2p_error *error) {
    return features->records->number(features->records, field, number, error);
}

const char *h2p_features_tag(h2p_features *features, const char *key) {
    h2p_records *records = features->records;
    return records->tag ? records->tag(records, key) : "";
}

const int64_t *h2p_features_node_ids(const h2p_features *features) {
    return features->records->node_ids;
}

const char *h2p_features_place(h2p_features *features) {
    return features->records->place(features->records);
}

static h2p_status refuse_point(h2p_features *features, h2p_point point, h2p_error *error) {
    const char *role = features->catalogue->source->role;
    const char *place = h2p_features_place(features);
    if (!isfinite(point.x) || !isfinite(point.y) || h2p_crs_is_local(features->crs)) {
        return H2P_REFUSE(error, "%s: %.10g, %.10g is not a usable pair of coordinates", place,
                          point.x, point.y);
    }
    if (!h2p_crs_is_in_degrees(features->crs)) {
        return H2P_REFUSE(error,
                          "%s: %.10g, %.10g is not a place on Earth in %s; if the CRS is wrong, "
                          "give --%scrs",
                          place, point.x, point.y, h2p_crs_name(features->crs), role);
    }
    if (fabs(point.y) <= 180 && fabs(point.x) <= 90) {
        return H2P_REFUSE(error,
                          "%s: %.10g cannot be a latitude, so longitude and latitude look swapped; "
                          "swap them back or, if they are not degrees, give --%scrs",
                          place, point.y, role);
    }
    return H2P_REFUSE(
        error,
        "%s: %.10g, %.10g cannot be longitude and latitude, and the file names no "
        "other CRS; give it, as in --%scrs EPSG:6677, or --crs local for plain metres",
        place, point.x, point.y, role);
}

static h2p_status refuse_size(const h2p_features *features, size_t limit, const char *what,
                              h2p_error *error) {
    return H2P_REFUSE(error,
                      "%s has more than the limit of %zu %s; simplify it or cut out the part that "
                      "you need",
                      features->label.text, limit, what);
}

static h2p_status convert_shape(h2p_features *features, h2p_error *error) {
    h2p_shape *shape = &features->shape;
    h2p_crs *crs = features->crs;
    features->first_raw_point = shape->points[0];
    for (size_t i = 0; i < shape->point_count; i++) {
        if (h2p_crs_is_in_degrees(crs) && !h2p_fits_lonlat(shape->points[i])) {
            return refuse_point(features, shape->points[i], error);
        }
        features->raw_bounds = h2p_box_with(features->raw_bounds, shape->points[i]);
    }
    h2p_status status = H2P_OK;
    if (features->kinds & H2P_POLYGONS) {
        status = h2p_shape_densify(shape, h2p_crs_straight_length(crs), h2p_crs_is_in_degrees(crs));
    }
    features->vertices += shape->point_count;
    if (status == H2P_BAD_INPUT || features->vertices > H2P_MAX_VERTICES) {
        return refuse_size(features, H2P_MAX_VERTICES, "vertices", error);
    }
    H2P_TRY(status);
    size_t converted = h2p_crs_to_lonlat(crs, shape->points, shape->point_count);
    if (converted < shape->point_count) {
        return refuse_point(features, shape->points[converted], error);
    }
    if (features->rows_given++ == 0) {
        h2p_crs_warn_of_datum(crs, features->catalogue->source, features->catalogue->warnings);
    }
    return H2P_OK;
}

h2p_status h2p_features_refuse_incomplete(h2p_features *features, h2p_error *error) {
    return H2P_REFUSE(error,
                      "%s: the file holds only a part of this outline, so its area is unknown. "
                      "Take an extract that covers all of it, or leave it out with --%swhere",
                      h2p_features_place(features), features->catalogue->source->role);
}

/* Where only polygons are wanted they make a region, which would be wrong without one of them. */
static h2p_status meet_incomplete(h2p_features *features, h2p_error *error) {
    if (features->kinds == H2P_POLYGONS && !features->gives_incomplete &&
        !features->leaves_out_incomplete) {
        return h2p_features_refuse_incomplete(features, error);
    }
    if (features->rows_incomplete++ == 0) {
        features->first_incomplete = h2p_show(h2p_features_place(features), sizeof(h2p_shown));
    }
    return H2P_OK;
}

static h2p_status refuse_nothing_found(h2p_features *features, h2p_error *error) {
    const h2p_source *source = features->catalogue->source;
    const char *label = features->label.text;
    const char *wanted = h2p_shape_kinds_name(features->kinds);
    h2p_records *records = features->records;
    if (h2p_class_of(features->layer->format) == H2P_TABLE_DATA && records->kinds == 0) {
        H2P_AUTO(h2p_text_clear) h2p_text list = {0};
        h2p_list_fields(records, false, &list);
        if ((features->kinds & H2P_POINTS) && source->role[0]) {
            h2p_text_add(&list, ". To name the coordinates yourself, use --%scolumns X,Y",
                         source->role);
        }
        return H2P_REFUSE(
            error,
            "%s has no %s: as a table it needs a header row with lon and lat (or 経度 "
            "and 緯度), x and y, or WKT, but its columns are: %s",
            label, wanted, h2p_text_string(&list));
    }
    if (features->rows_incomplete > 0) {
        return H2P_REFUSE(error,
                          "%s: the file holds only a part of this outline, and no whole one; take "
                          "an extract that covers all of it",
                          features->first_incomplete.text);
    }
    if (features->rows > 0 && features->rows_passed == 0) {
        h2p_error_set(error, "--%swhere \"%s\" matches none of the %zu features of %s",
                      source->role, h2p_show(source->where, 200).text, features->rows, label);
        h2p_explain_fields(records, source->where, error);
        return H2P_BAD_INPUT;
    }
    return H2P_REFUSE(error, "%s has no %s%s%s%s", label, wanted,
                      features->filter ? " among the features chosen" : "",
                      features->kinds_seen ? ", only " : "",
                      features->kinds_seen ? h2p_shape_kinds_name(features->kinds_seen) : "");
}

/* Degrees under a projected CRS would make a region a few metres wide. */
static bool has_wrong_projection(const h2p_features *features) {
    h2p_box box = features->raw_bounds;
    return !features->catalogue->source->crs && !h2p_crs_is_in_degrees(features->crs) &&
           h2p_crs_straight_length(features->crs) > 1 && features->vertices > 2 &&
           h2p_fits_lonlat(box.low) && h2p_fits_lonlat(box.high) &&
           h2p_distance(box.low, box.high) < 30;
}

static h2p_status finish(h2p_features *features, h2p_error *error) {
    const h2p_source *source = features->catalogue->source;
    h2p_warnings *warnings = features->catalogue->warnings;
    if (features->rows_given == 0) {
        return refuse_nothing_found(features, error);
    }
    if (has_wrong_projection(features)) {
        return H2P_REFUSE(error,
                          "%s says that it is in %s, but its numbers look like longitude and "
                          "latitude; say which is right, as in --%scrs EPSG:4326",
                          features->label.text, h2p_crs_name(features->crs), source->role);
    }
    if (h2p_crs_is_assumed(features->crs) && !features->records->is_lonlat) {
        h2p_crs_warn_of_assuming(source, warnings);
    }
    if (features->rows_incomplete > 0 && !features->gives_incomplete) {
        h2p_warn(warnings,
                 "%zu areas are left out, because the file holds only a part of their outlines. "
                 "The first is %s",
                 features->rows_incomplete, features->first_incomplete.text);
    }
    size_t shapeless = features->rows_passed - features->rows_given - features->rows_incomplete;
    if (shapeless > 0) {
        h2p_warn(warnings, "%s: left out %zu of %zu features for having no %s",
                 features->label.text, shapeless, features->rows_passed,
                 h2p_shape_kinds_name(features->kinds));
    }
    return H2P_OK;
}

h2p_status h2p_features_next(h2p_features *features, const h2p_shape **shape, h2p_error *error) {
    h2p_records *records = features->records;
    *shape = NULL;
    h2p_shape_reset(&features->shape);
    while (features->shape.point_count == 0) {
        bool found = false;
        if (records->kinds != 0) {
            H2P_TRY(records->next(records, &found, error));
        }
        if (!found) {
            return finish(features, error);
        }
        if (++features->rows > H2P_MAX_ROWS) {
            return refuse_size(features, H2P_MAX_ROWS, "features", error);
        }
        if (features->filter && !h2p_filter_passes(features->filter)) {
            continue;
        }
        features->rows_passed++;
        H2P_TRY(records->shape(records, features->kinds, &features->shape, &features->kinds_seen,
                               error));
        H2P_TRY(records->is_incomplete ? meet_incomplete(features, error) : H2P_OK);
        if (records->is_incomplete && features->gives_incomplete) {
            *shape = &features->shape;
            return H2P_OK;
        }
    }
    H2P_TRY(convert_shape(features, error));
    *shape = &features->shape;
    return H2P_OK;
}
