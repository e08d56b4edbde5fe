/* OpenStreetMap's nodes, ways and relations in memory, whatever file and order they came in. */
#ifndef H2P_IO_OSM_EXTRACT_H
#define H2P_IO_OSM_EXTRACT_H

#include <stdint.h>

#include "geometry/point.h"
#include "io/osm/string_pool.h"

typedef enum { H2P_OSM_NODE, H2P_OSM_WAY, H2P_OSM_RELATION, H2P_OSM_TYPES } h2p_osm_type;

/* In ten-millionths of a degree, as OpenStreetMap keeps it. */
typedef struct {
    int32_t lon;
    int32_t lat;
} h2p_osm_position;

typedef struct {
    int64_t id;
    h2p_osm_position at;
} h2p_osm_location;

/* Both are in the extract's `strings`. */
typedef struct {
    uint32_t key;
    uint32_t value;
} h2p_osm_tag;

typedef struct {
    int64_t id;
    h2p_osm_type type;
    uint32_t role;
} h2p_osm_member;

typedef struct {
    int64_t id;
    uint32_t first_tag;
    uint32_t tag_count;
    uint32_t first_member; /* in `node_ids` for a way, and in `members` for a relation */
    uint32_t member_count;
    h2p_osm_position centre; /* which Overpass can give in place of a shape */
    bool has_centre;
    bool is_only_a_ring; /* a way whose tags are those of an area that it helps to outline */
} h2p_osm_element;

typedef struct {
    h2p_osm_element *items;
    size_t count;
    size_t capacity;
} h2p_osm_elements;

/* Starts as all zeros. A failure to add to it sticks, so a reader checks now and then. */
typedef struct {
    h2p_osm_elements of_type[H2P_OSM_TYPES]; /* of the nodes, only those with tags */
    h2p_osm_location *locations;             /* of all nodes */
    size_t location_count;
    size_t location_capacity;
    h2p_osm_tag *tags;
    size_t tag_count;
    size_t tag_capacity;
    int64_t *node_ids;
    size_t node_id_count;
    size_t node_id_capacity;
    h2p_osm_member *members;
    size_t member_count;
    size_t member_capacity;
    h2p_string_pool strings;
    size_t size_bytes;
    h2p_status status; /* H2P_BAD_INPUT once it passes the limit on size */
} h2p_osm_extract;

/* Stands in a way for a node of which the file gives neither id nor position. */
#define H2P_OSM_UNKNOWN_NODE INT64_MAX

/* False if the degrees are not a place on Earth. */
bool h2p_osm_position_of(double lon, double lat, h2p_osm_position *at);
/* An id that no real node has, for one that is known only by its position. */
int64_t h2p_osm_id_of_position(h2p_osm_position at);

/* An element owns the tags, and the nodes or members, that are added between its start and end. */
h2p_osm_element h2p_osm_start(const h2p_osm_extract *extract, h2p_osm_type type, int64_t id);
void h2p_osm_end(h2p_osm_extract *extract, h2p_osm_type type, h2p_osm_element element);
uint32_t h2p_osm_add_string(h2p_osm_extract *extract, const char *bytes, size_t length);
void h2p_osm_add_tag(h2p_osm_extract *extract, h2p_osm_tag tag);
void h2p_osm_add_location(h2p_osm_extract *extract, int64_t id, h2p_osm_position at);
void h2p_osm_add_way_node(h2p_osm_extract *extract, int64_t id);
void h2p_osm_add_member(h2p_osm_extract *extract, h2p_osm_member member);

/* Sorts by id and merges what was given twice. The functions below need that. */
void h2p_osm_finish(h2p_osm_extract *extract);
void h2p_osm_clear(h2p_osm_extract *extract);

/* NULL or false for what the extract lacks. */
const h2p_osm_element *h2p_osm_find_way(const h2p_osm_extract *extract, int64_t id);
bool h2p_osm_locate(const h2p_osm_extract *extract, int64_t node_id, h2p_point *lonlat);
h2p_point h2p_osm_lonlat(h2p_osm_position at);

const char *h2p_osm_string(const h2p_osm_extract *extract, uint32_t string);
/* "" where the element has no such tag. */
const char *h2p_osm_value(const h2p_osm_extract *extract, const h2p_osm_element *element,
                          const char *key);
bool h2p_osm_has_key(const h2p_osm_extract *extract, const char *key);

/* "node", "way" or "relation". The other way round, an unknown name gives H2P_OSM_TYPES. */
const char *h2p_osm_type_name(h2p_osm_type type);
h2p_osm_type h2p_osm_type_named(const char *name);

#endif
