/* Random scenarios that reach every case of the models, the paper's assumptions failing too. */
#ifndef TESTS_SUPPORT_SCENARIOS_H
#define TESTS_SUPPORT_SCENARIOS_H

#include "base/random.h"
#include "model/model.h"

/* Wants some tens of stations. */
static inline h2p_scenario random_scenario(h2p_random *random) {
    h2p_scenario scenario = h2p_scenario_default();
    scenario.vehicles = 1e3 + 4e4 * h2p_random_unit(random);
    scenario.refuels_per_year[H2P_HYDROGEN_FUEL] = 10 + 80 * h2p_random_unit(random);
    /* Round prices, so that ties between them come up. */
    scenario.station_cost[H2P_GAS] = 2e7 * (double)(2 + h2p_random_below(random, 5));
    scenario.station_cost[H2P_HYDROGEN] = 2e7 * (double)(2 + h2p_random_below(random, 5));
    scenario.station_cost[H2P_HYBRID] = 2e7 * (double)(2 + h2p_random_below(random, 10));
    if (h2p_random_below(random, 2)) {
        scenario.max_stations = 8 + 30 * h2p_random_unit(random);
        scenario.min_stations = 40 * h2p_random_unit(random);
    }
    return scenario;
}

static inline h2p_problem random_problem(h2p_random *random) {
    h2p_scenario scenario = random_scenario(random);
    h2p_model_kind kind = (h2p_model_kind)h2p_random_below(random, H2P_MODEL_KINDS);
    double share = fmin(1, fmax(0, 1.3 * h2p_random_unit(random) - 0.15));
    return h2p_problem_make(&scenario, kind, share);
}

#endif
