/* The optimum of each model at every share, for the figures. */
#include "base/memory.h"
#include "commands/model/study.h"

enum { CURVE_STEPS = 240 };

/* Closer together near 0 and 1, where the curves are steepest. */
static double share_at(size_t step) {
    return (1 - cos(M_PI * (double)step / CURVE_STEPS)) / 2;
}

static json_t *curve_of(const h2p_scenario *scenario, h2p_model_kind kind) {
    json_auto_t *curve = json_array();
    for (size_t step = 0; step <= CURVE_STEPS; step++) {
        double share = share_at(step);
        h2p_solution best = h2p_solve_scenario(scenario, kind, share);
        double separate_cost = h2p_solve_scenario(scenario, H2P_MODEL_SEPARATE, share).total_cost;
        json_t *point = h2p_solution_json(&best, false);
        if (h2p_json_append(curve, point) != H2P_OK ||
            h2p_json_merge(point, json_pack("{sf so}", "share", share, "relative_cost",
                                            h2p_json_number(best.total_cost / separate_cost))) !=
                H2P_OK) {
            return NULL;
        }
    }
    return json_incref(curve);
}

static h2p_status add_curves(const h2p_scenario *scenario, const char *key, json_t *curves) {
    json_t *by_model = json_object();
    H2P_TRY(h2p_json_put(curves, key, by_model));
    for (h2p_model_kind kind = 0; kind < H2P_MODEL_KINDS; kind++) {
        H2P_TRY(h2p_json_put(by_model, h2p_model_name(kind), curve_of(scenario, kind)));
    }
    return H2P_OK;
}

h2p_status h2p_model_curves(const h2p_settings *settings, const json_t *results, json_t *curves) {
    h2p_scenario scenario = settings->scenario;
    H2P_TRY(add_curves(&scenario, "plain", curves));
    scenario.area_km2 = h2p_json_get(results, "effective_area_km2");
    return isfinite(scenario.area_km2) ? add_curves(&scenario, "effective", curves) : H2P_OK;
}
