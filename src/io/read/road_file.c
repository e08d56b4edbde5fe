#include "io/read/road_file.h"

#include <stdlib.h>

#include "base/memory.h"
#include "io/features/features.h"

typedef struct {
    size_t count;
    char first_place[256];
} oddities;

typedef struct {
    h2p_features *features;
    const h2p_speed_rules *speeds;
    h2p_road_lines *lines;
    size_t field_of[H2P_ROAD_TAGS];
    size_t other_tags;
    size_t class_field; /* that the table of speeds names */
    bool needs_class;
    bool has_geofabrik_letters;
    h2p_road_use *uses; /* by line */
    size_t use_capacity;
    size_t closed_count;
    bool uses_table;
    bool has_class[H2P_MOST_ROAD_CLASSES]; /* by row of the table of speeds */
    oddities unknown_oneways;
    oddities bad_speeds;
} road_reader;

static void reader_clear(road_reader *reader) {
    h2p_features_close(&reader->features);
    free(reader->uses);
}

static void find_fields(road_reader *reader) {
    const char *const *names = h2p_features_field_names(reader->features);
    size_t count = h2p_features_field_count(reader->features);
    /* A shapefile cuts names at ten letters, and Geofabrik's calls the class fclass. */
    static const char *const usual_names[H2P_ROAD_TAGS] = {
        [H2P_TAG_HIGHWAY] = "highway|fclass", [H2P_TAG_MOTOR_VEHICLE] = "motor_vehicle|motor_vehi"};
    for (h2p_road_tag tag = 0; tag < H2P_ROAD_TAGS; tag++) {
        reader->field_of[tag] = h2p_find_column(
            names, count, usual_names[tag] ? usual_names[tag] : h2p_road_tag_key(tag));
    }
    reader->has_geofabrik_letters = h2p_find_column(names, count, "fclass") != H2P_NO_COLUMN;
    reader->other_tags = h2p_find_column(names, count, "other_tags");
    bool has_table = reader->speeds && reader->speeds->table.count > 0;
    reader->class_field = has_table
                              ? h2p_find_column(names, count, reader->speeds->table.class_column)
                              : H2P_NO_COLUMN;
    /* A layer saved from GDAL's OpenStreetMap lines still has its rivers and railways. */
    reader->needs_class = h2p_features_are_osm(reader->features) ||
                          (reader->field_of[H2P_TAG_HIGHWAY] != H2P_NO_COLUMN &&
                           h2p_find_column(names, count, "waterway|railway") != H2P_NO_COLUMN);
}

static void read_osm_tags(h2p_features *features, h2p_road_tags *tags) {
    for (h2p_road_tag tag = 0; tag < H2P_ROAD_TAGS; tag++) {
        tags->of[tag] = h2p_tag_value_of(h2p_features_tag(features, h2p_road_tag_key(tag)));
        if (!tags->of[H2P_TAG_HIGHWAY].text[0]) {
            return;
        }
    }
}

static void read_fields(const road_reader *reader, h2p_road_tags *tags) {
    for (h2p_road_tag tag = 0; tag < H2P_ROAD_TAGS; tag++) {
        if (reader->field_of[tag] != H2P_NO_COLUMN) {
            tags->of[tag] =
                h2p_tag_value_of(h2p_features_text(reader->features, reader->field_of[tag]));
        }
    }
    if (reader->other_tags != H2P_NO_COLUMN) {
        h2p_road_tags_add_others(tags, h2p_features_text(reader->features, reader->other_tags));
    }
}

static void note_oddity(const road_reader *reader, oddities *found) {
    if (found->count++ == 0) {
        h2p_format(found->first_place, sizeof found->first_place, "%s",
                   h2p_features_place(reader->features));
    }
}

static void note_classes(road_reader *reader, const char *classes) {
    const h2p_speed_table *table = &reader->speeds->table;
    for (h2p_tag_value part; table->count > 0 && h2p_next_part(&classes, "|", &part);) {
        const h2p_class_speed *row = h2p_speed_table_find(table, part.text);
        if (row) {
            reader->has_class[row - table->items] = true;
        }
    }
}

static h2p_road_kind kind_of(road_reader *reader, const h2p_road_tags *tags, h2p_road_use use) {
    h2p_road_kind kind = {.cost_per_m = 1, .is_off_ground = h2p_road_is_off_ground(tags)};
    kind.is_through_only = kind.is_off_ground || h2p_road_is_motorway(tags);
    if (!reader->speeds) {
        return kind;
    }
    h2p_tag_value class =
        reader->class_field == H2P_NO_COLUMN
            ? tags->of[H2P_TAG_HIGHWAY]
            : h2p_tag_value_of(h2p_features_text(reader->features, reader->class_field));
    h2p_road_speed speed = h2p_road_speed_of(reader->speeds, tags, class.text, use);
    reader->uses_table |= speed.is_from_table;
    note_classes(reader, class.text);
    if (speed.has_bad_field) {
        note_oddity(reader, &reader->bad_speeds);
    }
    kind.cost_per_m = H2P_S_PER_M_AT_1_KPH / speed.kph;
    kind.speed_source = (uint8_t)speed.source;
    return kind;
}

