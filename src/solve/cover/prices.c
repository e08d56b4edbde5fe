#include "solve/cover/prices.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "geometry/point.h"
#include "solve/median/relaxation.h"

/* Both bounds are Σ prices less the profit of the sites that would open at those prices. With a
   `count`, that many open and no price passes its client's weight. With none, a site opens if it
   earns the 1 that it costs. */
typedef struct {
    const h2p_cover *cover;
    size_t count;
    double *prices; /* by client: the best so far */
    double *trial;
    double *shortfall; /* by client: 1 less the open sites that cover it */
    double *direction; /* the running mean of the shortfalls */
    double *profit;    /* by site, at the trial prices */
    double *scratch;
    double threshold; /* the least profit at which a site opens */
} pricing;

static double scale_of(const pricing *search, size_t client) {
    return search->count ? search->cover->weights[client] : 1;
}

static double evaluate(pricing *search) {
    const h2p_lists *clients_of = &search->cover->clients_of;
    for (size_t site = 0; site < clients_of->count; site++) {
        double profit = 0;
        for (size_t k = clients_of->first[site]; k < clients_of->first[site + 1]; k++) {
            profit += search->trial[clients_of->items[k]];
        }
        search->profit[site] = search->scratch[site] = profit;
    }
    search->threshold =
        search->count ? h2p_select_greatest(search->scratch, clients_of->count, search->count - 1)
                      : 1;
    size_t ties = 0;
    for (size_t i = 0; i < search->count; i++) {
        ties += search->scratch[i] == search->threshold;
    }
    double bound = 0;
    for (size_t i = 0; i < search->cover->sites_of.count; i++) {
        search->shortfall[i] = 1;
        bound += search->trial[i];
    }
    for (size_t site = 0; site < clients_of->count; site++) {
        bool wins_tie = search->profit[site] == search->threshold && ties > 0;
        ties -= wins_tie;
        if (wins_tie || search->profit[site] > search->threshold) {
            bound -= search->profit[site] - (search->count ? 0 : 1);
            for (size_t k = clients_of->first[site]; k < clients_of->first[site + 1]; k++) {
                search->shortfall[clients_of->items[k]]--;
            }
        }
    }
    return bound;
}

/* Each client starts by sharing one station's worth with the others at its busiest site. */
static void set_first_prices(pricing *search) {
    const h2p_cover *cover = search->cover;
    for (size_t i = 0; i < cover->sites_of.count; i++) {
        search->trial[i] = scale_of(search, i);
    }
    evaluate(search);
    double worth = search->count ? search->threshold / 2 : 1;
    for (size_t i = 0; i < cover->sites_of.count; i++) {
        double busiest = worth;
        for (size_t k = cover->sites_of.first[i]; k < cover->sites_of.first[i + 1]; k++) {
            busiest = h2p_max(busiest, search->profit[cover->sites_of.items[k]]);
        }
        search->trial[i] *= worth / busiest;
    }
}

/* A price at either end of its range cannot follow a slope beyond it. */
static double usable(const pricing *search, size_t client, double slope) {
    bool is_at_end = slope > 0 ? search->count && search->prices[client] >= scale_of(search, client)
                               : search->prices[client] <= 0;
    return is_at_end ? 0 : slope;
}

static void set_trial_prices(pricing *search, double rise) {
    size_t clients = search->cover->sites_of.count;
    double norm = 0;
    for (size_t i = 0; i < clients; i++) {
        double slope = usable(search, i, search->direction[i]);
        norm += scale_of(search, i) * slope * slope;
    }
    double stride = norm > 0 ? rise / norm : 0;
    for (size_t i = 0; i < clients; i++) {
        double scale = scale_of(search, i);
        double price = search->prices[i] + stride * scale * search->direction[i];
        search->trial[i] = h2p_max(0, h2p_min(scale, price));
    }
}

