#ifndef H2P_GEOMETRY_QHULL_MESH_H
#define H2P_GEOMETRY_QHULL_MESH_H

#include "geometry/delaunay.h"

/* Fills `origin`, `twin` and `edge_count` with qhull's triangles of the mesh's points, which may
   leave points out. H2P_INTERNAL if qhull fails or its triangles do not fit together. */
h2p_status h2p_qhull_triangulate(h2p_delaunay *mesh);

#endif
