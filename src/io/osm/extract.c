#include "io/osm/extract.h"

#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "base/memory.h"

enum { UNITS_PER_DEGREE = 10000000 };

bool h2p_osm_position_of(double lon, double lat, h2p_osm_position *at) {
    if (!(fabs(lon) <= 180 && fabs(lat) <= 90)) {
        return false;
    }
    *at = (h2p_osm_position){(int32_t)lround(lon * UNITS_PER_DEGREE),
                             (int32_t)lround(lat * UNITS_PER_DEGREE)};
    return true;
}

h2p_point h2p_osm_lonlat(h2p_osm_position at) {
    return (h2p_point){(double)at.lon / UNITS_PER_DEGREE, (double)at.lat / UNITS_PER_DEGREE};
}

int64_t h2p_osm_id_of_position(h2p_osm_position at) {
    const int64_t half_turn = INT64_C(180) * UNITS_PER_DEGREE;
    return INT64_MIN + 1 + (at.lon + half_turn) * (half_turn + 1) + (at.lat + half_turn / 2);
}

static bool fits_limit(h2p_osm_extract *extract, size_t more_bytes) {
    extract->size_bytes += more_bytes;
    if (extract->status == H2P_OK && extract->size_bytes > H2P_MAX_UNPACKED_BYTES) {
        extract->status = H2P_BAD_INPUT;
    }
    return extract->status == H2P_OK;
}

static bool was_allocated(h2p_osm_extract *extract, bool has_worked) {
    extract->status = has_worked ? extract->status : H2P_NO_MEMORY;
    return has_worked;
}

/* The limit also keeps every count within 32 bits. */
#define HAS_ROOM(extract, array, count, capacity)                                                  \
    (fits_limit(extract, sizeof *(array)) &&                                                       \
     was_allocated(extract, H2P_RESERVE(array, capacity, (count) + 1)))

static uint32_t members_so_far(const h2p_osm_extract *extract, h2p_osm_type type) {
    return (uint32_t)(type == H2P_OSM_WAY ? extract->node_id_count : extract->member_count);
}

h2p_osm_element h2p_osm_start(const h2p_osm_extract *extract, h2p_osm_type type, int64_t id) {
    return (h2p_osm_element){.id = id,
                             .first_tag = (uint32_t)extract->tag_count,
                             .first_member = members_so_far(extract, type)};
}

void h2p_osm_end(h2p_osm_extract *extract, h2p_osm_type type, h2p_osm_element element) {
    element.tag_count = (uint32_t)extract->tag_count - element.first_tag;
    element.member_count = members_so_far(extract, type) - element.first_member;
    h2p_osm_elements *list = &extract->of_type[type];
    if ((type != H2P_OSM_NODE || element.tag_count > 0) &&
        HAS_ROOM(extract, list->items, list->count, list->capacity)) {
        list->items[list->count++] = element;
    }
}

uint32_t h2p_osm_add_string(h2p_osm_extract *extract, const char *bytes, size_t length) {
    uint32_t string = 0;
    size_t before = extract->strings.text.length;
    if (extract->status == H2P_OK) {
        extract->status = h2p_string_pool_add(&extract->strings, bytes, length, &string);
    }
    fits_limit(extract, extract->strings.text.length - before);
    return string;
}

void h2p_osm_add_tag(h2p_osm_extract *extract, h2p_osm_tag tag) {
    if (HAS_ROOM(extract, extract->tags, extract->tag_count, extract->tag_capacity)) {
        extract->tags[extract->tag_count++] = tag;
    }
}

void h2p_osm_add_location(h2p_osm_extract *extract, int64_t id, h2p_osm_position at) {
    if (id != H2P_OSM_UNKNOWN_NODE && HAS_ROOM(extract, extract->locations, extract->location_count,
                                               extract->location_capacity)) {
        extract->locations[extract->location_count++] = (h2p_osm_location){id, at};
    }
}