/* Mixes the latest shortfalls into the direction, and says whether they agreed with it. */
static bool update_direction(pricing *search) {
    size_t clients = search->cover->sites_of.count;
    double old_old = 0;
    double old_new = 0;
    double new_new = 0;
    for (size_t i = 0; i < clients; i++) {
        double old = usable(search, i, search->direction[i]);
        double latest = usable(search, i, search->shortfall[i]);
        old_old += scale_of(search, i) * old * old;
        old_new += scale_of(search, i) * old * latest;
        new_new += scale_of(search, i) * latest * latest;
    }
    double apart = old_old - 2 * old_new + new_new;
    double share = h2p_min(0.1, h2p_max(0.01, apart > 0 ? (old_old - old_new) / apart : 1));
    for (size_t i = 0; i < clients; i++) {
        search->direction[i] += share * (search->shortfall[i] - search->direction[i]);
    }
    return old_new >= 0;
}

static void keep_trial(pricing *search, double value, h2p_cover_bound *bound) {
    bound->bound = value;
    memcpy(search->prices, search->trial, search->cover->sites_of.count * sizeof(double));
    for (size_t site = 0; site < search->cover->clients_of.count; site++) {
        bound->surcharge[site] = h2p_max(0, search->threshold - search->profit[site]);
    }
}

static void climb(pricing *search, h2p_bound_aim aim, h2p_cover_bound *bound) {
    enum { PATIENCE = 20, MOST_STEPS = 3000, WORK_PER_CLIENT = 15, WORK_PER_SITE = 15 };
    const h2p_cover *cover = search->cover;
    size_t step_work = h2p_cover_pairs(cover) + WORK_PER_CLIENT * cover->sites_of.count +
                       WORK_PER_SITE * cover->clients_of.count;
    keep_trial(search, evaluate(search), bound);
    memcpy(search->direction, search->shortfall, cover->sites_of.count * sizeof(double));
    double step = 0.1;
    size_t failures = 0;
    for (int i = 0; i < MOST_STEPS && step > 1e-3; i++) {
        bound->work += step_work;
        if (bound->bound > aim.enough || bound->work > aim.work) {
            break;
        }
        set_trial_prices(search, step * (aim.known - bound->bound));
        double value = evaluate(search);
        bool agreed = update_direction(search);
        if (value > bound->bound) {
            keep_trial(search, value, bound);
            step = h2p_min(2, step * (agreed ? 1.1 : 1));
            failures = 0;
        } else if (++failures % PATIENCE == 0) {
            step *= 0.66;
        }
    }
}

static h2p_status find_bound(const h2p_cover *cover, size_t count, h2p_bound_aim aim,
                             h2p_cover_bound *bound) {
    size_t clients = cover->sites_of.count;
    size_t sites = cover->clients_of.count;
    h2p_cover_bound_clear(bound);
    bound->surcharge = H2P_NEW(double, sites);
    H2P_AUTO_FREE double *room = H2P_NEW(double, 4 * clients + 2 * sites);
    H2P_NEED(bound->surcharge && room);
    pricing search = {.cover = cover,
                      .count = count,
                      .prices = room,
                      .trial = room + clients,
                      .shortfall = room + 2 * clients,
                      .direction = room + 3 * clients,
                      .profit = room + 4 * clients,
                      .scratch = room + 4 * clients + sites};
    set_first_prices(&search);
    climb(&search, aim, bound);
    return H2P_OK;
}

h2p_status h2p_bound_missed(const h2p_cover *cover, size_t count, h2p_bound_aim aim,
                            h2p_cover_bound *bound) {
    return find_bound(cover, count, aim, bound);
}

h2p_status h2p_bound_stations(const h2p_cover *cover, h2p_bound_aim aim, h2p_cover_bound *bound) {
    return find_bound(cover, 0, aim, bound);
}

void h2p_cover_bound_clear(h2p_cover_bound *bound) {
    free(bound->surcharge);
    *bound = (h2p_cover_bound){0};
}
