/* Where evenly spaced horizontal lines cross an outline. A lattice is fitted row by row, so its
   cost does not depend on how much empty sea lies between the islands. */
#ifndef H2P_GEOMETRY_SCAN_H
#define H2P_GEOMETRY_SCAN_H

#include "geometry/polygons.h"

typedef struct {
    double row; /* a whole number */
    double x;
    size_t owner; /* of the ring */
    bool enters;  /* going east */
} h2p_crossing;

/* Starts as all zeros. */
typedef struct {
    h2p_crossing *crossings;
    size_t count;
    size_t capacity;
    struct h2p_height_range *ranges; /* NULL unless the outline has been surveyed */
} h2p_scan;

/* Speeds up scans of this outline, which alone may then be scanned, until it is surveyed again. */
h2p_status h2p_scan_survey(h2p_scan *scan, const h2p_polygons *outline);

/* Finds the crossings of the lines y = (row + phase) × spacing, in no order. */
h2p_status h2p_scan_rows(h2p_scan *scan, const h2p_polygons *outline, double spacing, double phase);

/* Orders them so that each pair bounds a stretch of one row inside the outline. */
void h2p_scan_sort(h2p_scan *scan);

void h2p_scan_clear(h2p_scan *scan);

#endif