void h2p_osm_add_way_node(h2p_osm_extract *extract, int64_t id) {
    if (HAS_ROOM(extract, extract->node_ids, extract->node_id_count, extract->node_id_capacity)) {
        extract->node_ids[extract->node_id_count++] = id;
    }
}

void h2p_osm_add_member(h2p_osm_extract *extract, h2p_osm_member member) {
    if (HAS_ROOM(extract, extract->members, extract->member_count, extract->member_capacity)) {
        extract->members[extract->member_count++] = member;
    }
}

static int compare(int64_t a, int64_t b) {
    return (a > b) - (a < b);
}

/* Locations and elements both start with their id. */
static int compare_ids(const void *left, const void *right) {
    return compare(*(const int64_t *)left, *(const int64_t *)right);
}

static int compare_locations(const void *left, const void *right) {
    const h2p_osm_location *a = left;
    const h2p_osm_location *b = right;
    return a->id != b->id ? compare(a->id, b->id)
                          : compare(h2p_osm_id_of_position(a->at), h2p_osm_id_of_position(b->at));
}

/* Copies of one element stay in the file's order. */
static int compare_elements(const void *left, const void *right) {
    const h2p_osm_element *a = left;
    const h2p_osm_element *b = right;
    return a->id != b->id ? compare(a->id, b->id)
                          : compare((int64_t)a->first_tag + a->first_member,
                                    (int64_t)b->first_tag + b->first_member);
}

/* Most extracts come sorted. */
static void sort(void *items, size_t count, size_t size, int (*order)(const void *, const void *)) {
    for (size_t i = 1; i < count; i++) {
        if (order((char *)items + (i - 1) * size, (char *)items + i * size) > 0) {
            qsort(items, count, size, order);
            return;
        }
    }
}

/* Overpass gives an element once for each `out` that reaches it, with or without its tags. */
static void merge_copy(h2p_osm_element *kept, const h2p_osm_element *copy) {
    if (copy->member_count > 0 && (copy->tag_count > 0 || kept->member_count == 0)) {
        kept->first_member = copy->first_member;
        kept->member_count = copy->member_count;
    }
    if (copy->tag_count > 0) {
        kept->first_tag = copy->first_tag;
        kept->tag_count = copy->tag_count;
    }
    if (copy->has_centre) {
        kept->centre = copy->centre;
        kept->has_centre = true;
    }
}

static void merge_copies(h2p_osm_elements *list) {
    sort(list->items, list->count, sizeof *list->items, compare_elements);
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++) {
        if (kept > 0 && list->items[kept - 1].id == list->items[i].id) {
            merge_copy(&list->items[kept - 1], &list->items[i]);
        } else {
            list->items[kept++] = list->items[i];
        }
    }
    list->count = kept;
}

static h2p_osm_element *find_way(const h2p_osm_extract *extract, int64_t id) {
    const h2p_osm_elements *ways = &extract->of_type[H2P_OSM_WAY];
    return ways->count ? bsearch(&id, ways->items, ways->count, sizeof *ways->items, compare_ids)
                       : NULL;
}

/* A multipolygon with no tag but its type is whatever its outer way says, as was usual until 2017.
 */
static void borrow_tags(h2p_osm_extract *extract, h2p_osm_element *relation) {
    size_t plain_tags = h2p_osm_value(extract, relation, "created_by")[0] ? 2 : 1;
    if (relation->tag_count != plain_tags ||
        strcmp(h2p_osm_value(extract, relation, "type"), "multipolygon") != 0) {
        return;
    }
    for (size_t i = 0; i < relation->member_count; i++) {
        h2p_osm_member member = extract->members[relation->first_member + i];
        h2p_osm_element *way = member.type == H2P_OSM_WAY ? find_way(extract, member.id) : NULL;
        if (way && way->tag_count > 0 &&
            strcmp(h2p_osm_string(extract, member.role), "outer") == 0) {
            way->is_only_a_ring = true;
            h2p_osm_tag type = {
                h2p_osm_add_string(extract, "type", strlen("type")),
                h2p_osm_add_string(extract, "multipolygon", strlen("multipolygon"))};
            relation->first_tag = (uint32_t)extract->tag_count;
            h2p_osm_add_tag(extract, type);
            for (size_t k = 0; k < way->tag_count; k++) {
                h2p_osm_add_tag(extract, extract->tags[way->first_tag + k]);
            }
            relation->tag_count = (uint32_t)extract->tag_count - relation->first_tag;
            return;
        }
    }
}

