/* An extract as layers with fields. Their names are those of GDAL's driver, which users know from
   QGIS and ogr2ogr. */
#ifndef H2P_IO_OSM_LAYERS_H
#define H2P_IO_OSM_LAYERS_H

#include "io/osm/extract.h"

typedef enum {
    H2P_OSM_POINTS,
    H2P_OSM_LINES,
    H2P_OSM_ROUTES,
    H2P_OSM_AREAS,
    H2P_OSM_OTHER_RELATIONS,
    H2P_OSM_NAMED_LAYERS,
    /* Points and areas together, since a station may be mapped as either. */
    H2P_OSM_PLACES = H2P_OSM_NAMED_LAYERS,
} h2p_osm_layer;

const char *h2p_osm_layer_name(h2p_osm_layer layer);
/* The h2p_shape_kinds that it may hold. */
unsigned h2p_osm_layer_kinds(h2p_osm_layer layer);
/* Ends with NULL. */
const char *const *h2p_osm_layer_fields(h2p_osm_layer layer);
bool h2p_osm_layer_holds(const h2p_osm_extract *extract, h2p_osm_layer layer, h2p_osm_type type,
                         const h2p_osm_element *element);

bool h2p_osm_is_fuel_station(const h2p_osm_extract *extract, const h2p_osm_element *element);

/* A tag's value, or that of a field which is no tag. It may be written in `buffer`. */
const char *h2p_osm_field(const h2p_osm_extract *extract, h2p_osm_layer layer, h2p_osm_type type,
                          const h2p_osm_element *element, const char *name, h2p_text *buffer);

#endif
