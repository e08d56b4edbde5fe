#include "io/demand/demand_zones.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/random.h"
#include "io/demand/weight_field.h"
#include "io/features/feature_reader.h"
#include "io/table/id_keys.h"

static uint64_t hash_point(uint64_t hash, h2p_point point) {
    uint64_t bits[2];
    memcpy(bits, &point, sizeof bits);
    return h2p_derive_seed(h2p_derive_seed(hash, bits[0]), bits[1]);
}

static h2p_status mark_square(h2p_demand_file *file, h2p_features *features, h2p_box box) {
    h2p_square_marks marks = {hash_point(hash_point(0, box.low), box.high), 0};
    for (size_t i = 0; i < h2p_features_field_count(features); i++) {
        marks.row = h2p_hash_text(marks.row, h2p_features_text(features, i));
    }
    H2P_NEED(H2P_RESERVE(file->squares, file->square_capacity, file->zone_count));
    file->squares[file->zone_count - 1] = marks;
    return H2P_OK;
}

/* Its count is left missing. */
static h2p_status add_zone(h2p_demand_file *file, h2p_features *features, const h2p_shape *shape) {
    bool is_area = false;
    for (size_t i = 0; i < shape->part_count; i++) {
        is_area |= shape->parts[i].kind == H2P_POLYGONS;
    }
    file->has_points |= !is_area;
    size_t first_part = file->shapes.part_count;
    H2P_TRY(h2p_shape_append(&file->shapes, shape, is_area ? H2P_POLYGONS : H2P_POINTS));
    H2P_NEED(H2P_RESERVE(file->zones, file->zone_capacity, file->zone_count + 1));
    file->zones[file->zone_count++] =
        (h2p_file_zone){h2p_box_around(shape->points, shape->point_count), first_part,
                        file->shapes.part_count, NAN};
    h2p_axis_order_add(&file->swap, features);
    return H2P_OK;
}

static h2p_status count_last_zone(h2p_demand_file *file, h2p_features *features, size_t field,
                                  h2p_error *error) {
    h2p_file_zone *zone = &file->zones[file->zone_count - 1];
    zone->count = 1;
    if (field != H2P_NO_COLUMN) {
        H2P_TRY(h2p_read_count(features, field, &zone->count, error));
    } else if (file->shapes.parts[zone->first_part].kind == H2P_POLYGONS) {
        return H2P_REFUSE(error,
                          "%s has no numeric field to take counts from; name one with --weight "
                          "(`h2plan inspect` lists them), or give a table of them as --counts",
                          features->label.text);
    }
    file->total += isnan(zone->count) ? 0 : zone->count;
    return features->records->is_grid ? mark_square(file, features, zone->box) : H2P_OK;
}

static h2p_status next_shape(h2p_features *features, const h2p_shape **shape, h2p_error *error) {
    h2p_status status = h2p_features_next(features, shape, error);
    if (status == H2P_BAD_INPUT && features->records->kinds == 0 && error) {
        h2p_error_set(error,
                      "%s. If it has counts by id, give it as --counts, and the shapes as "
                      "--demand",
                      error->message);
    }
    return status;
}

static h2p_status read_zones(h2p_demand_file *file, h2p_features *features,
                             const char *weight_field, h2p_error *error) {
    size_t field = H2P_NO_COLUMN;
    if (features->records->kinds != 0) {
        H2P_TRY(h2p_choose_weight_field(features, weight_field, &field, error));
    }
    const h2p_shape *shape = NULL;
    do {
        H2P_TRY(next_shape(features, &shape, error));
        H2P_TRY(shape ? add_zone(file, features, shape) : H2P_OK);
        H2P_TRY(shape ? count_last_zone(file, features, field, error) : H2P_OK);
    } while (shape);
    if (field == H2P_NO_COLUMN) {
        h2p_warn(features->catalogue->warnings,
                 "%s has no field of counts, so each point counts as one", file->label.text);
    }
    return H2P_OK;
}

