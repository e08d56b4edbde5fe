#include "network/road_lines.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/status.h"

h2p_status h2p_road_lines_add(h2p_road_lines *roads, const h2p_point *points,
                              const int64_t *node_ids, h2p_road_line line) {
    if (line.count == 0) {
        return H2P_OK;
    }
    line.first = roads->point_count;
    H2P_NEED(H2P_RESERVE(roads->points, roads->point_capacity, line.first + line.count));
    H2P_NEED(H2P_RESERVE(roads->lines, roads->line_capacity, roads->line_count + 1));
    if (node_ids) {
        H2P_NEED(H2P_RESERVE(roads->node_ids, roads->node_id_capacity, line.first + line.count));
        memcpy(roads->node_ids + line.first, node_ids, line.count * sizeof *node_ids);
    }
    memcpy(roads->points + line.first, points, line.count * sizeof *points);
    roads->point_count += line.count;
    roads->lines[roads->line_count++] = line;
    return H2P_OK;
}

void h2p_road_lines_reverse(h2p_road_lines *roads, size_t line) {
    size_t first = roads->lines[line].first;
    for (size_t last = first + roads->lines[line].count - 1; first < last; first++, last--) {
        h2p_point point = roads->points[first];
        roads->points[first] = roads->points[last];
        roads->points[last] = point;
        if (roads->node_ids) {
            int64_t id = roads->node_ids[first];
            roads->node_ids[first] = roads->node_ids[last];
            roads->node_ids[last] = id;
        }
    }
}

void h2p_road_lines_clear(h2p_road_lines *roads) {
    free(roads->points);
    free(roads->node_ids);
    free(roads->lines);
    *roads = (h2p_road_lines){0};
}
