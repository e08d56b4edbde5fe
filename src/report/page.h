/* report.html. Its HTML, CSS and JavaScript are in page/. */
#ifndef H2P_REPORT_PAGE_H
#define H2P_REPORT_PAGE_H

#include "report/scene.h"

/* `charts` is HTML, and `map_figure` is for readers without JavaScript. */
h2p_status h2p_page_html(const h2p_scene *scene, const h2p_text *charts, const h2p_text *map_figure,
                         h2p_text *html);

#define H2P_PAGE_JSON (JSON_COMPACT | JSON_ENCODE_ANY | JSON_REAL_PRECISION(7))

/* What page/map.js draws, in the form that it describes. Its size is bounded whatever the scene's.
 */
h2p_status h2p_page_data(const h2p_scene *scene, json_t **data);

#endif
