/* The JSON of Overpass and of OpenStreetMap's API. Jansson is given one element at a time, since a
   tree of the whole file would take many times its size. */
#include <string.h>

#include "base/json.h"
#include "base/memory.h"
#include "io/osm/osm_file.h"

typedef struct {
    const char *start;
    const char *at;
    const char *end;
    h2p_osm_extract *extract;
    const char *label;
    h2p_error *error;
} json_reader;

static h2p_status refuse(const json_reader *reader, const char *problem) {
    size_t line = 1;
    for (const char *at = reader->start; at < reader->at; at++) {
        line += *at == '\n';
    }
    return H2P_REFUSE(reader->error, "%s, line %zu: %s", reader->label, line, problem);
}

static h2p_status refuse_syntax(const json_reader *reader) {
    return refuse(reader, "the JSON is broken; if the file is cut off, get it again");
}

/* Moves past `mark` if it comes next. */
static bool take_mark(json_reader *reader, char mark) {
    while (reader->at < reader->end && (unsigned char)*reader->at <= ' ') {
        reader->at++;
    }
    bool is_next = reader->at < reader->end && *reader->at == mark;
    reader->at += is_next;
    return is_next;
}

static h2p_status take_value(json_reader *reader, json_t **value) {
    json_error_t problem;
    *value = json_loadb(reader->at, (size_t)(reader->end - reader->at),
                        JSON_DECODE_ANY | JSON_DISABLE_EOF_CHECK, &problem);
    reader->at += problem.position > 0 ? problem.position : 0;
    return *value ? H2P_OK : refuse_syntax(reader);
}

