#include "io/osm/element_shape.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

/* A node between two missing ones makes no line. */
static void end_line(h2p_shape *shape) {
    if (shape->part_count > 0 && shape->parts[shape->part_count - 1].count < 2) {
        shape->point_count -= shape->parts[--shape->part_count].count;
    }
}

static h2p_status trace_way(const h2p_osm_extract *extract, const h2p_osm_element *way,
                            h2p_osm_lines *lines) {
    h2p_shape *shape = &lines->shape;
    size_t most = shape->point_count + way->member_count;
    H2P_NEED(H2P_RESERVE(shape->points, shape->point_capacity, most) &&
             H2P_RESERVE(lines->node_ids, lines->node_id_capacity, most));
    lines->is_cut |= way->member_count == 0;
    bool is_in_line = false;
    for (size_t i = 0; i < way->member_count; i++) {
        int64_t id = extract->node_ids[way->first_member + i];
        h2p_point at;
        if (!h2p_osm_locate(extract, id, &at)) {
            end_line(shape);
            is_in_line = false;
            lines->is_cut = true;
            continue;
        }
        H2P_NEED(is_in_line || h2p_shape_add_part(shape, 0, H2P_LINES, false));
        is_in_line = true;
        shape->parts[shape->part_count - 1].count++;
        lines->node_ids[shape->point_count] = id;
        shape->points[shape->point_count++] = at;
    }
    end_line(shape);
    return H2P_OK;
}

static int compare_ids(const void *left, const void *right) {
    int64_t a = *(const int64_t *)left;
    int64_t b = *(const int64_t *)right;
    return (a > b) - (a < b);
}

static h2p_status trace_relation(const h2p_osm_extract *extract, const h2p_osm_element *relation,
                                 h2p_osm_lines *lines) {
    H2P_AUTO_FREE int64_t *ids = H2P_NEW(int64_t, relation->member_count);
    H2P_NEED(ids);
    size_t count = 0;
    for (size_t i = 0; i < relation->member_count; i++) {
        h2p_osm_member member = extract->members[relation->first_member + i];
        const char *role = h2p_osm_string(extract, member.role);
        if (member.type == H2P_OSM_WAY && strcmp(role, "subarea") != 0 &&
            strcmp(role, "admin_centre") != 0 && strcmp(role, "label") != 0) {
            ids[count++] = member.id;
        }
    }
    qsort(ids, count, sizeof *ids, compare_ids);
    lines->is_cut = count == 0;
    for (size_t i = 0; i < count; i++) {
        const h2p_osm_element *way = h2p_osm_find_way(extract, ids[i]);
        lines->is_cut |= !way;
        if (way && (i == 0 || ids[i] != ids[i - 1])) {
            H2P_TRY(trace_way(extract, way, lines));
        }
    }
    return H2P_OK;
}

h2p_status h2p_osm_trace(const h2p_osm_extract *extract, h2p_osm_type type,
                         const h2p_osm_element *element, h2p_osm_lines *lines) {
    h2p_shape_reset(&lines->shape);
    lines->is_cut = false;
    if (type == H2P_OSM_RELATION) {
        return trace_relation(extract, element, lines);
    }
    return type == H2P_OSM_WAY ? trace_way(extract, element, lines) : H2P_OK;
}

void h2p_osm_lines_clear(h2p_osm_lines *lines) {
    h2p_shape_clear(&lines->shape);
    free(lines->node_ids);
    *lines = (h2p_osm_lines){0};
}

static h2p_status add_node(const h2p_osm_extract *extract, int64_t id, h2p_shape *shape) {
    h2p_point at;
    if (h2p_osm_locate(extract, id, &at)) {
        h2p_point *point = h2p_shape_add_part(shape, 1, H2P_POINTS, false);
        H2P_NEED(point);
        *point = at;
    }
    return H2P_OK;
}

h2p_status h2p_osm_add_points(const h2p_osm_extract *extract, h2p_osm_type type,
                              const h2p_osm_element *element, h2p_shape *shape) {
    for (size_t i = 0; type == H2P_OSM_RELATION && i < element->member_count; i++) {
        h2p_osm_member member = extract->members[element->first_member + i];
        H2P_TRY(member.type == H2P_OSM_NODE ? add_node(extract, member.id, shape) : H2P_OK);
    }
    return type == H2P_OSM_NODE ? add_node(extract, element->id, shape) : H2P_OK;
}
