/* What page/backdrop.js draws. */
#include "base/memory.h"
#include "report/map/backdrop.h"
#include "report/page/page.h"

enum { MOST_ROAD_BYTES = 900000, MOST_DISTRICT_BYTES = 300000, MOST_DOTS = 6000 };

static h2p_status append_dots(const h2p_map_data *map_data, const h2p_simplifier *simplifier,
                              json_t *list) {
    H2P_AUTO(h2p_sample_clear) h2p_sample dots = {0};
    H2P_TRY(h2p_demand_dots(map_data, MOST_DOTS, &dots));
    for (size_t i = 0; i < dots.count; i++) {
        h2p_point at = h2p_simplify_point(simplifier, dots.points[i].at);
        H2P_TRY(h2p_json_append(list, json_pack("[III]", (json_int_t)at.x, (json_int_t)at.y,
                                                (json_int_t)ceil(1e6 * dots.points[i].weight))));
    }
    return H2P_OK;
}

static h2p_status append_names(const h2p_districts *districts, const h2p_simplifier *simplifier,
                               json_t *list) {
    for (size_t i = 0; i < json_array_size(districts->names); i++) {
        h2p_point at = h2p_simplify_point(simplifier, districts->centres[i]);
        H2P_TRY(h2p_json_append(list, json_pack("[IIO]", (json_int_t)at.x, (json_int_t)at.y,
                                                json_array_get(districts->names, i))));
    }
    return H2P_OK;
}

h2p_status h2p_page_backdrop(const h2p_map_data *map_data, const h2p_simplifier *simplifier,
                             json_t **backdrop) {
    H2P_AUTO(h2p_text_clear) h2p_text roads = {0};
    H2P_AUTO(h2p_text_clear) h2p_text districts = {0};
    json_auto_t *dots = json_array();
    json_auto_t *names = json_array();
    double tolerance = 0;
    H2P_TRY(h2p_road_path(map_data, simplifier, MOST_ROAD_BYTES, &roads));
    H2P_TRY(h2p_simplify_all(simplifier, &map_data->districts.outlines, MOST_DISTRICT_BYTES,
                             &tolerance, &districts));
    H2P_TRY(append_dots(map_data, simplifier, dots));
    H2P_TRY(append_names(&map_data->districts, simplifier, names));
    *backdrop = json_pack("{sssssOsO}", "roads", h2p_text_string(&roads), "districts",
                          h2p_text_string(&districts), "dots", dots, "names", names);
    return *backdrop ? H2P_OK : H2P_NO_MEMORY;
}
