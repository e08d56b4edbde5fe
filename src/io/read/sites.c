#include "io/read/sites.h"

#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "base/memory.h"
#include "io/features/feature_reader.h"
#include "io/features/field_store.h"
#include "io/read/axis_order.h"

typedef struct {
    h2p_point at;
    size_t fields;
    size_t number; /* its line, or which feature it is */
    h2p_station_type type;
} site;

struct h2p_site_file {
    h2p_shown label;
    h2p_shown role;
    const char *counted_in;
    bool is_local;
    site *sites;
    size_t count;
    size_t capacity;
    size_t typed;
    h2p_field_store fields;
    h2p_axis_order swap;
};

/* H2P_STATION_TYPES where it names none. */
static h2p_station_type type_named(const char *name) {
    h2p_station_type type = H2P_GAS;
    while (type < H2P_STATION_TYPES && strcasecmp(name, h2p_station_type_name(type)) != 0) {
        type++;
    }
    return type;
}

static h2p_status add_sites(h2p_site_file *file, h2p_features *features, const h2p_shape *shape,
                            size_t type_field, h2p_error *error) {
    if (file->count + shape->point_count > H2P_MAX_STATIONS) {
        return H2P_REFUSE(error, "%s has more than the limit of %zu sites; choose with --%swhere",
                          file->label.text, H2P_MAX_STATIONS, file->role.text);
    }
    bool is_table = h2p_class_of(features->layer->format) == H2P_TABLE_DATA;
    file->counted_in = is_table ? "line" : "feature";
    site added = {.number = is_table ? (size_t)features->records->id : features->rows,
                  .type = type_named(
                      type_field == H2P_NO_COLUMN ? "" : h2p_features_text(features, type_field))};
    H2P_TRY(h2p_field_store_add(&file->fields, features, &added.fields));
    h2p_axis_order_add(&file->swap, features);
    H2P_NEED(H2P_RESERVE(file->sites, file->capacity, file->count + shape->point_count));
    for (size_t i = 0; i < shape->point_count; i++) {
        added.at = shape->points[i];
        file->sites[file->count++] = added;
        file->typed += added.type != H2P_STATION_TYPES;
    }
    return H2P_OK;
}

static int compare_spots(const void *left, const void *right) {
    const site *a = left;
    const site *b = right;
    if (a->at.x != b->at.x) {
        return a->at.x < b->at.x ? -1 : 1;
    }
    if (a->at.y != b->at.y) {
        return a->at.y < b->at.y ? -1 : 1;
    }
    return (a->number > b->number) - (a->number < b->number);
}

static h2p_status warn_of_shared_spots(const h2p_site_file *file, h2p_warnings *warnings) {
    H2P_AUTO_FREE site *sorted = H2P_NEW(site, file->count);
    H2P_NEED(sorted && file->sites);
    memcpy(sorted, file->sites, file->count * sizeof *sorted);
    qsort(sorted, file->count, sizeof *sorted, compare_spots);
    size_t repeats = 0;
    size_t first = 0;
    for (size_t i = 1; i < file->count; i++) {
        if (h2p_same_point(sorted[i].at, sorted[i - 1].at)) {
            first = repeats++ == 0 || sorted[i].number < sorted[first].number ? i : first;
        }
    }
    if (repeats > 0) {
        h2p_warn(
            warnings,
            "%s: %zu of %zu sites duplicate the position of another (first %s %zu, of %s %zu); "
            "stations at one spot share a catchment",
            file->label.text, repeats, file->count, file->counted_in, sorted[first].number,
            file->counted_in, sorted[first - 1].number);
    }
    return H2P_OK;
}

static h2p_status read_sites(h2p_site_file *file, const h2p_source *source, h2p_warnings *warnings,
                             h2p_error *error) {
    H2P_AUTO(h2p_features_close) h2p_features *features = NULL;
    H2P_TRY(h2p_features_open(source, &(h2p_feature_request){.kinds = H2P_POINTS}, warnings,
                              &features, error));
    file->label = features->label;
    file->role = h2p_show(source->role, 60);
    file->is_local = h2p_features_are_local(features);
    H2P_TRY(h2p_field_store_start(&file->fields, features));
    size_t type_field = h2p_find_column(h2p_features_field_names(features),
                                        h2p_features_field_count(features), "type");
    const h2p_shape *shape = NULL;
    do {
        H2P_TRY(h2p_features_next(features, &shape, error));
        H2P_TRY(shape ? add_sites(file, features, shape, type_field, error) : H2P_OK);
    } while (shape);
    if (file->typed > 0 && file->typed < file->count) {
        h2p_warn(warnings,
                 "%s: types are ignored, since %zu of %zu sites have none of gas, hybrid and "
                 "hydrogen as theirs",
                 file->label.text, file->count - file->typed, file->count);
    }
    return warn_of_shared_spots(file, warnings);
}