/* A boundary's ways repeat its tags. Taken for areas, the closed ones would fill its enclaves. */
static void mark_boundary_rings(h2p_osm_extract *extract, const h2p_osm_element *relation) {
    if (!h2p_osm_value(extract, relation, "boundary")[0]) {
        return;
    }
    for (size_t i = 0; i < relation->member_count; i++) {
        h2p_osm_member member = extract->members[relation->first_member + i];
        h2p_osm_element *way = member.type == H2P_OSM_WAY ? find_way(extract, member.id) : NULL;
        if (way && h2p_osm_value(extract, way, "boundary")[0]) {
            const char *name = h2p_osm_value(extract, way, "name");
            way->is_only_a_ring |=
                !name[0] || strcmp(name, h2p_osm_value(extract, relation, "name")) == 0;
        }
    }
}

void h2p_osm_finish(h2p_osm_extract *extract) {
    sort(extract->locations, extract->location_count, sizeof *extract->locations,
         compare_locations);
    for (h2p_osm_type type = 0; type < H2P_OSM_TYPES; type++) {
        merge_copies(&extract->of_type[type]);
    }
    for (size_t i = 0; i < extract->of_type[H2P_OSM_RELATION].count; i++) {
        borrow_tags(extract, &extract->of_type[H2P_OSM_RELATION].items[i]);
        mark_boundary_rings(extract, &extract->of_type[H2P_OSM_RELATION].items[i]);
    }
}

void h2p_osm_clear(h2p_osm_extract *extract) {
    for (h2p_osm_type type = 0; type < H2P_OSM_TYPES; type++) {
        free(extract->of_type[type].items);
    }
    free(extract->locations);
    free(extract->tags);
    free(extract->node_ids);
    free(extract->members);
    h2p_string_pool_clear(&extract->strings);
    *extract = (h2p_osm_extract){0};
}

const h2p_osm_element *h2p_osm_find_way(const h2p_osm_extract *extract, int64_t id) {
    return find_way(extract, id);
}

bool h2p_osm_locate(const h2p_osm_extract *extract, int64_t node_id, h2p_point *lonlat) {
    const h2p_osm_location *found =
        extract->location_count == 0 ? NULL
                                     : bsearch(&node_id, extract->locations,
                                               extract->location_count, sizeof *found, compare_ids);
    if (found) {
        *lonlat = h2p_osm_lonlat(found->at);
    }
    return found != NULL;
}

const char *h2p_osm_string(const h2p_osm_extract *extract, uint32_t string) {
    return string == 0 ? "" : extract->strings.text.bytes + string;
}

const char *h2p_osm_value(const h2p_osm_extract *extract, const h2p_osm_element *element,
                          const char *key) {
    for (size_t i = 0; i < element->tag_count; i++) {
        h2p_osm_tag tag = extract->tags[element->first_tag + i];
        if (strcmp(h2p_osm_string(extract, tag.key), key) == 0) {
            return h2p_osm_string(extract, tag.value);
        }
    }
    return "";
}

bool h2p_osm_has_key(const h2p_osm_extract *extract, const char *key) {
    for (size_t i = 0; i < extract->tag_count; i++) {
        if (strcmp(h2p_osm_string(extract, extract->tags[i].key), key) == 0) {
            return true;
        }
    }
    return false;
}

const char *h2p_osm_type_name(h2p_osm_type type) {
    static const char *const names[] = {"node", "way", "relation"};
    return names[type];
}

h2p_osm_type h2p_osm_type_named(const char *name) {
    h2p_osm_type type = 0;
    while (type < H2P_OSM_TYPES && strcmp(name, h2p_osm_type_name(type)) != 0) {
        type++;
    }
    return type;
}
