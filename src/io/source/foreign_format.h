/* Sound files of kinds that h2plan does not read, so that a refusal can say what they are. */
#ifndef H2P_IO_SOURCE_FOREIGN_FORMAT_H
#define H2P_IO_SOURCE_FOREIGN_FORMAT_H

#include <stddef.h>

#define H2P_FORMATS_READ                                                                           \
    "h2plan reads shapefiles, GeoJSON, TopoJSON, GeoPackage, File Geodatabases, FlatGeobuf, KML, " \
    "GML, OpenStreetMap, GeoTIFF, ASCII grids, CSV, Excel and ods"

/* These give what follows "is", with the cure, as in "a 7-Zip archive; unpack it first". They give
   NULL for anything else. */
const char *h2p_foreign_format(const char *bytes, size_t length);
/* For a zip that is an office document or the like, by the name of a file in it. */
const char *h2p_foreign_zip_format(const char *entry);

#endif
