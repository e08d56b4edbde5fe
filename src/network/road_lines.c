#include "network/road_lines.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/status.h"

h2p_status h2p_road_lines_add(h2p_road_lines *roads, const h2p_point *points, h2p_road_line line,
                              bool reversed) {
    H2P_NEED(H2P_RESERVE(roads->points, roads->point_capacity, roads->point_count + line.count));
    H2P_NEED(H2P_RESERVE(roads->lines, roads->line_capacity, roads->line_count + 1));
    line.first = roads->point_count;
    for (size_t i = 0; i < line.count; i++) {
        roads->points[roads->point_count++] = points[reversed ? line.count - 1 - i : i];
    }
    roads->lines[roads->line_count++] = line;
    return H2P_OK;
}

void h2p_road_lines_clear(h2p_road_lines *roads) {
    free(roads->points);
    free(roads->lines);
    *roads = (h2p_road_lines){0};
}
