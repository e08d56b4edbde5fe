#include "io/read/boundary_file.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "io/features/feature_reader.h"

/* One region's bad number must not stop the others, so it is kept until that region is asked. */
static h2p_status read_number(h2p_features *features, size_t field, h2p_boundary_feature *feature) {
    h2p_error problem;
    h2p_status status = h2p_features_number(features, field, &feature->number, &problem);
    if (status == H2P_OK && feature->number < 0) {
        status = H2P_REFUSE(&problem, "%s: %s is negative (%g)", h2p_features_place(features),
                            H2P_VALUE(h2p_features_field_names(features)[field]), feature->number);
    }
    if (status != H2P_BAD_INPUT) {
        return status;
    }
    feature->bad_number = strdup(problem.message);
    return feature->bad_number ? H2P_OK : H2P_NO_MEMORY;
}

static h2p_status add_feature(h2p_boundary_file *file, h2p_features *features,
                              const h2p_shape *shape, size_t by, size_t number) {
    H2P_NEED(H2P_RESERVE(file->features, file->feature_capacity, file->feature_count + 1));
    size_t first_part = file->rings.part_count;
    H2P_TRY(h2p_shape_append(&file->rings, shape, H2P_POLYGONS));
    h2p_boundary_feature *feature = &file->features[file->feature_count++];
    *feature = (h2p_boundary_feature){
        .name = strdup(by == H2P_NO_COLUMN ? "" : h2p_features_text(features, by)),
        .first_part = first_part,
        .end_part = file->rings.part_count,
        .unclosed_rings = shape->unclosed_rings,
        .number = NAN};
    H2P_NEED(feature->name);
    H2P_TRY(h2p_field_store_add(&file->fields, features, &feature->fields));
    if (features->records->is_incomplete) {
        h2p_error problem;
        h2p_features_refuse_incomplete(features, &problem);
        feature->bad_outline = strdup(problem.message);
        H2P_NEED(feature->bad_outline);
    }
    return number == H2P_NO_COLUMN ? H2P_OK : read_number(features, number, feature);
}

static int compare_features(const void *left, const void *right) {
    const h2p_boundary_feature *a = left;
    const h2p_boundary_feature *b = right;
    int order = strcmp(a->name, b->name);
    return order != 0 ? order : (a->first_part > b->first_part) - (a->first_part < b->first_part);
}

static void feature_clear(h2p_boundary_feature *feature) {
    free(feature->name);
    free(feature->bad_outline);
    free(feature->bad_number);
}

/* An extract cuts the neighbours of what it covers, and they are not what --by is meant for. A
   region that has whole features too stays, to be refused when it is asked for. */
static void drop_cut_regions(h2p_boundary_file *file, h2p_warnings *warnings) {
    enum { MOST_LISTED_BYTES = 300 };
    H2P_AUTO(h2p_text_clear) h2p_text names = {0};
    h2p_boundary_feature *features = file->features;
    size_t kept = 0;
    for (size_t first = 0, end = 0; first < file->feature_count; first = end) {
        bool is_cut = true;
        for (; end < file->feature_count && !strcmp(features[end].name, features[first].name);
             end++) {
            is_cut = is_cut && features[end].bad_outline;
        }
        if (is_cut && names.length < MOST_LISTED_BYTES) {
            h2p_text_add(&names, "%s\"%s\"", names.length ? ", " : "",
                         H2P_VALUE(features[first].name));
            h2p_text_add(&names, "%s", names.length < MOST_LISTED_BYTES ? "" : ", …");
        }
        for (size_t i = first; i < end; i++) {
            if (is_cut) {
                feature_clear(&features[i]);
            } else {
                features[kept++] = features[i];
            }
        }
    }
    if (kept < file->feature_count) {
        h2p_warn(warnings, "%s holds only a part of these regions, so they are left out: %s",
                 file->label.text, h2p_text_string(&names));
    }
    file->feature_count = kept;
}

static h2p_status group_regions(h2p_boundary_file *file, h2p_warnings *warnings) {
    file->region_starts = H2P_NEW(size_t, file->feature_count + 1);
    H2P_NEED(file->region_starts && file->features);
    qsort(file->features, file->feature_count, sizeof *file->features, compare_features);
    drop_cut_regions(file, warnings);
    for (size_t i = 0; i < file->feature_count; i++) {
        if (i == 0 || strcmp(file->features[i].name, file->features[i - 1].name) != 0) {
            file->region_starts[file->region_count++] = i;
        }
    }
    file->region_starts[file->region_count] = file->feature_count;
    return H2P_OK;
}

