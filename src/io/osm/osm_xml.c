/* OpenStreetMap's XML, as the API, Overpass, JOSM and osmium write it. */
#include <errno.h>
#include <expat.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "io/osm/osm_file.h"
#include "io/text/utf8.h"

enum { ROOT_DEPTH = 1, ELEMENT_DEPTH, CHILD_DEPTH, MEMBER_NODE_DEPTH };

typedef struct {
    XML_Parser parser;
    h2p_osm_extract *extract;
    const char *label;
    h2p_error *error;
    h2p_status status;
    size_t depth;
    h2p_osm_type type; /* H2P_OSM_TYPES in anything that is passed over */
    h2p_osm_element element;
    bool is_in_member_way; /* whose nodes Overpass's `out geom` gives within the relation */
    h2p_osm_element member_way;
    bool is_in_remark;
    h2p_text remark;
} xml_reader;

/* "" if it is absent. */
static const char *attribute(const char **attributes, const char *name) {
    for (; *attributes; attributes += 2) {
        if (strcmp(attributes[0], name) == 0) {
            return attributes[1];
        }
    }
    return "";
}

static uint32_t string_of(xml_reader *reader, const char **attributes, const char *name) {
    const char *text = attribute(attributes, name);
    return h2p_osm_add_string(reader->extract, text, strlen(text));
}

static size_t line_of(const xml_reader *reader) {
    return (size_t)XML_GetCurrentLineNumber(reader->parser);
}

static h2p_status read_id(xml_reader *reader, const char *text, int64_t *id) {
    char *end = NULL;
    errno = 0;
    *id = strtoll(text, &end, 10);
    if (end == text || *end || errno) {
        return H2P_REFUSE(reader->error, "%s, line %zu: \"%s\" is not an OpenStreetMap id",
                          reader->label, line_of(reader), H2P_VALUE(text));
    }
    return H2P_OK;
}

static bool has_position(const char **attributes) {
    return attribute(attributes, "lon")[0] || attribute(attributes, "lat")[0];
}

static h2p_status read_position(xml_reader *reader, const char **attributes, h2p_osm_position *at) {
    const char *lon_text = attribute(attributes, "lon");
    const char *lat_text = attribute(attributes, "lat");
    double lon = 0;
    double lat = 0;
    if (!h2p_parse_number(lon_text, &lon) || !h2p_parse_number(lat_text, &lat) ||
        !h2p_osm_position_of(lon, lat, at)) {
        return H2P_REFUSE(reader->error,
                          "%s, line %zu: lon=\"%s\" lat=\"%s\" is not a place on Earth",
                          reader->label, line_of(reader), H2P_VALUE(lon_text), H2P_VALUE(lat_text));
    }
    return H2P_OK;
}

static h2p_status locate_node(xml_reader *reader, const char **attributes, int64_t id) {
    h2p_osm_position at = {0};
    if (has_position(attributes)) {
        H2P_TRY(read_position(reader, attributes, &at));
        h2p_osm_add_location(reader->extract, id, at);
    }
    return H2P_OK;
}

static h2p_status add_way_node(xml_reader *reader, const char **attributes) {
    int64_t id = H2P_OSM_UNKNOWN_NODE;
    if (attribute(attributes, "ref")[0]) {
        H2P_TRY(read_id(reader, attribute(attributes, "ref"), &id));
    } else if (has_position(attributes)) {
        h2p_osm_position at = {0};
        H2P_TRY(read_position(reader, attributes, &at));
        id = h2p_osm_id_of_position(at);
    }
    h2p_osm_add_way_node(reader->extract, id);
    return locate_node(reader, attributes, id);
}

static h2p_status add_member(xml_reader *reader, const char **attributes) {
    h2p_osm_member member = {.type = h2p_osm_type_named(attribute(attributes, "type")),
                             .role = string_of(reader, attributes, "role")};
    H2P_TRY(read_id(reader, attribute(attributes, "ref"), &member.id));
    h2p_osm_add_member(reader->extract, member);
    reader->is_in_member_way = member.type == H2P_OSM_WAY;
    reader->member_way = h2p_osm_start(reader->extract, H2P_OSM_WAY, member.id);
    return member.type == H2P_OSM_NODE ? locate_node(reader, attributes, member.id) : H2P_OK;
}

static h2p_status start_element(xml_reader *reader, const char *name, const char **attributes) {
    reader->is_in_remark = strcmp(name, "remark") == 0;
    bool is_deleted = strcmp(attribute(attributes, "action"), "delete") == 0 ||
                      strcmp(attribute(attributes, "visible"), "false") == 0;
    h2p_osm_type type = h2p_osm_type_named(name);
    if (is_deleted || type == H2P_OSM_TYPES) {
        return H2P_OK;
    }
    int64_t id = 0;
    H2P_TRY(read_id(reader, attribute(attributes, "id"), &id));
    reader->type = type;
    reader->element = h2p_osm_start(reader->extract, type, id);
    return type == H2P_OSM_NODE ? locate_node(reader, attributes, id) : H2P_OK;
}

