#include "distance/figures.h"

static double cost_per_figure(const h2p_metric *metric) {
    return metric->unit == H2P_SECONDS ? H2P_S_PER_MINUTE : H2P_M_PER_KM;
}

double h2p_figure_of(const h2p_metric *metric, double cost) {
    return cost / cost_per_figure(metric);
}

double h2p_cost_of_figure(const h2p_metric *metric, double figure) {
    return figure * cost_per_figure(metric);
}

json_t *h2p_figure_json(const h2p_metric *metric, double cost) {
    return h2p_json_number(h2p_figure_of(metric, cost));
}

static h2p_key key_of(const h2p_metric *metric, const char *stem, const char *if_a_length) {
    h2p_key key;
    h2p_format(key.text, sizeof key.text, "%s%s%s", stem, stem[0] ? "_" : "",
               metric->unit == H2P_SECONDS ? "minutes" : if_a_length);
    return key;
}

h2p_key h2p_unit_key(const h2p_metric *metric, const char *stem) {
    return key_of(metric, stem, "km");
}

h2p_key h2p_cost_key(const h2p_metric *metric, const char *stem) {
    return key_of(metric, stem, "distance_km");
}

h2p_key h2p_travel_key(const h2p_metric *metric, const char *stem) {
    return key_of(metric, stem, metric->graph ? "road_distance_km" : "distance_km");
}

double h2p_costed_km(const h2p_metric *metric, const h2p_scenario *scenario, double cost) {
    /* The model's cost of a kilometre has the assumed detour in it already. An hour costs as much
       as the kilometres that the scenario's speed covers in it. */
    if (metric->unit == H2P_SECONDS) {
        return cost / (60 * H2P_S_PER_MINUTE) * scenario->speed_kph / scenario->detour;
    }
    double km = cost / H2P_M_PER_KM;
    return metric->graph ? km / scenario->detour : km;
}

double h2p_costed_km_of_all(const h2p_metric *metric, const h2p_scenario *scenario,
                            const h2p_score *score) {
    double unreachable_km = score->unreachable_straight_m / H2P_M_PER_KM;
    if (isnan(score->mean_cost)) {
        return unreachable_km;
    }
    double share = score->unreachable_demand / metric->demand->total;
    return (1 - share) * h2p_costed_km(metric, scenario, score->mean_cost) + share * unreachable_km;
}

double h2p_straight_km_of_reached(const h2p_score *travel, const h2p_score *straight) {
    return (travel->unreachable_demand > 0 ? travel->reached_straight_m : straight->mean_cost) /
           H2P_M_PER_KM;
}