static h2p_status take_road(road_reader *reader, const h2p_shape *shape) {
    h2p_road_tags tags = {0};
    if (h2p_features_are_osm(reader->features)) {
        read_osm_tags(reader->features, &tags);
    } else {
        read_fields(reader, &tags);
    }
    h2p_road_use use = h2p_road_use_of(&tags, reader->needs_class);
    if (use == H2P_CLOSED_TO_CARS) {
        reader->closed_count++;
        return H2P_OK;
    }
    if (use == H2P_UNKNOWN_ONEWAY) {
        note_oddity(reader, &reader->unknown_oneways);
    }
    reader->has_geofabrik_letters |= use == H2P_LETTER_B;
    h2p_road_kind kind = kind_of(reader, &tags, use);
    const int64_t *node_ids = h2p_features_node_ids(reader->features);
    for (const h2p_part *part = shape->parts; part < shape->parts + shape->part_count; part++) {
        H2P_NEED(H2P_RESERVE(reader->uses, reader->use_capacity, reader->lines->line_count + 1));
        reader->uses[reader->lines->line_count] = use;
        H2P_TRY(h2p_road_lines_add(reader->lines, shape->points + part->first,
                                   node_ids ? node_ids + part->first : NULL,
                                   (h2p_road_line){.count = part->count, .kind = kind}));
    }
    return H2P_OK;
}

/* What T and F mean is known only once all is read. */
static void set_directions(const road_reader *reader) {
    for (size_t i = 0; i < reader->lines->line_count; i++) {
        h2p_road_use use = reader->uses[i];
        if (use == H2P_LETTER_T) {
            use = reader->has_geofabrik_letters ? H2P_AGAINST_DRAWN : H2P_AS_DRAWN;
        } else if (use == H2P_LETTER_F) {
            use = reader->has_geofabrik_letters ? H2P_AS_DRAWN : H2P_BOTH_WAYS;
        }
        reader->lines->lines[i].one_way = use == H2P_AS_DRAWN || use == H2P_AGAINST_DRAWN;
        if (use == H2P_AGAINST_DRAWN) {
            h2p_road_lines_reverse(reader->lines, i);
        }
    }
}

/* A town may well have no motorway, but a class that nobody knows is likely misspelt. */
static void warn_of_unknown_classes(const road_reader *reader, h2p_warnings *warnings) {
    const h2p_speed_table *table = &reader->speeds->table;
    size_t count = 0;
    const char *first = NULL;
    for (size_t i = 0; i < table->count; i++) {
        const char *class = table->items[i].class.text;
        if (!reader->has_class[i] && !h2p_is_usual_road_class(class) && count++ == 0) {
            first = class;
        }
    }
    if (count > 0) {
        h2p_warn(warnings,
                 "%s: no road has the class '%s'%s, so that speed is not used. Check its spelling "
                 "against the roads.",
                 table->path, H2P_VALUE(first), count > 1 ? ", among others" : "");
    }
}

static void warn_of_rules(const road_reader *reader, const char *name, h2p_warnings *warnings) {
    if (reader->closed_count > 0 && !reader->needs_class) {
        h2p_warn(warnings,
                 "%s: %zu lines are left out, since their highway or access field closes "
                 "them to cars.",
                 name, reader->closed_count);
    }
    if (reader->unknown_oneways.count > 0) {
        h2p_warn(warnings,
                 "%zu roads are taken as two-way, since their oneway value is none of yes, no and "
                 "-1. The first is %s.",
                 reader->unknown_oneways.count, reader->unknown_oneways.first_place);
    }
    if (reader->bad_speeds.count > 0) {
        h2p_warn(warnings,
                 "%zu roads have a speed_kph that is not a speed from %g to %g, so their "
                 "speed limit or class is used. The first is %s.",
                 reader->bad_speeds.count, H2P_SLOWEST_KPH, H2P_FASTEST_KPH,
                 reader->bad_speeds.first_place);
    }
    if (reader->speeds && reader->speeds->table.count > 0 && !reader->uses_table) {
        h2p_warn(warnings,
                 "%s gives no road its speed. It is for roads that have no speed_kph and no "
                 "maxspeed, and whose class is in the field highway or in a field named like its "
                 "own column of classes.",
                 reader->speeds->table.path);
    } else if (reader->speeds) {
        warn_of_unknown_classes(reader, warnings);
    }
}

h2p_status h2p_road_file_read(const h2p_source *source, const h2p_speed_rules *speeds,
                              h2p_warnings *warnings, h2p_road_file *file, h2p_error *error) {
    *file = (h2p_road_file){0};
    H2P_AUTO(reader_clear) road_reader reader = {.speeds = speeds, .lines = &file->lines};
    const h2p_feature_request request = {.kinds = H2P_LINES};
    H2P_TRY(h2p_features_open(source, &request, warnings, &reader.features, error));
    file->is_local = h2p_features_are_local(reader.features);
    find_fields(&reader);
    for (;;) {
        const h2p_shape *shape = NULL;
        H2P_TRY(h2p_features_next(reader.features, &shape, error));
        if (!shape) {
            break;
        }
        H2P_TRY(take_road(&reader, shape));
    }
    if (file->lines.line_count == 0) {
        return H2P_REFUSE(error,
                          "%s has no road for cars: by their highway and access values, its %zu "
                          "lines are closed to them. Give an extract that includes the streets.",
                          source->path, reader.closed_count);
    }
    set_directions(&reader);
    warn_of_rules(&reader, source->path, warnings);
    return H2P_OK;
}
