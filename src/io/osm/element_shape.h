/* The points, lines and polygons of OpenStreetMap's elements, in lon/lat. */
#ifndef H2P_IO_OSM_ELEMENT_SHAPE_H
#define H2P_IO_OSM_ELEMENT_SHAPE_H

#include "io/features/shape.h"
#include "io/osm/extract.h"

/* Lines with the id of each point. Starts as all zeros. */
typedef struct {
    h2p_shape shape;
    int64_t *node_ids;
    size_t node_id_capacity;
    bool is_cut; /* the extract lacks some of their ways or nodes */
} h2p_osm_lines;

/* Sets `lines` to a way, or to the ways of a relation, each once. A way falls into several lines
   at nodes that the extract lacks, and is never drawn across them. */
h2p_status h2p_osm_trace(const h2p_osm_extract *extract, h2p_osm_type type,
                         const h2p_osm_element *element, h2p_osm_lines *lines);
void h2p_osm_lines_clear(h2p_osm_lines *lines);

/* Adds a node, or the nodes that are members of a relation. */
h2p_status h2p_osm_add_points(const h2p_osm_extract *extract, h2p_osm_type type,
                              const h2p_osm_element *element, h2p_shape *shape);

#endif
