#include "model/periods.h"

#include <string.h>

#include "base/memory.h"

/* A period narrower than this is an artefact of rounding. */
#define NARROWEST 1e-9

h2p_period h2p_period_at(const h2p_scenario *scenario, h2p_model_kind kind, double share) {
    static const char *const mixes[] = {"no stations",         "gas only",       "all hybrid",
                                        "gas and hybrid",      "hydrogen only",  "gas and hydrogen",
                                        "hybrid and hydrogen", "all three kinds"};
    h2p_problem problem = h2p_problem_make(scenario, kind, share);
    h2p_solution solution = h2p_solve(&problem);
    unsigned present = 0;
    for (h2p_station_type type = 0; type < H2P_STATION_TYPES; type++) {
        present |= solution.stations[type] > 0 ? 1U << type : 0;
    }
    const char *limit = kind == H2P_MODEL_SEPARATE_CAPPED ? ", at the cap" : ", at the floor";
    h2p_period period;
    h2p_format(period.name, sizeof period.name, "%s%s", mixes[present],
               solution.is_at_limit ? limit : "");
    return period;
}

/* The share at which the two fuels, each priced apart, want the most stations between them. */
static double peak_share(const h2p_scenario *scenario, double gas_price, double hydrogen_price) {
    double ratio = scenario->refuels_per_year[H2P_GAS_FUEL] * hydrogen_price /
                   (scenario->refuels_per_year[H2P_HYDROGEN_FUEL] * gas_price);
    return fmin(fmax(1 / (1 + ratio * ratio), NARROWEST), 1 - NARROWEST);
}

static bool same_period(h2p_period a, h2p_period b) {
    return strcmp(a.name, b.name) == 0;
}

/* Where the period that holds at `low` ends. It does not hold at `high`. */
static double end_of_period(const h2p_scenario *scenario, h2p_model_kind kind, double low,
                            double high) {
    h2p_period period = h2p_period_at(scenario, kind, low);
    for (double middle = (low + high) / 2; middle > low && middle < high;) {
        if (same_period(h2p_period_at(scenario, kind, middle), period)) {
            low = middle;
        } else {
            high = middle;
        }
        middle = (low + high) / 2;
    }
    return high;
}

h2p_period_changes h2p_find_period_changes(const h2p_scenario *scenario, h2p_model_kind kind) {
    /* A period can come back only on the far side of one of these peaks, so bisection between
       them misses none, however narrow. */
    const double *cost = scenario->station_cost;
    double apart = peak_share(scenario, cost[H2P_GAS], cost[H2P_HYDROGEN]);
    double added = peak_share(scenario, cost[H2P_HYBRID] - cost[H2P_HYDROGEN],
                              cost[H2P_HYBRID] - cost[H2P_GAS]);
    const double stops[] = {fmin(apart, added), fmax(apart, added), 1 - NARROWEST};

    h2p_period_changes changes = {0};
    double share = NARROWEST;
    h2p_period period = h2p_period_at(scenario, kind, share);
    for (size_t i = 0; i < H2P_COUNT_OF(stops); i++) {
        h2p_period at_stop = h2p_period_at(scenario, kind, stops[i]);
        while (share < stops[i] && !same_period(period, at_stop) &&
               changes.count < H2P_MOST_PERIOD_CHANGES) {
            double end = end_of_period(scenario, kind, share, stops[i]);
            share = fmin(end + NARROWEST, stops[i]);
            h2p_period next = h2p_period_at(scenario, kind, share);
            changes.items[changes.count++] = (struct h2p_period_change){end, period, next};
            period = next;
        }
        share = fmax(share, stops[i]);
    }
    return changes;
}
