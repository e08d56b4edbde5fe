#include "io/read/road_file.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "io/features/features.h"
#include "io/read/road_rules.h"

struct h2p_road_file {
    char *name;
    bool is_local;
    h2p_road_lines lines; /* as drawn, and in lon/lat unless local */
    h2p_road_use *uses;   /* by line */
    size_t use_capacity;
    bool has_geofabrik_letters;
};

typedef struct {
    h2p_features *features;
    size_t field_of[H2P_ROAD_TAGS];
    size_t other_tags;
    bool needs_class;
    size_t closed_count;
    size_t unknown_count;
    char first_unknown[256];
} road_reader;

static void reader_clear(road_reader *reader) {
    h2p_features_close(&reader->features);
}

static void find_fields(road_reader *reader, h2p_road_file *file) {
    const char *const *names = h2p_features_field_names(reader->features);
    size_t count = h2p_features_field_count(reader->features);
    /* A shapefile cuts names at ten letters, and Geofabrik's calls the class fclass. */
    static const char *const usual_names[H2P_ROAD_TAGS] = {
        [H2P_TAG_HIGHWAY] = "highway|fclass", [H2P_TAG_MOTOR_VEHICLE] = "motor_vehicle|motor_vehi"};
    for (h2p_road_tag tag = 0; tag < H2P_ROAD_TAGS; tag++) {
        reader->field_of[tag] = h2p_find_column(
            names, count, usual_names[tag] ? usual_names[tag] : h2p_road_tag_key(tag));
    }
    file->has_geofabrik_letters = h2p_find_column(names, count, "fclass") != H2P_NO_COLUMN;
    reader->other_tags = h2p_find_column(names, count, "other_tags");
    /* A layer saved from GDAL's OpenStreetMap lines still has its rivers and railways. */
    reader->needs_class = h2p_features_are_osm(reader->features) ||
                          (reader->field_of[H2P_TAG_HIGHWAY] != H2P_NO_COLUMN &&
                           h2p_find_column(names, count, "waterway|railway") != H2P_NO_COLUMN);
}

static h2p_road_tags read_tags(road_reader *reader) {
    h2p_road_tags tags = {0};
    for (h2p_road_tag tag = 0; tag < H2P_ROAD_TAGS; tag++) {
        if (reader->field_of[tag] != H2P_NO_COLUMN) {
            h2p_road_tags_set(&tags, tag,
                              h2p_features_text(reader->features, reader->field_of[tag]));
        }
    }
    if (reader->other_tags != H2P_NO_COLUMN) {
        h2p_road_tags_add_others(&tags, h2p_features_text(reader->features, reader->other_tags));
    }
    return tags;
}

static h2p_status take_road(road_reader *reader, const h2p_shape *shape, h2p_road_file *file) {
    h2p_road_tags tags = read_tags(reader);
    h2p_road_use use = h2p_road_use_of(&tags, reader->needs_class);
    if (use == H2P_CLOSED_TO_CARS) {
        reader->closed_count++;
        return H2P_OK;
    }
    if (use == H2P_UNKNOWN_ONEWAY && reader->unknown_count++ == 0) {
        h2p_format(reader->first_unknown, sizeof reader->first_unknown, "%s",
                   h2p_features_place(reader->features));
    }
    file->has_geofabrik_letters |= use == H2P_LETTER_B;
    for (const h2p_part *part = shape->parts; part < shape->parts + shape->part_count; part++) {
        H2P_NEED(H2P_RESERVE(file->uses, file->use_capacity, file->lines.line_count + 1));
        file->uses[file->lines.line_count] = use;
        h2p_road_line line = {.count = part->count, .is_off_ground = h2p_road_is_off_ground(&tags)};
        H2P_TRY(h2p_road_lines_add(&file->lines, shape->points + part->first, line, false));
    }
    return H2P_OK;
}

static void warn_of_rules(const road_reader *reader, const char *name, h2p_warnings *warnings) {
    if (reader->closed_count > 0 && !reader->needs_class) {
        h2p_warn(warnings,
                 "%s: %zu lines are left out, since their highway or access field closes "
                 "them to cars.",
                 name, reader->closed_count);
    }
    if (reader->unknown_count > 0) {
        h2p_warn(warnings,
                 "%zu roads are taken as two-way, since their oneway value is none of yes, no and "
                 "-1. The first is %s.",
                 reader->unknown_count, reader->first_unknown);
    }
}

static h2p_status read_roads(const h2p_source *source, h2p_warnings *warnings, h2p_road_file *file,
                             h2p_error *error) {
    H2P_AUTO(reader_clear) road_reader reader = {0};
    const h2p_feature_request request = {.kinds = H2P_LINES};
    H2P_TRY(h2p_features_open(source, &request, warnings, &reader.features, error));
    file->is_local = h2p_features_are_local(reader.features);
    find_fields(&reader, file);
    for (;;) {
        const h2p_shape *shape = NULL;
        H2P_TRY(h2p_features_next(reader.features, &shape, error));
        if (!shape) {
            break;
        }
        H2P_TRY(take_road(&reader, shape, file));
    }
    if (file->lines.line_count == 0) {
        return H2P_REFUSE(error,
                          "%s has no road for cars: by their highway and access values, its %zu "
                          "lines are closed to them. Give an extract that includes the streets.",
                          source->path, reader.closed_count);
    }
    warn_of_rules(&reader, source->path, warnings);
    return H2P_OK;
}

h2p_status h2p_road_file_read(const h2p_source *source, h2p_warnings *warnings,
                              h2p_road_file **file, h2p_error *error) {
    h2p_road_file *made = H2P_NEW(h2p_road_file, 1);
    H2P_NEED(made);
    made->name = strdup(source->path);
    h2p_status status = made->name ? read_roads(source, warnings, made, error) : H2P_NO_MEMORY;
    if (status != H2P_OK) {
        h2p_road_file_free(made);
        return status;
    }
    *file = made;
    return H2P_OK;
}

void h2p_road_file_free(h2p_road_file *file) {
    if (file) {
        h2p_road_lines_clear(&file->lines);
        free(file->uses);
        free(file->name);
        free(file);
    }
}

h2p_status h2p_road_file_project(const h2p_road_file *file, const h2p_boundary *boundary,
                                 h2p_road_lines *roads, h2p_error *error) {
    H2P_TRY(h2p_boundary_check_plane(boundary, file->is_local, file->name, error));
    for (size_t i = 0; i < file->lines.line_count; i++) {
        h2p_road_line line = file->lines.lines[i];
        h2p_road_use use = file->uses[i];
        if (use == H2P_LETTER_T) {
            use = file->has_geofabrik_letters ? H2P_AGAINST_DRAWN : H2P_AS_DRAWN;
        } else if (use == H2P_LETTER_F) {
            use = file->has_geofabrik_letters ? H2P_AS_DRAWN : H2P_BOTH_WAYS;
        }
        line.one_way = use == H2P_AS_DRAWN || use == H2P_AGAINST_DRAWN;
        H2P_TRY(h2p_road_lines_add(roads, file->lines.points + line.first, line,
                                   use == H2P_AGAINST_DRAWN));
    }
    return h2p_frame_project(boundary->frame, roads->points, roads->point_count, error);
}
