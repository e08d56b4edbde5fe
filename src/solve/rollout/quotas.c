#include "solve/rollout/quotas.h"

#include <math.h>

#include "solve/rollout/tuning.h"

/* The budget in multiples of `unit`. If `is_rounded`, its mixed-integer rounding: the limit drops
   to a whole number, and a change keeps only the part of its fraction that exceeds the limit's. */
static h2p_quota budget_in_units(const h2p_stage *stage, size_t period, double unit,
                                 bool is_rounded) {
    double most = stage->budget / unit;
    h2p_quota quota = {.period = period, .most = is_rounded ? floor(most) : most};
    double spare = most - quota.most;
    double largest = 1;
    for (size_t from = 0; from < H2P_SITE_STATES; from++) {
        for (size_t to = 0; to < H2P_SITE_STATES; to++) {
            double use = stage->changes.cost[from][to] / unit;
            if (isfinite(use)) {
                quota.use[from][to] = floor(use) + fmax(0, use - floor(use) - spare) / (1 - spare);
                largest = fmax(largest, quota.use[from][to]);
            }
        }
    }
    for (size_t from = 0; from < H2P_SITE_STATES; from++) {
        for (size_t to = 0; to < H2P_SITE_STATES; to++) {
            quota.use[from][to] /= largest;
        }
    }
    quota.most /= largest;
    return quota;
}

static bool is_among(const double *values, size_t count, double value) {
    for (size_t i = 0; i < count; i++) {
        if (values[i] == value) {
            return true;
        }
    }
    return false;
}

size_t h2p_budget_quotas(const h2p_horizon *horizon, size_t period, h2p_quota *quotas) {
    const h2p_stage *stage = &horizon->stages[period];
    if (stage->budget >= horizon->dearest_change * (double)horizon->site_count) {
        return 0;
    }
    double units[H2P_MOST_BUDGET_QUOTAS] = {0};
    quotas[0] = budget_in_units(stage, period, horizon->dearest_change, false);
    size_t count = 1;
    for (size_t from = 0; from < H2P_SITE_STATES; from++) {
        for (size_t to = 0; to < H2P_SITE_STATES; to++) {
            double unit = stage->changes.cost[from][to];
            if (!isfinite(unit) || is_among(units, count, unit)) {
                continue;
            }
            double spare = stage->budget / unit - floor(stage->budget / unit);
            if (spare > ROLLOUT_LEAST_ROUNDING && spare < 1 - ROLLOUT_LEAST_ROUNDING) {
                units[count] = unit;
                quotas[count++] = budget_in_units(stage, period, unit, true);
            }
        }
    }
    return count;
}

h2p_quota h2p_seller_quota(size_t market, double sign, double most) {
    h2p_quota quota = {.period = market / H2P_FUELS, .most = most};
    for (size_t from = 0; from < H2P_SITE_STATES; from++) {
        for (h2p_site_state to = 0; to < (h2p_site_state)H2P_SITE_STATES; to++) {
            quota.use[from][to] = h2p_state_sells(to, h2p_market_fuel(market)) ? sign : 0;
        }
    }
    return quota;
}
