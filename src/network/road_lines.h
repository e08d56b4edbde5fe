/* Roads as they are read: lines in metres, joined wherever they share a vertex. */
#ifndef H2P_NETWORK_ROAD_LINES_H
#define H2P_NETWORK_ROAD_LINES_H

#include "h2plan.h"

typedef struct {
    size_t first;
    size_t count;
    bool one_way;       /* from its first point to its last */
    bool is_off_ground; /* a bridge or a tunnel, which does not join a road that it crosses */
} h2p_road_line;

/* Starts as all zeros. */
typedef struct {
    h2p_point *points;
    size_t point_count;
    size_t point_capacity;
    h2p_road_line *lines;
    size_t line_count;
    size_t line_capacity;
} h2p_road_lines;

/* Adds the `line.count` points as a line, backwards if `reversed`. `line.first` is not read. */
h2p_status h2p_road_lines_add(h2p_road_lines *roads, const h2p_point *points, h2p_road_line line,
                              bool reversed);
void h2p_road_lines_clear(h2p_road_lines *roads);

#endif
