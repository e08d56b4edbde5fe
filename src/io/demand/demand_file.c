#include "io/demand/demand_file.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "base/memory.h"
#include "base/random.h"
#include "io/demand/raster.h"
#include "io/demand/weight_field.h"
#include "io/features/feature_reader.h"
#include "io/read/axis_order.h"

typedef struct {
    h2p_box box;
    size_t end_part; /* it starts where the one before ends */
    double count;    /* NaN if it is missing */
} zone;

struct h2p_demand_file {
    h2p_shown label;
    h2p_raster raster; /* where its `input` is set, the rest is empty */
    bool is_local;
    double total;
    h2p_shape shapes;
    zone *zones;
    size_t zone_count;
    size_t zone_capacity;
    h2p_axis_order swap;

    size_t code_length;     /* of its grid squares; 0 in any other file */
    uint64_t *fingerprints; /* by zone: a hash of all that its row says */
    size_t fingerprint_capacity;
    uint64_t *sorted_fingerprints;
};

static h2p_status note_square(h2p_demand_file *file, h2p_features *features) {
    uint64_t fingerprint = 0;
    for (size_t i = 0; i < h2p_features_field_count(features); i++) {
        const char *cell = h2p_features_text(features, i);
        do {
            fingerprint = h2p_derive_seed(fingerprint, (unsigned char)*cell);
        } while (*cell++);
    }
    H2P_NEED(H2P_RESERVE(file->fingerprints, file->fingerprint_capacity, file->zone_count + 1));
    file->fingerprints[file->zone_count] = fingerprint;
    file->code_length = strlen(h2p_features_text(features, features->records->location[0]));
    return H2P_OK;
}

static h2p_status read_count(h2p_features *features, size_t field, bool is_area, double *count,
                             h2p_error *error) {
    if (field == H2P_NO_COLUMN) {
        *count = 1;
        return is_area ? H2P_REFUSE(error,
                                    "%s has no numeric field to take counts from; name one with "
                                    "--weight (`h2plan inspect` lists them)",
                                    features->label.text)
                       : H2P_OK;
    }
    return h2p_read_count(features, field, count, error);
}

static h2p_status add_zone(h2p_demand_file *file, h2p_features *features, const h2p_shape *shape,
                           size_t field, h2p_error *error) {
    bool is_area = false;
    for (size_t i = 0; i < shape->part_count; i++) {
        is_area |= shape->parts[i].kind == H2P_POLYGONS;
    }
    double count = NAN;
    H2P_TRY(read_count(features, field, is_area, &count, error));
    H2P_TRY(h2p_shape_append(&file->shapes, shape, is_area ? H2P_POLYGONS : H2P_POINTS));
    H2P_TRY(features->records->is_grid ? note_square(file, features) : H2P_OK);
    H2P_NEED(H2P_RESERVE(file->zones, file->zone_capacity, file->zone_count + 1));
    file->zones[file->zone_count++] =
        (zone){h2p_box_around(shape->points, shape->point_count), file->shapes.part_count, count};
    file->total += isnan(count) ? 0 : count;
    h2p_axis_order_add(&file->swap, features);
    return H2P_OK;
}