static h2p_status read_features(h2p_boundary_file *file, h2p_features *features,
                                const char *by_field, const char *number_field, h2p_error *error) {
    size_t by = H2P_NO_COLUMN;
    size_t number = H2P_NO_COLUMN;
    if (by_field) {
        H2P_TRY(h2p_features_find_field(features, by_field, "--by", &by, error));
        features->gives_incomplete = true;
    } else {
        H2P_TRY(h2p_field_store_start(&file->fields, features));
    }
    if (number_field) {
        H2P_TRY(h2p_features_find_field(features, number_field, "the vehicles", &number, error));
    }
    for (;;) {
        const h2p_shape *shape = NULL;
        H2P_TRY(h2p_features_next(features, &shape, error));
        if (!shape) {
            return group_regions(file, features->catalogue->warnings);
        }
        H2P_TRY(add_feature(file, features, shape, by, number));
    }
}

h2p_status h2p_boundary_file_of(h2p_features *features, const char *by_field,
                                const char *number_field, h2p_boundary_file **file,
                                h2p_error *error) {
    *file = H2P_NEW(h2p_boundary_file, 1);
    H2P_NEED(*file);
    **file = (h2p_boundary_file){.label = features->label,
                                 .crs = h2p_show(h2p_crs_name(features->crs), sizeof(h2p_shown)),
                                 .number_field = h2p_show(number_field ? number_field : "", 60),
                                 .is_local = h2p_features_are_local(features)};
    h2p_status status = read_features(*file, features, by_field, number_field, error);
    if (status != H2P_OK) {
        h2p_boundary_file_free(*file);
        *file = NULL;
    }
    return status;
}

h2p_status h2p_boundary_file_read(const h2p_source *source, const char *by_field,
                                  const char *number_field, h2p_warnings *warnings,
                                  h2p_boundary_file **file, h2p_error *error) {
    *file = NULL;
    H2P_AUTO(h2p_features_close) h2p_features *features = NULL;
    H2P_TRY(h2p_features_open(source, &(h2p_feature_request){.kinds = H2P_POLYGONS}, warnings,
                              &features, error));
    return h2p_boundary_file_of(features, by_field, number_field, file, error);
}

void h2p_boundary_file_free(h2p_boundary_file *file) {
    if (!file) {
        return;
    }
    for (size_t i = 0; i < file->feature_count; i++) {
        feature_clear(&file->features[i]);
    }
    free(file->features);
    free(file->region_starts);
    h2p_shape_clear(&file->rings);
    h2p_field_store_clear(&file->fields);
    free(file);
}

size_t h2p_boundary_file_count(const h2p_boundary_file *file) {
    return file->region_count;
}

const char *h2p_boundary_file_name(const h2p_boundary_file *file, size_t index) {
    return file->features[file->region_starts[index]].name;
}

h2p_status h2p_boundary_file_number(const h2p_boundary_file *file, size_t index,
                                    h2p_warnings *warnings, double *number, h2p_error *error) {
    size_t given = 0;
    double sum = 0;
    bool are_alike = true;
    for (size_t i = file->region_starts[index]; i < file->region_starts[index + 1]; i++) {
        const h2p_boundary_feature *feature = &file->features[i];
        if (feature->bad_number) {
            return H2P_REFUSE(error, "%s", feature->bad_number);
        }
        if (!isnan(feature->number)) {
            are_alike = are_alike && (given++ == 0 || feature->number == *number);
            *number = feature->number;
            sum += feature->number;
        }
    }
    if (given == 0) {
        return H2P_REFUSE(error, "%s gives no %s for \"%s\"", file->label.text,
                          file->number_field.text, H2P_VALUE(h2p_boundary_file_name(file, index)));
    }
    /* A table joined to one record for each island repeats the whole region's figure. */
    if (given > 1) {
        h2p_warn(warnings,
                 are_alike ? "the region's features all give one value of %s, which was taken once"
                           : "the region's features give different values of %s, which were added",
                 file->number_field.text);
    }
    *number = are_alike ? *number : sum;
    return H2P_OK;
}
