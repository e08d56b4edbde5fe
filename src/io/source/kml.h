/* Reading KML where GDAL lacks LIBKML. GDAL's other KML driver would not do, since it drops the
   fields of ExtendedData and misreads a space after a comma. Layers and fields get the names that
   LIBKML gives them. */
#ifndef H2P_IO_SOURCE_KML_H
#define H2P_IO_SOURCE_KML_H

#include "io/source/gdal_scope.h"

/* Makes a data set in memory from UTF-8, within an h2p_gdal_scope. It is NULL on failure. */
h2p_status h2p_read_kml(const char *kml, size_t length, const char *label, GDALDatasetH *dataset,
                        h2p_error *error);

#endif
