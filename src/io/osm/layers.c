#include "io/osm/layers.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "io/features/shape.h"

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

static const struct {
    const char *name;
    unsigned kinds;
    const char *const *fields;
} layers[] = {
    [H2P_OSM_POINTS] = {"points", H2P_POINTS,
                        WORDS("osm_id", "name", "barrier", "highway", "ref", "address", "is_in",
                              "place", "man_made", "other_tags")},
    [H2P_OSM_LINES] = {"lines", H2P_LINES,
                       WORDS("osm_id", "name", "highway", "waterway", "aerialway", "barrier",
                             "man_made", "railway", "z_order", "other_tags")},
    [H2P_OSM_ROUTES] = {"multilinestrings", H2P_LINES,
                        WORDS("osm_id", "name", "type", "other_tags")},
    [H2P_OSM_AREAS] = {"multipolygons", H2P_POLYGONS,
                       WORDS("osm_id", "osm_way_id", "name", "type", "aeroway", "amenity",
                             "admin_level", "barrier", "boundary", "building", "craft",
                             "geological", "historic", "land_area", "landuse", "leisure",
                             "man_made", "military", "natural", "office", "place", "shop", "sport",
                             "tourism", "other_tags")},
    [H2P_OSM_OTHER_RELATIONS] = {"other_relations", H2P_POINTS | H2P_LINES,
                                 WORDS("osm_id", "name", "type", "other_tags")},
    [H2P_OSM_PLACES] = {"points", H2P_POINTS | H2P_POLYGONS,
                        WORDS("osm_id", "osm_way_id", "name", "barrier", "highway", "ref",
                              "address", "is_in", "place", "man_made", "other_tags")},
};

/* These say how a thing was mapped, not what it is. */
static const char *const *const editing_keys =
    WORDS("created_by", "converted_by", "source", "time", "ele", "attribution", "note", "todo",
          "fixme", "FIXME");

const char *h2p_osm_layer_name(h2p_osm_layer layer) {
    return layers[layer].name;
}

unsigned h2p_osm_layer_kinds(h2p_osm_layer layer) {
    return layers[layer].kinds;
}

const char *const *h2p_osm_layer_fields(h2p_osm_layer layer) {
    return layers[layer].fields;
}

static bool is_among(const char *word, const char *const *words) {
    while (*words && strcmp(*words, word) != 0) {
        words++;
    }
    return *words != NULL;
}

static bool tag_is(const h2p_osm_extract *extract, const h2p_osm_element *element, const char *key,
                   const char *const *values) {
    return is_among(h2p_osm_value(extract, element, key), values);
}

static size_t count_keys(const h2p_osm_extract *extract, const h2p_osm_element *element,
                         const char *const *keys) {
    size_t count = 0;
    for (size_t i = 0; i < element->tag_count; i++) {
        count += is_among(h2p_osm_string(extract, extract->tags[element->first_tag + i].key), keys);
    }
    return count;
}

bool h2p_osm_is_fuel_station(const h2p_osm_extract *extract, const h2p_osm_element *element) {
    return tag_is(extract, element, "amenity", WORDS("fuel"));
}

static bool is_closed(const h2p_osm_extract *extract, const h2p_osm_element *way) {
    return way->member_count > 2 &&
           extract->node_ids[way->first_member] ==
               extract->node_ids[way->first_member + way->member_count - 1];
}

static bool is_area(const h2p_osm_extract *extract, const h2p_osm_element *way) {
    if (!is_closed(extract, way) || tag_is(extract, way, "area", WORDS("no"))) {
        return false;
    }
    return tag_is(extract, way, "area", WORDS("yes")) ||
           tag_is(extract, way, "highway", WORDS("platform")) ||
           tag_is(extract, way, "public_transport", WORDS("platform")) ||
           count_keys(extract, way,
                      WORDS("aeroway", "amenity", "boundary", "building", "craft", "geological",
                            "historic", "landuse", "leisure", "military", "natural", "office",
                            "place", "shop", "sport", "tourism")) > 0;
}

static bool holds_way(const h2p_osm_extract *extract, h2p_osm_layer layer,
                      const h2p_osm_element *way) {
    switch (layer) {
    case H2P_OSM_LINES:
        /* A road round a green may carry the green's tags, and is then a line as well. */
        return !is_area(extract, way) || h2p_osm_value(extract, way, "highway")[0];
    case H2P_OSM_AREAS:
        return !way->is_only_a_ring && is_area(extract, way);
    case H2P_OSM_PLACES:
        return !way->is_only_a_ring &&
               (is_area(extract, way) || way->has_centre || h2p_osm_is_fuel_station(extract, way));
    default:
        return false;
    }
}

