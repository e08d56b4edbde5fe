/* What shows a reader where the stations are: roads, demand and districts. */
#ifndef H2P_REPORT_MAP_BACKDROP_H
#define H2P_REPORT_MAP_BACKDROP_H

#include "report/map/map_data.h"

/* Sets `path` to the roads in view, as SVG path data: "M x y l dx dy ..." for each. They are as
   fine as fits in `most_bytes`, and stay joined however coarse that is. */
h2p_status h2p_road_path(const h2p_map_data *map_data, const h2p_simplifier *simplifier,
                         size_t most_bytes, h2p_text *path);

/* Fills an empty sample with at most `most` dots, whose weights are shares of the demand. Even
   demand has none. */
h2p_status h2p_demand_dots(const h2p_map_data *map_data, size_t most, h2p_sample *dots);

/* Adds a listed station's name, shortened to fit on a map; nothing for one that has none. */
h2p_status h2p_add_station_label(const h2p_report *report, h2p_station station, h2p_text *label);

#endif
