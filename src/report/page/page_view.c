/* One of the layouts that the page's controls choose among: by model and share, or by year. */
#include "base/memory.h"
#include "report/page/page.h"

enum { MOST_CHANGES = 1000 };

static h2p_status append_change(const h2p_map_data *map_data, const h2p_simplifier *simplifier,
                                const json_t *action, json_t *changes) {
    bool is_lonlat = h2p_at(action, "lon") != NULL;
    h2p_point at = {h2p_json_get(action, is_lonlat ? "lon" : "x"),
                    h2p_json_get(action, is_lonlat ? "lat" : "y")};
    H2P_TRY(h2p_frame_project(map_data->report->boundary->frame, &at, 1, NULL));
    at = h2p_simplify_point(simplifier, at);
    return h2p_json_append(changes,
                           json_pack("[IIsss]", (json_int_t)at.x, (json_int_t)at.y,
                                     h2p_string_at(action, "action"), h2p_string_at(action, "site"),
                                     h2p_string_at(action, "from")));
}

static h2p_status add_year(const h2p_map_data *map_data, const h2p_simplifier *simplifier,
                           double year, json_t *view) {
    json_t *changes = json_array();
    H2P_TRY(h2p_json_put(view, "changes", changes));
    const json_t *actions = h2p_at(map_data->report->results, "actions");
    for (size_t i = 0; i < json_array_size(actions); i++) {
        if (h2p_json_get(json_array_get(actions, i), "year") == year) {
            H2P_TRY(append_change(map_data, simplifier, json_array_get(actions, i), changes));
        }
    }
    if (json_array_size(changes) > MOST_CHANGES) {
        H2P_TRY(h2p_json_put(view, "changes", json_null()));
    }
    return h2p_json_put(view, "year", json_integer((json_int_t)year));
}

h2p_status h2p_page_view(const h2p_map_data *map_data, const h2p_simplifier *simplifier,
                         const json_t *row, json_t *views) {
    H2P_AUTO(h2p_text_clear) h2p_text summary = {0};
    map_data->report->presenter->layout_summary(map_data->report->results, row, &summary);
    H2P_TRY(h2p_text_status(&summary));
    json_t *view = json_pack("{ssss}", "file", h2p_string_at(row, "stations_file"), "summary",
                             h2p_text_string(&summary));
    H2P_TRY(h2p_json_append(views, view));
    if (h2p_at(row, "year")) {
        return add_year(map_data, simplifier, h2p_json_get(row, "year"), view);
    }
    return h2p_json_merge(
        view,
        json_pack("{ssss}", "model", h2p_string_at(row, "model"), "share",
                  h2p_word_of("%s%%", h2p_plain(100 * h2p_json_get(row, "share")).text).text));
}