/* Where the counts come from: the file's own field, or else a table. */
typedef struct {
    const char *weight_field;
    const h2p_count_table *table;
    bool *is_used;
} count_source;

static h2p_status read_joined_zones(h2p_demand_file *file, h2p_features *features,
                                    count_source counts, h2p_error *error) {
    H2P_AUTO(h2p_id_table_clear) h2p_id_table ids = {0};
    H2P_TRY(h2p_id_table_start(&ids, features, H2P_NO_COLUMN, counts.table->join));
    const h2p_shape *shape = NULL;
    do {
        H2P_TRY(next_shape(features, &shape, error));
        H2P_TRY(shape ? add_zone(file, features, shape) : H2P_OK);
        H2P_TRY(shape ? h2p_id_table_add_row(&ids, features) : H2P_OK);
    } while (shape);
    if (file->has_points && (features->kinds_seen & H2P_POLYGONS)) {
        return H2P_REFUSE(error,
                          "%s has both points and polygons; for --counts, choose one kind with "
                          "--demand-where",
                          file->label.text);
    }
    return h2p_join_zones(file, &ids, counts.table, counts.is_used, features->catalogue->warnings,
                          error);
}

static h2p_status read_file(h2p_demand_file *file, const h2p_source *source, count_source counts,
                            h2p_warnings *warnings, h2p_error *error) {
    const unsigned kinds = H2P_POINTS | H2P_POLYGONS;
    H2P_AUTO(h2p_catalogue_close) h2p_catalogue *catalogue = NULL;
    H2P_TRY(h2p_catalogue_open(source, false, warnings, &catalogue, error));
    const h2p_layer *layer = NULL;
    H2P_TRY(h2p_choose_layer(catalogue, kinds | H2P_RASTERS, &layer, error));
    file->label = h2p_catalogue_label(catalogue, layer);
    if (h2p_class_of(layer->format) == H2P_RASTER_DATA) {
        if (counts.table) {
            return H2P_REFUSE(error, "%s is a raster, which has no ids to join --counts to",
                              file->label.text);
        }
        H2P_TRY(h2p_raster_open(&file->raster, catalogue, layer, counts.weight_field, error));
        file->total = file->raster.total;
        return H2P_OK;
    }
    H2P_AUTO(h2p_features_close) h2p_features *features = NULL;
    H2P_TRY(h2p_features_of_layer(catalogue, layer, kinds, &features, error));
    file->is_local = h2p_features_are_local(features);
    file->has_japanese_squares = features->records->is_grid && features->records->is_lonlat;
    return counts.table ? read_joined_zones(file, features, counts, error)
                        : read_zones(file, features, counts.weight_field, error);
}

static h2p_status make_file(const h2p_source *source, count_source counts, h2p_warnings *warnings,
                            h2p_demand_file **file, h2p_error *error) {
    *file = H2P_NEW(h2p_demand_file, 1);
    H2P_NEED(*file);
    h2p_status status = read_file(*file, source, counts, warnings, error);
    if (status != H2P_OK) {
        h2p_demand_file_free(*file);
        *file = NULL;
    }
    return status;
}

h2p_status h2p_demand_file_read(const h2p_source *source, const char *weight_field,
                                h2p_warnings *warnings, h2p_demand_file **file, h2p_error *error) {
    return make_file(source, (count_source){.weight_field = weight_field}, warnings, file, error);
}

h2p_status h2p_demand_file_join(const h2p_source *source, const h2p_count_table *counts,
                                bool *is_used, h2p_warnings *warnings, h2p_demand_file **file,
                                h2p_error *error) {
    return make_file(source, (count_source){NULL, counts, is_used}, warnings, file, error);
}

void h2p_demand_file_free(h2p_demand_file *file) {
    if (file) {
        h2p_raster_clear(&file->raster);
        h2p_shape_clear(&file->shapes);
        free(file->zones);
        free(file->squares);
    }
    free(file);
}
