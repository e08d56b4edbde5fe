#ifndef H2P_GEOMETRY_QHULL_MESH_H
#define H2P_GEOMETRY_QHULL_MESH_H

#include "geometry/delaunay.h"

/* Fills `origin`, `twin` and `edge_count` with qhull's triangles of the mesh's points, which may
   leave points out. H2P_INTERNAL if qhull fails or its triangles do not fit together. Merging
   facets takes twice as long, but copes with more of the sites that lie on one circle. */
h2p_status h2p_qhull_triangulate(h2p_delaunay *mesh, bool merges);

#endif