h2p_status h2p_site_file_read(const h2p_source *source, h2p_warnings *warnings,
                              h2p_site_file **file, h2p_error *error) {
    *file = H2P_NEW(h2p_site_file, 1);
    H2P_NEED(*file);
    h2p_status status = read_sites(*file, source, warnings, error);
    if (status != H2P_OK) {
        h2p_site_file_free(*file);
        *file = NULL;
    }
    return status;
}

void h2p_site_file_free(h2p_site_file *file) {
    if (file) {
        free(file->sites);
        h2p_field_store_clear(&file->fields);
    }
    free(file);
}

bool h2p_site_file_has_types(const h2p_site_file *file) {
    return file->typed == file->count;
}

json_t *h2p_site_file_fields(const h2p_site_file *file, size_t row) {
    return h2p_field_store_get(&file->fields, file->sites[row].fields);
}

typedef struct {
    double far_m;
    size_t inside;
    size_t far;
    size_t first_far;
    double nearest_m;
} spread;

static h2p_status judge_spread(const h2p_site_file *file, const h2p_boundary *boundary,
                               spread found, h2p_warnings *warnings, h2p_error *error) {
    const char *label = file->label.text;
    if (found.far == file->count) {
        if (h2p_axis_order_fits(&file->swap, boundary, found.far_m)) {
            return H2P_REFUSE(error, "%s: every site is far from the region, and " H2P_SWAP_ADVICE,
                              label);
        }
        return H2P_REFUSE(error,
                          "%s: every site is far from the region, the nearest by %.0f km; check "
                          "that it is the right file, and its CRS (--%scrs)",
                          label, found.nearest_m / H2P_M_PER_KM, file->role.text);
    }
    if (found.inside == 0 && h2p_axis_order_fits(&file->swap, boundary, 0)) {
        if (file->count >= 3) {
            return H2P_REFUSE(error, "%s: no site is in the region, and " H2P_SWAP_ADVICE, label);
        }
        h2p_warn(warnings, "%s: no site is in the region; are the coordinates swapped?", label);
    }
    if (found.far > 0) {
        h2p_warn(
            warnings,
            "%s: %zu of %zu sites lie over %.3g km from the region, the first at %s %zu; check "
            "their coordinates",
            label, found.far, file->count, found.far_m / H2P_M_PER_KM, file->counted_in,
            file->sites[found.first_far].number);
    }
    return H2P_OK;
}

h2p_status h2p_site_file_place(const h2p_site_file *file, const h2p_boundary *boundary,
                               h2p_origin origin, bool only_inside, h2p_warnings *warnings,
                               h2p_layout *layout, h2p_error *error) {
    H2P_TRY(h2p_boundary_check_plane(boundary, file->is_local, file->label.text, error));
    const h2p_region *region = &boundary->region;
    /* A village's nearest station may well be in the next town. */
    double across_m = h2p_distance(region->bounds.low, region->bounds.high);
    spread found = {.far_m = file->is_local ? 10 * across_m : h2p_max(across_m, 30e3),
                    .nearest_m = HUGE_VAL};
    for (size_t i = 0; i < file->count; i++) {
        h2p_point at = file->sites[i].at;
        if (only_inside && !h2p_boundary_may_meet(boundary, (h2p_box){at, at})) {
            continue;
        }
        H2P_TRY(h2p_frame_project(boundary->frame, &at, 1, error));
        double away_m = h2p_region_covers(region, at) ? 0 : h2p_region_distance_m(region, at);
        found.inside += away_m == 0;
        found.first_far = found.far == 0 ? i : found.first_far;
        found.far += away_m > found.far_m;
        found.nearest_m = h2p_min(found.nearest_m, away_m);
        if (away_m == 0 || !only_inside) {
            h2p_station_type type =
                h2p_site_file_has_types(file) ? file->sites[i].type : H2P_HYDROGEN;
            H2P_TRY(h2p_layout_add(layout, (h2p_station){at, type, origin, i}));
        }
    }
    return only_inside ? H2P_OK : judge_spread(file, boundary, found, warnings, error);
}
