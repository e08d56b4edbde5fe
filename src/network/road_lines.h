/* Roads as they are read: lines, and what decides how they join and what they cost. */
#ifndef H2P_NETWORK_ROAD_LINES_H
#define H2P_NETWORK_ROAD_LINES_H

#include <stdint.h>

#include "h2plan.h"

#define H2P_S_PER_M_AT_1_KPH 3.6

typedef enum {
    H2P_SPEED_FROM_FIELD,
    H2P_SPEED_FROM_LIMIT,
    H2P_SPEED_FROM_CLASS,
    H2P_SPEED_FROM_SCENARIO,
    H2P_SPEED_SOURCES
} h2p_speed_source;

/* What is the same all along a line. */
typedef struct {
    double cost_per_m;    /* 1 for distance, and seconds for driving time */
    uint8_t speed_source; /* an h2p_speed_source */
    bool is_off_ground;   /* a bridge or a tunnel, which does not join a road that it crosses */
    bool is_through_only; /* no trip starts or ends on it */
} h2p_road_kind;

typedef struct {
    size_t first;
    size_t count;
    bool one_way; /* from its first point to its last */
    h2p_road_kind kind;
} h2p_road_line;

/* Starts as all zeros. */
typedef struct {
    h2p_point *points;
    size_t point_count;
    size_t point_capacity;
    int64_t *node_ids; /* by point; if there are any, lines join where they share one */
    size_t node_id_capacity;
    h2p_road_line *lines;
    size_t line_count;
    size_t line_capacity;
} h2p_road_lines;

/* Adds the `line.count` points as a line. `line.first` is not read. `node_ids` is NULL for all
   lines or for none. */
h2p_status h2p_road_lines_add(h2p_road_lines *roads, const h2p_point *points,
                              const int64_t *node_ids, h2p_road_line line);
void h2p_road_lines_reverse(h2p_road_lines *roads, size_t line);
void h2p_road_lines_clear(h2p_road_lines *roads);

#endif