static h2p_status start_child(xml_reader *reader, const char *name, const char **attributes) {
    if (strcmp(name, "tag") == 0) {
        h2p_osm_tag tag = {.key = string_of(reader, attributes, "k")};
        tag.value = string_of(reader, attributes, "v");
        h2p_osm_add_tag(reader->extract, tag);
    } else if (reader->type == H2P_OSM_WAY && strcmp(name, "nd") == 0) {
        return add_way_node(reader, attributes);
    } else if (reader->type == H2P_OSM_RELATION && strcmp(name, "member") == 0) {
        return add_member(reader, attributes);
    } else if (strcmp(name, "center") == 0) {
        reader->element.has_centre = true;
        return read_position(reader, attributes, &reader->element.centre);
    }
    return H2P_OK;
}

static h2p_status start_tag(xml_reader *reader, const char *name, const char **attributes) {
    if (reader->depth == ROOT_DEPTH && strcmp(name, "osm") != 0) {
        return H2P_REFUSE(reader->error,
                          "%s is XML of the kind <%s>, not a map; give an OpenStreetMap extract, "
                          "which starts with <osm>",
                          reader->label, H2P_VALUE(name));
    }
    if (reader->depth == ELEMENT_DEPTH) {
        return start_element(reader, name, attributes);
    }
    if (reader->depth == CHILD_DEPTH && reader->type != H2P_OSM_TYPES) {
        return start_child(reader, name, attributes);
    }
    if (reader->depth == MEMBER_NODE_DEPTH && reader->is_in_member_way && strcmp(name, "nd") == 0) {
        return add_way_node(reader, attributes);
    }
    return H2P_OK;
}

static void on_start(void *user, const char *name, const char **attributes) {
    xml_reader *reader = user;
    reader->depth++;
    if (reader->status == H2P_OK) {
        reader->status = start_tag(reader, name, attributes);
    }
}

static void on_end(void *user, const char *name) {
    (void)name;
    xml_reader *reader = user;
    if (reader->depth == CHILD_DEPTH && reader->is_in_member_way) {
        if (reader->extract->node_id_count > reader->member_way.first_member) {
            h2p_osm_end(reader->extract, H2P_OSM_WAY, reader->member_way);
        }
        reader->is_in_member_way = false;
    }
    if (reader->depth == ELEMENT_DEPTH) {
        if (reader->type != H2P_OSM_TYPES) {
            h2p_osm_end(reader->extract, reader->type, reader->element);
        }
        reader->type = H2P_OSM_TYPES;
        reader->is_in_remark = false;
    }
    reader->depth--;
}

static void on_text(void *user, const char *text, int length) {
    xml_reader *reader = user;
    if (reader->is_in_remark) {
        h2p_text_add_bytes(&reader->remark, text, (size_t)length);
    }
}

static h2p_status parse(xml_reader *reader, const char *bytes, size_t length) {
    enum { CHUNK_BYTES = 1 << 20 };
    XML_SetUserData(reader->parser, reader);
    XML_SetElementHandler(reader->parser, on_start, on_end);
    XML_SetCharacterDataHandler(reader->parser, on_text);
    for (size_t done = 0; done < length && reader->extract->status == H2P_OK;) {
        size_t count = length - done < CHUNK_BYTES ? length - done : CHUNK_BYTES;
        bool is_sound = XML_Parse(reader->parser, bytes + done, (int)count, done + count == length);
        done += count;
        H2P_TRY(reader->status);
        if (!is_sound) {
            return H2P_REFUSE(reader->error,
                              "%s, line %zu: the XML is broken (%s); if the file is cut off, get "
                              "it again",
                              reader->label, line_of(reader),
                              XML_ErrorString(XML_GetErrorCode(reader->parser)));
        }
    }
    H2P_TRY(h2p_text_status(&reader->remark));
    return h2p_osm_check_remark(h2p_text_string(&reader->remark), reader->label, reader->error);
}

h2p_status h2p_osm_read_xml(const char *bytes, size_t length, const char *label,
                            h2p_osm_extract *extract, h2p_error *error) {
    xml_reader reader = {XML_ParserCreate(NULL), extract, label, error, .type = H2P_OSM_TYPES};
    H2P_NEED(reader.parser);
    h2p_status status = parse(&reader, bytes, length);
    XML_ParserFree(reader.parser);
    h2p_text_clear(&reader.remark);
    return status;
}