static const char *text_at(const json_t *object, const char *key) {
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

static uint32_t string_of(json_reader *reader, const char *text) {
    return h2p_osm_add_string(reader->extract, text, strlen(text));
}

static h2p_status read_id(json_reader *reader, const json_t *value, int64_t *id) {
    *id = json_integer_value(value);
    return json_is_integer(value) ? H2P_OK : refuse(reader, "an id is not a whole number");
}

static h2p_status read_position(json_reader *reader, const json_t *object, h2p_osm_position *at) {
    return h2p_osm_position_of(h2p_json_get(object, "lon"), h2p_json_get(object, "lat"), at)
               ? H2P_OK
               : refuse(reader, "a lon and lat are not a place on Earth");
}

static bool has_position(const json_t *object) {
    return json_object_get(object, "lon") || json_object_get(object, "lat");
}

static h2p_status locate_node(json_reader *reader, const json_t *object, int64_t id) {
    h2p_osm_position at = {0};
    if (has_position(object)) {
        H2P_TRY(read_position(reader, object, &at));
        h2p_osm_add_location(reader->extract, id, at);
    }
    return H2P_OK;
}

static h2p_status add_way_nodes(json_reader *reader, const json_t *way) {
    const json_t *ids = json_object_get(way, "nodes");
    const json_t *positions = json_object_get(way, "geometry");
    for (size_t i = 0; i < json_array_size(ids ? ids : positions); i++) {
        const json_t *position = json_array_get(positions, i);
        int64_t id = H2P_OSM_UNKNOWN_NODE;
        if (ids) {
            H2P_TRY(read_id(reader, json_array_get(ids, i), &id));
        } else if (has_position(position)) {
            h2p_osm_position at = {0};
            H2P_TRY(read_position(reader, position, &at));
            id = h2p_osm_id_of_position(at);
        }
        h2p_osm_add_way_node(reader->extract, id);
        H2P_TRY(locate_node(reader, position, id));
    }
    return H2P_OK;
}

static h2p_status add_member(json_reader *reader, const json_t *object) {
    h2p_osm_member member = {.type = h2p_osm_type_named(text_at(object, "type")),
                             .role = string_of(reader, text_at(object, "role"))};
    H2P_TRY(read_id(reader, json_object_get(object, "ref"), &member.id));
    h2p_osm_add_member(reader->extract, member);
    if (member.type == H2P_OSM_WAY && json_object_get(object, "geometry")) {
        h2p_osm_element way = h2p_osm_start(reader->extract, H2P_OSM_WAY, member.id);
        H2P_TRY(add_way_nodes(reader, object));
        h2p_osm_end(reader->extract, H2P_OSM_WAY, way);
    }
    return member.type == H2P_OSM_NODE ? locate_node(reader, object, member.id) : H2P_OK;
}

static void add_tags(json_reader *reader, json_t *tags) {
    for (void *at = json_object_iter(tags); at; at = json_object_iter_next(tags, at)) {
        const json_t *value = json_object_iter_value(at);
        char number[32] = "";
        if (json_is_number(value)) {
            h2p_format(number, sizeof number, "%.15g", json_number_value(value));
        }
        h2p_osm_tag tag = {.key = string_of(reader, json_object_iter_key(at))};
        tag.value = string_of(reader, json_is_string(value) ? json_string_value(value) : number);
        h2p_osm_add_tag(reader->extract, tag);
    }
}

static h2p_status add_element(json_reader *reader, const json_t *object) {
    h2p_osm_type type = h2p_osm_type_named(text_at(object, "type"));
    /* Overpass has other types, such as areas and counts, but they have no shape. */
    if (type == H2P_OSM_TYPES && (has_position(object) || json_object_get(object, "nodes") ||
                                  json_object_get(object, "members"))) {
        return refuse(reader, "an element's type is none of node, way and relation");
    }
    if (type == H2P_OSM_TYPES || json_is_false(json_object_get(object, "visible"))) {
        return H2P_OK;
    }
    int64_t id = 0;
    H2P_TRY(read_id(reader, json_object_get(object, "id"), &id));
    h2p_osm_element element = h2p_osm_start(reader->extract, type, id);
    H2P_TRY(type == H2P_OSM_NODE ? locate_node(reader, object, id) : H2P_OK);
    H2P_TRY(type == H2P_OSM_WAY ? add_way_nodes(reader, object) : H2P_OK);
    const json_t *members = type == H2P_OSM_RELATION ? json_object_get(object, "members") : NULL;
    for (size_t i = 0; i < json_array_size(members); i++) {
        H2P_TRY(add_member(reader, json_array_get(members, i)));
    }
    const json_t *centre = json_object_get(object, "center");
    element.has_centre = centre != NULL;
    H2P_TRY(centre ? read_position(reader, centre, &element.centre) : H2P_OK);
    add_tags(reader, json_object_get(object, "tags"));
    h2p_osm_end(reader->extract, type, element);
    return H2P_OK;
}

static h2p_status read_elements(json_reader *reader) {
    if (take_mark(reader, ']')) {
        return H2P_OK;
    }
    do {
        json_auto_t *element = NULL;
        H2P_TRY(take_value(reader, &element));
        H2P_TRY(add_element(reader, element));
    } while (take_mark(reader, ','));
    return take_mark(reader, ']') ? H2P_OK : refuse_syntax(reader);
}

static h2p_status read_pair(json_reader *reader) {
    json_auto_t *key = NULL;
    json_auto_t *value = NULL;
    H2P_TRY(take_value(reader, &key));
    if (!json_is_string(key) || !take_mark(reader, ':')) {
        return refuse_syntax(reader);
    }
    if (strcmp(json_string_value(key), "elements") == 0 && take_mark(reader, '[')) {
        return read_elements(reader);
    }
    H2P_TRY(take_value(reader, &value));
    if (strcmp(json_string_value(key), "remark") == 0 && json_is_string(value)) {
        return h2p_osm_check_remark(json_string_value(value), reader->label, reader->error);
    }
    return H2P_OK;
}

h2p_status h2p_osm_read_json(const char *bytes, size_t length, const char *label,
                             h2p_osm_extract *extract, h2p_error *error) {
    json_reader reader = {bytes, bytes, bytes + length, extract, label, error};
    /* Several downloads may have been joined end to end. */
    while (take_mark(&reader, '{')) {
        do {
            H2P_TRY(read_pair(&reader));
        } while (take_mark(&reader, ','));
        if (!take_mark(&reader, '}')) {
            return refuse_syntax(&reader);
        }
    }
    return reader.at == reader.end ? H2P_OK : refuse_syntax(&reader);
}