static int compare_fingerprints(const void *left, const void *right) {
    uint64_t a = *(const uint64_t *)left;
    uint64_t b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

static h2p_status read_zones(h2p_demand_file *file, h2p_features *features,
                             const char *weight_field, h2p_error *error) {
    file->is_local = h2p_features_are_local(features);
    size_t field = H2P_NO_COLUMN;
    if (features->records->kinds != 0) {
        H2P_TRY(h2p_choose_weight_field(features, weight_field, &field, error));
    }
    const h2p_shape *shape = NULL;
    do {
        H2P_TRY(h2p_features_next(features, &shape, error));
        H2P_TRY(shape ? add_zone(file, features, shape, field, error) : H2P_OK);
    } while (shape);
    if (field == H2P_NO_COLUMN) {
        h2p_warn(features->catalogue->warnings,
                 "%s has no field of counts, so each point counts as one", file->label.text);
    }
    if (file->fingerprints) {
        file->sorted_fingerprints = H2P_NEW(uint64_t, file->zone_count);
        H2P_NEED(file->sorted_fingerprints);
        memcpy(file->sorted_fingerprints, file->fingerprints, file->zone_count * sizeof(uint64_t));
        qsort(file->sorted_fingerprints, file->zone_count, sizeof(uint64_t), compare_fingerprints);
    }
    return H2P_OK;
}

static h2p_status read_file(h2p_demand_file *file, const h2p_source *source,
                            const char *weight_field, h2p_warnings *warnings, h2p_error *error) {
    const unsigned kinds = H2P_POINTS | H2P_POLYGONS;
    H2P_AUTO(h2p_catalogue_close) h2p_catalogue *catalogue = NULL;
    H2P_TRY(h2p_catalogue_open(source, NULL, warnings, &catalogue, error));
    const h2p_layer *layer = NULL;
    H2P_TRY(h2p_choose_layer(catalogue, kinds | H2P_RASTERS, &layer, error));
    file->label = h2p_catalogue_label(catalogue, layer);
    if (h2p_class_of(layer->format) == H2P_RASTER_DATA) {
        H2P_TRY(h2p_raster_open(&file->raster, catalogue, layer, weight_field, error));
        file->total = file->raster.total;
        return H2P_OK;
    }
    H2P_AUTO(h2p_features_close) h2p_features *features = NULL;
    H2P_TRY(h2p_features_of_layer(catalogue, layer, kinds, &features, error));
    return read_zones(file, features, weight_field, error);
}

h2p_status h2p_demand_file_read(const h2p_source *source, const char *weight_field,
                                h2p_warnings *warnings, h2p_demand_file **file, h2p_error *error) {
    *file = H2P_NEW(h2p_demand_file, 1);
    H2P_NEED(*file);
    h2p_status status = read_file(*file, source, weight_field, warnings, error);
    if (status != H2P_OK) {
        h2p_demand_file_free(*file);
        *file = NULL;
    }
    return status;
}

void h2p_demand_file_free(h2p_demand_file *file) {
    if (file) {
        h2p_raster_clear(&file->raster);
        h2p_shape_clear(&file->shapes);
        free(file->zones);
        free(file->fingerprints);
        free(file->sorted_fingerprints);
    }
    free(file);
}

/* Downloads that overlap repeat a square's whole row. Where they give it different rows, each has
   its own prefecture's share of it, and they add up. */
static bool is_repeated(h2p_demand_file *const *files, size_t index, size_t row) {
    for (size_t i = 0; files[index]->fingerprints && i < index; i++) {
        if (files[i]->sorted_fingerprints &&
            bsearch(&files[index]->fingerprints[row], files[i]->sorted_fingerprints,
                    files[i]->zone_count, sizeof(uint64_t), compare_fingerprints)) {
            return true;
        }
    }
    return false;
}

static h2p_status pour_zones(h2p_demand_file *const *files, size_t index, h2p_demand_sink *sink,
                             double *given, h2p_warnings *warnings, h2p_error *error) {
    const h2p_demand_file *file = files[index];
    H2P_TRY(h2p_boundary_check_plane(sink->boundary, file->is_local, file->label.text, error));
    size_t repeated = 0;
    for (size_t i = 0; i < file->zone_count; i++) {
        const zone *present = &file->zones[i];
        if (is_repeated(files, index, i)) {
            repeated++;
            *given -= isnan(present->count) ? 0 : present->count;
        } else if (h2p_boundary_may_meet(sink->boundary, present->box)) {
            H2P_TRY(h2p_demand_sink_add(sink, &file->shapes, i > 0 ? present[-1].end_part : 0,
                                        present->end_part, present->count, error));
        }
    }
    if (repeated > 0) {
        h2p_warn(warnings, "%s repeats %zu grid squares of an earlier file; they count once",
                 file->label.text, repeated);
    }
    if (index > 0 && file->code_length && files[index - 1]->code_length &&
        file->code_length != files[index - 1]->code_length) {
        h2p_warn(warnings,
                 "%s and %s have squares of different sizes; where they overlap, they add",
                 files[index - 1]->label.text, file->label.text);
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

h2p_status h2p_demand_from_files(h2p_demand_file *const *files, size_t file_count,
                                 const h2p_boundary *boundary, h2p_warnings *warnings,
                                 h2p_demand *demand, h2p_error *error) {
    H2P_AUTO(h2p_demand_sink_close) h2p_demand_sink sink = {0};
    H2P_TRY(h2p_demand_sink_open(&sink, boundary, demand));
    demand->is_disjoint = file_count == 1 && files[0]->raster.input;
    double given = 0;
    for (size_t i = 0; i < file_count; i++) {
        given += files[i]->total;
        H2P_TRY(files[i]->raster.input ? h2p_raster_pour(&files[i]->raster, &sink, error)
                                       : pour_zones(files, i, &sink, &given, warnings, error));
    }
    if (!(demand->total > 0)) {
        return refuse_empty(files[0], file_count, &sink, error);
    }
    double outside = given - demand->total;
    demand->outside = outside < 1e-9 * given ? 0 : outside;
    warn_of_flaws(&sink, warnings);
    return h2p_demand_finish(demand);
}
