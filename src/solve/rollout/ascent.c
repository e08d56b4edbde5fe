#include "solve/rollout/ascent.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "solve/rollout/tuning.h"

h2p_status h2p_ascent_make(h2p_ascent *ascent, const h2p_pricing *pricing) {
    const h2p_horizon *horizon = pricing->horizon;
    *ascent = (h2p_ascent){.selling = H2P_NEW(double, horizon->market_count * horizon->site_count),
                           .directions = H2P_NEW(double, pricing->price_count)};
    H2P_NEED(ascent->selling && ascent->directions);
    return H2P_OK;
}

void h2p_ascent_clear(h2p_ascent *ascent) {
    free(ascent->selling);
    free(ascent->directions);
    *ascent = (h2p_ascent){0};
}

void h2p_ascent_restart(h2p_ascent *ascent, double stride, double blend) {
    ascent->stride = stride;
    ascent->blend = blend;
    ascent->failures = 0;
    ascent->is_fresh = true;
}

static void blend_picks(h2p_ascent *ascent, const h2p_pricing *pricing, double blend) {
    size_t site_count = pricing->horizon->site_count;
    for (size_t market = 0; market < pricing->horizon->market_count; market++) {
        const h2p_site_state *states = pricing->plan + market / H2P_FUELS * site_count;
        double *selling = ascent->selling + market * site_count;
        h2p_fuel fuel = h2p_market_fuel(market);
        for (size_t site = 0; site < site_count; site++) {
            selling[site] += blend * (h2p_state_sells(states[site], fuel) - selling[site]);
        }
    }
}

/* Whether the price is at an end of its range, and its direction points beyond. */
static bool is_blocked(const h2p_price *price) {
    return (price->direction > 0 ? price->high : price->low) == price->best;
}

/* Takes the new slopes into the directions, and the trial prices if they were better. Returns the
   directions' squared length. */
static double blend_slopes(h2p_pricing *pricing, double blend, bool has_risen) {
    double length = 0;
    size_t count = h2p_live_count(pricing);
    for (size_t p = 0; p < count; p++) {
        h2p_price *price = &pricing->live[p];
        price->best = has_risen ? price->trial : price->best;
        price->direction += blend * (price->slope - price->direction);
        length += is_blocked(price) ? 0 : price->scale * price->direction * price->direction;
    }
    return length;
}

/* Sets the trial prices. */
static void step_from_best(h2p_pricing *pricing, double step) {
    size_t count = h2p_live_count(pricing);
    for (size_t p = 0; p < count; p++) {
        h2p_price *price = &pricing->live[p];
        double trial = price->best + step * price->scale * price->direction;
        trial = trial > price->low ? trial : price->low;
        price->trial = trial < price->high ? trial : price->high;
    }
}

/* Lengthens the stride while the slopes agree with the direction, and shortens it when the bound
   stops rising. Returns the blend that makes the direction shortest, within limits. */
static double adapt(h2p_ascent *ascent, const h2p_pricing *pricing, bool has_risen) {
    double old_old = 0;
    double old_new = 0;
    double new_new = 0;
    size_t count = h2p_live_count(pricing);
    for (size_t p = 0; p < count; p++) {
        const h2p_price *price = &pricing->live[p];
        double scale = is_blocked(price) ? 0 : price->scale;
        old_old += scale * price->direction * price->direction;
        old_new += scale * price->direction * price->slope;
        new_new += scale * price->slope * price->slope;
    }
    ascent->failures = has_risen ? 0 : ascent->failures + 1;
    if (has_risen && old_new >= 0) {
        ascent->stride = fmin(ROLLOUT_LONGEST_STRIDE, ascent->stride * ROLLOUT_STRIDE_GROWTH);
    } else if (ascent->failures >= ROLLOUT_PATIENCE) {
        ascent->failures = 0;
        ascent->stride *= ROLLOUT_STRIDE_DECAY;
        ascent->blend = fmax(ROLLOUT_LAST_BLEND, ascent->blend * ROLLOUT_BLEND_DECAY);
    }
    double spread = old_old - 2 * old_new + new_new;
    double shortest = spread > 0 ? (old_old - old_new) / spread : ascent->blend;
    return fmin(ascent->blend, fmax(ascent->blend * ROLLOUT_BLEND_RANGE, shortest));
}

void h2p_climb(h2p_ascent *ascent, h2p_pricing *pricing, h2p_branch *branch, int steps,
               double cutoff) {
    if (!h2p_pricing_enter(pricing, branch)) {
        branch->bound = INFINITY;
        return;
    }
    h2p_price *live = pricing->live;
    for (size_t p = 0; p < h2p_live_count(pricing); p++) {
        live[p].direction = ascent->directions[live[p].index];
    }
    double best = h2p_pricing_evaluate(pricing);
    double blend = ascent->is_fresh ? 1 : ascent->blend * ROLLOUT_BLEND_RANGE;
    bool has_risen = false;
    ascent->is_fresh = false;
    for (int step = 0;; step++) {
        blend_picks(ascent, pricing, blend);
        double length = blend_slopes(pricing, blend, has_risen);
        if (step == steps || best >= cutoff || length <= 0) {
            break;
        }
        double shortfall = cutoff - best + ROLLOUT_OVERSHOOT * fabs(cutoff);
        step_from_best(pricing, fmin(ascent->stride * shortfall / length, ROLLOUT_LONGEST_STEP));
        double bound = h2p_pricing_evaluate(pricing);
        has_risen = bound > best;
        best = has_risen ? bound : best;
        blend = adapt(ascent, pricing, has_risen);
    }
    for (size_t p = 0; p < h2p_live_count(pricing); p++) {
        branch->prices[live[p].index] = live[p].trial = live[p].best;
        ascent->directions[live[p].index] = live[p].direction;
    }
    branch->bound = fmax(branch->bound, best);
    if (branch->bound < cutoff) {
        h2p_pricing_rule_out(pricing, cutoff - h2p_pricing_evaluate(pricing), branch);
    }
}
