#include "commands/rollout/actions.h"

#include <stdlib.h>

#include "base/memory.h"

typedef enum { CONVERT, BUILD, CLOSE, ACTION_KINDS } action_kind;

static action_kind kind_of(h2p_site_state from, h2p_site_state to) {
    if (from == H2P_SITE_EMPTY) {
        return BUILD;
    }
    return to == H2P_SITE_EMPTY ? CLOSE : CONVERT;
}

const char *h2p_action_name(h2p_site_state from, h2p_site_state to) {
    static const char *const names[ACTION_KINDS] = {"convert", "build", "close"};
    return names[kind_of(from, to)];
}

h2p_status h2p_list_actions(const h2p_planner *planner, size_t future, const h2p_plan *plan,
                            h2p_actions *actions) {
    size_t sites = planner->sites.layout.count;
    for (size_t t = 0; t < planner->futures->tables[future].count; t++) {
        for (size_t i = 0; i < ACTION_KINDS * sites; i++) {
            size_t site = i % sites;
            h2p_action action = {
                t, site, t == 0 ? planner->rules[site].today : plan->states[(t - 1) * sites + site],
                plan->states[t * sites + site]};
            if (action.from != action.to && kind_of(action.from, action.to) == i / sites) {
                H2P_NEED(H2P_RESERVE(actions->items, actions->capacity, actions->count + 1));
                actions->items[actions->count++] = action;
            }
        }
    }
    return H2P_OK;
}

void h2p_actions_clear(h2p_actions *actions) {
    free(actions->items);
    *actions = (h2p_actions){0};
}

h2p_status h2p_describe_site(const h2p_planner *planner, const h2p_station *site, json_t *object,
                             h2p_error *error) {
    const h2p_study_area *area = planner->area;
    bool is_new = site->id > area->last_id + planner->sites.laid_out;
    h2p_point at = site->at;
    H2P_TRY(h2p_frame_unproject(area->frame, &at, 1, error));
    bool is_local = h2p_frame_is_local(area->frame);
    double steps = is_local ? 1e3 : 1e7; /* to a unit; a millimetre, or about a centimetre */
    // clang-format off
    return h2p_json_merge(object, json_pack("{s:I, s:o, s:f, s:f}",
        "id", (json_int_t)site->id,
        "site", site->origin == H2P_PLACED
                    ? json_sprintf("%s %zu", is_new ? "new site" : "station", site->id)
                    : h2p_site_list_name(area->lists.of[site->origin], site->row),
        is_local ? "x" : "lon", round(at.x * steps) / steps,
        is_local ? "y" : "lat", round(at.y * steps) / steps));
    // clang-format on
}

static bool is_shared(const h2p_planner *planner, const h2p_plan *plans, h2p_action action) {
    for (size_t i = 0; i < planner->futures->count; i++) {
        if (plans[i].states[action.site] != action.to) {
            return false;
        }
    }
    return true;
}

h2p_status h2p_add_actions(const h2p_planner *planner, size_t future, const h2p_plan *plans,
                           json_t *object, h2p_error *error) {
    const h2p_settings *settings = planner->settings;
    h2p_change_table changes = h2p_cheapest_changes(&settings->scenario.change_costs,
                                                    h2p_model_has_hybrids(settings->models[0]));
    H2P_AUTO(h2p_actions_clear) h2p_actions actions = {0};
    H2P_TRY(h2p_list_actions(planner, future, &plans[future], &actions));
    json_t *list = json_array();
    H2P_TRY(h2p_json_put(object, "actions", list));
    for (size_t i = 0; i < actions.count; i++) {
        h2p_action action = actions.items[i];
        json_t *entry = json_pack("{s:i}", "year",
                                  planner->futures->tables[future].periods[action.period].year);
        H2P_TRY(h2p_json_append(list, entry));
        H2P_TRY(
            h2p_describe_site(planner, &planner->sites.layout.stations[action.site], entry, error));
        // clang-format off
        H2P_TRY(h2p_json_merge(entry, json_pack("{s:s, s:s, s:s, s:f}",
            "action", h2p_action_name(action.from, action.to),
            "from", h2p_state_name(action.from),
            "to", h2p_state_name(action.to),
            "cost", changes.cost[action.from][action.to])));
        // clang-format on
        if (action.period == 0 && planner->futures->count > 1) {
            H2P_TRY(h2p_json_put(entry, "shared", json_boolean(is_shared(planner, plans, action))));
        }
    }
    return H2P_OK;
}
