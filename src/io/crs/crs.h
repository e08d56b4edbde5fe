/* From an input's own coordinates to WGS 84 lon/lat. */
#ifndef H2P_IO_CRS_CRS_H
#define H2P_IO_CRS_CRS_H

#include "base/text.h"
#include "io/source/source.h"

/* For one thread at a time. */
typedef struct h2p_crs h2p_crs;

/* The source's `crs` wins over `declared`, the file's own OGRSpatialReferenceH. With neither, the
   coordinates are taken for lon/lat. The caller closes `crs`, on failure too. */
h2p_status h2p_crs_open(const h2p_source *source, void *declared, h2p_crs **crs, h2p_error *error);
void h2p_crs_close(h2p_crs **crs);

const char *h2p_crs_name(const h2p_crs *crs);
bool h2p_crs_is_local(const h2p_crs *crs);
bool h2p_crs_is_assumed(const h2p_crs *crs);
bool h2p_crs_is_in_degrees(const h2p_crs *crs);
/* The length, in its own units, up to which a straight edge stays straight in any projection to
   within a few centimetres. */
double h2p_crs_straight_length(const h2p_crs *crs);

/* Converts eastings and northings in place. Stops at the first point that is not on the globe,
   and returns how many came before it. */
size_t h2p_crs_to_lonlat(h2p_crs *crs, h2p_point *points, size_t count);
/* The other way. A point that it cannot convert becomes infinite. */
void h2p_crs_from_lonlat(h2p_crs *crs, h2p_point *points, size_t count);

/* Warns if the last conversion had to ignore a difference of datum. */
void h2p_crs_warn_of_datum(h2p_crs *crs, const h2p_source *source, h2p_warnings *warnings);

void h2p_crs_warn_of_assuming(const h2p_source *source, h2p_warnings *warnings);

bool h2p_fits_lonlat(h2p_point point);

#endif