static bool holds_relation(const h2p_osm_extract *extract, h2p_osm_layer layer,
                           const h2p_osm_element *relation) {
    if (tag_is(extract, relation, "type", WORDS("multipolygon", "boundary"))) {
        return layer == H2P_OSM_AREAS || layer == H2P_OSM_PLACES;
    }
    if (tag_is(extract, relation, "type", WORDS("multilinestring", "route"))) {
        return layer == H2P_OSM_ROUTES;
    }
    return layer == H2P_OSM_OTHER_RELATIONS ||
           (layer == H2P_OSM_PLACES && h2p_osm_is_fuel_station(extract, relation));
}

bool h2p_osm_layer_holds(const h2p_osm_extract *extract, h2p_osm_layer layer, h2p_osm_type type,
                         const h2p_osm_element *element) {
    bool holds = layer == H2P_OSM_POINTS || layer == H2P_OSM_PLACES;
    if (type != H2P_OSM_NODE) {
        holds = type == H2P_OSM_WAY ? holds_way(extract, layer, element)
                                    : holds_relation(extract, layer, element);
    }
    return holds && count_keys(extract, element, editing_keys) < element->tag_count;
}

static void add_quoted(h2p_text *text, const char *string) {
    h2p_text_add_bytes(text, "\"", 1);
    for (; *string; string++) {
        h2p_text_add_bytes(text, "\\", *string == '"' || *string == '\\');
        h2p_text_add_bytes(text, string, 1);
    }
    h2p_text_add_bytes(text, "\"", 1);
}

/* As in "amenity"=>"fuel","brand"=>"Agrola". */
static void add_other_tags(const h2p_osm_extract *extract, h2p_osm_layer layer,
                           const h2p_osm_element *element, h2p_text *text) {
    for (size_t i = 0; i < element->tag_count; i++) {
        h2p_osm_tag tag = extract->tags[element->first_tag + i];
        const char *key = h2p_osm_string(extract, tag.key);
        if (!is_among(key, layers[layer].fields) && !is_among(key, editing_keys)) {
            h2p_text_add_bytes(text, ",", text->length > 0);
            add_quoted(text, key);
            h2p_text_add_bytes(text, "=>", 2);
            add_quoted(text, h2p_osm_string(extract, tag.value));
        }
    }
}

/* The order in which a map would draw it. */
static double z_order(const h2p_osm_extract *extract, const h2p_osm_element *way) {
    static const char *const classes_from_3[][5] = {
        {"minor", "road", "unclassified", "residential"},
        {"tertiary", "tertiary_link"},
        {NULL},
        {"secondary", "secondary_link"},
        {"primary", "primary_link"},
        {"trunk", "trunk_link"},
        {"motorway", "motorway_link"}};
    double order = 10 * (double)strtol(h2p_osm_value(extract, way, "layer"), NULL, 10);
    for (size_t i = 0; i < H2P_COUNT_OF(classes_from_3); i++) {
        order += tag_is(extract, way, "highway", classes_from_3[i]) ? 3 + (double)i : 0;
    }
    order += tag_is(extract, way, "bridge", WORDS("yes", "true", "1")) ? 10 : 0;
    order -= tag_is(extract, way, "tunnel", WORDS("yes", "true", "1")) ? 10 : 0;
    return order + (h2p_osm_value(extract, way, "railway")[0] ? 5 : 0);
}

const char *h2p_osm_field(const h2p_osm_extract *extract, h2p_osm_layer layer, h2p_osm_type type,
                          const h2p_osm_element *element, const char *name, h2p_text *buffer) {
    buffer->length = 0;
    bool has_way_id = type == H2P_OSM_WAY && layer != H2P_OSM_LINES;
    if (strcmp(name, has_way_id ? "osm_way_id" : "osm_id") == 0) {
        h2p_text_add(buffer, "%" PRId64, element->id);
    } else if (strcmp(name, "other_tags") == 0) {
        add_other_tags(extract, layer, element, buffer);
    } else if (strcmp(name, "z_order") == 0) {
        h2p_text_add(buffer, "%.0f", z_order(extract, element));
    } else {
        return h2p_osm_value(extract, element, name);
    }
    return buffer->length > 0 ? h2p_text_string(buffer) : "";
}
