/* report.html. Its HTML, CSS and JavaScript are in page/. */
#ifndef H2P_REPORT_PAGE_PAGE_H
#define H2P_REPORT_PAGE_PAGE_H

#include "report/map/map_data.h"

/* `charts` is HTML, and `map_figure` is for readers without JavaScript. */
h2p_status h2p_page_html(const h2p_map_data *map_data, const h2p_text *charts,
                         const h2p_text *map_figure, h2p_text *html);

#define H2P_PAGE_JSON (JSON_COMPACT | JSON_ENCODE_ANY | JSON_REAL_PRECISION(7))

/* What page/map.js draws, in the form that it describes. Its size is bounded whatever the map's.
 */
h2p_status h2p_page_data(const h2p_map_data *map_data, json_t **data);

/* Two parts of that: the roads, demand and districts; and the view of one row's layout, which is
   added to `views`. */
h2p_status h2p_page_backdrop(const h2p_map_data *map_data, const h2p_simplifier *simplifier,
                             json_t **backdrop);
h2p_status h2p_page_view(const h2p_map_data *map_data, const h2p_simplifier *simplifier,
                         const json_t *row, json_t *views);

#endif
