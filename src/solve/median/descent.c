/* Finding each station's best exchange. */
#include <math.h>
#include <string.h>

#include "solve/median/swaps.h"

typedef struct {
    uint32_t site;
    double saving;
} best_exchange;

static void find_customers(h2p_swaps *swaps, h2p_fuel_assignment *assignment, uint32_t station) {
    const h2p_cost_table *costs = swaps->problem->costs;
    const h2p_mention *first = costs->mentions + costs->first_mention[station];
    const h2p_mention *end = costs->mentions + costs->first_mention[station + 1];
    const h2p_mention *mention = first;
    size_t count = 0;
    for (; mention < end && mention->rank < assignment->rank_end; mention++) {
        assignment->customers[count] = mention->client;
        count += assignment->choices[mention->client].first == mention->rank;
    }
    assignment->customer_count = count;
    swaps->work += (size_t)(mention - first);
}

/* What closing `station` would cost, with what each other site would rescue of that. */
static double closing_loss(h2p_swaps *swaps, h2p_fuel_assignment *assignment, uint32_t station) {
    find_customers(swaps, assignment, station);
    double loss = 0;
    assignment->offers_read = 0;
    for (size_t i = 0; i < assignment->customer_count; i++) {
        h2p_choice choice = assignment->choices[assignment->customers[i]];
        const h2p_client *client = &swaps->problem->costs->clients[assignment->customers[i]];
        const h2p_offer *offers = client->offers;
        double weight = client->weight;
        double first_cost = offers[choice.first].cost;
        double second_cost = offers[choice.second].cost;
        for (uint32_t rank = 0; rank < choice.second; rank++) {
            assignment->rescue[offers[rank].site] +=
                weight * (second_cost - h2p_max(first_cost, offers[rank].cost));
        }
        loss += weight * (second_cost - first_cost);
        assignment->offers_read += choice.second;
    }
    assignment->rescue[station] = 0;
    swaps->work += H2P_WORK_PER_CLIENT * assignment->customer_count + assignment->offers_read;
    return loss;
}

static double saving_at(const h2p_fuel_assignment *assignment, double loss, size_t site) {
    return assignment->weight * (assignment->gain[site] + assignment->rescue[site] - loss);
}

static void forget_rescues(const h2p_swaps *swaps, h2p_fuel_assignment *assignment) {
    memset(assignment->rescue, 0, swaps->problem->costs->site_count * sizeof *assignment->rescue);
}

void h2p_swaps_savings(h2p_swaps *swaps, h2p_fuel fuel, uint32_t station, double *savings) {
    h2p_fuel_assignment *assignment = &swaps->assignments[fuel];
    double loss = closing_loss(swaps, assignment, station);
    for (size_t site = 0; site < swaps->problem->costs->site_count; site++) {
        savings[site] = saving_at(assignment, loss, site);
    }
    swaps->work += 2 * swaps->problem->costs->site_count;
    forget_rescues(swaps, assignment);
}

/* What it saves to move one fuel alone between two sites. */
static double saving_of_move(h2p_swaps *swaps, h2p_fuel_assignment *assignment, uint32_t from,
                             uint32_t to) {
    if (assignment->weight == 0) {
        return 0;
    }
    double saving = saving_at(assignment, closing_loss(swaps, assignment, from), to);
    forget_rescues(swaps, assignment);
    return saving;
}

typedef struct {
    h2p_swaps *swaps;
    uint32_t station;
    h2p_fuel fuel;
    double loss;
    double to_beat; /* by a site's gain and rescue */
    best_exchange *best;
} single_search;

/* A station of one fuel moves to a closed site, or trades places with one of the other fuel. A
   trade that helps only the other fuel is found from that side. */
static void consider(single_search *search, uint32_t site) {
    h2p_swaps *swaps = search->swaps;
    const h2p_fuel_assignment *assignment = &swaps->assignments[search->fuel];
    if (swaps->problem->is_fixed[site] || swaps->sells[site] & h2p_only_fuel(search->fuel)) {
        return;
    }
    double saving = saving_at(assignment, search->loss, site);
    if (swaps->sells[site]) {
        h2p_fuel other = search->fuel == H2P_GAS_FUEL ? H2P_HYDROGEN_FUEL : H2P_GAS_FUEL;
        saving += saving_of_move(swaps, &swaps->assignments[other], site, search->station);
    }
    if (saving > search->best->saving) {
        *search->best = (best_exchange){site, saving};
        search->to_beat = search->loss + saving / assignment->weight;
    }
}

static inline void consider_and_forget(single_search *search, h2p_fuel_assignment *assignment,
                                       uint32_t site) {
    if (assignment->gain[site] + assignment->rescue[site] > search->to_beat) {
        consider(search, site);
    }
    assignment->rescue[site] = 0;
}

/* The sites that rescue something. */
static void search_near(single_search *search, h2p_fuel_assignment *assignment) {
    const h2p_cost_table *costs = search->swaps->problem->costs;
    for (size_t i = 0; i < assignment->customer_count; i++) {
        const h2p_offer *offers = costs->clients[assignment->customers[i]].offers;
        uint32_t end = assignment->choices[assignment->customers[i]].second;
        for (uint32_t rank = 0; rank < end; rank++) {
            consider_and_forget(search, assignment, offers[rank].site);
        }
    }
    search->swaps->work += assignment->offers_read;
}

/* The others have to gain the whole loss, which near a local optimum hardly any does. */
static void search_far(single_search *search, h2p_fuel_assignment *assignment) {
    size_t sites = search->swaps->problem->costs->site_count;
    for (uint32_t first = 0; first < sites; first += H2P_SITES_PER_BLOCK) {
        double *ceiling = &assignment->gain_ceiling[first / H2P_SITES_PER_BLOCK];
        if (*ceiling <= search->to_beat) {
            continue;
        }
        double greatest = 0;
        for (uint32_t site = first; site < sites && site < first + H2P_SITES_PER_BLOCK; site++) {
            consider_and_forget(search, assignment, site);
            greatest = h2p_max(greatest, assignment->gain[site]);
        }
        *ceiling = greatest;
        search->swaps->work += H2P_SITES_PER_BLOCK;
    }
    search->swaps->work += sites / H2P_SITES_PER_BLOCK;
}

static void find_single(h2p_swaps *swaps, uint32_t station, h2p_fuel fuel, best_exchange *best) {
    h2p_fuel_assignment *assignment = &swaps->assignments[fuel];
    if (assignment->weight == 0) {
        return;
    }
    double loss = closing_loss(swaps, assignment, station);
    single_search search = {swaps, station, fuel, loss, loss + best->saving / assignment->weight,
                            best};
    size_t sites = swaps->problem->costs->site_count;
    if (assignment->offers_read < sites) {
        search_near(&search, assignment);
        if (!swaps->stays_near) {
            search_far(&search, assignment);
        }
        return;
    }
    for (uint32_t site = 0; site < sites; site++) {
        consider_and_forget(&search, assignment, site);
    }
    swaps->work += sites / 2;
}

/* A hybrid moves to a closed site, or hands one of its fuels to a station of the other. */
static void find_hybrid(h2p_swaps *swaps, uint32_t station, best_exchange *best) {
    h2p_fuel_assignment *gas = &swaps->assignments[H2P_GAS_FUEL];
    h2p_fuel_assignment *hydrogen = &swaps->assignments[H2P_HYDROGEN_FUEL];
    double gas_loss = gas->weight > 0 ? closing_loss(swaps, gas, station) : 0;
    double hydrogen_loss = hydrogen->weight > 0 ? closing_loss(swaps, hydrogen, station) : 0;
    size_t sites = swaps->problem->costs->site_count;
    for (uint32_t site = 0; site < sites; site++) {
        h2p_fuel_set has = swaps->sells[site];
        double saving = has & h2p_only_fuel(H2P_GAS_FUEL) ? 0 : saving_at(gas, gas_loss, site);
        if (!(has & h2p_only_fuel(H2P_HYDROGEN_FUEL))) {
            saving += saving_at(hydrogen, hydrogen_loss, site);
        }
        if (saving > best->saving && !swaps->problem->is_fixed[site]) {
            *best = (best_exchange){site, saving};
        }
    }
    forget_rescues(swaps, gas);
    forget_rescues(swaps, hydrogen);
    swaps->work += sites / 2;
}

static h2p_status improve_station(h2p_swaps *swaps, uint32_t station, bool *is_stuck) {
    double least_saving = 1e-12 * fabs(swaps->cost);
    best_exchange best = {station, least_saving};
    h2p_station_type type = h2p_type_selling(swaps->sells[station]);
    if (type == H2P_HYBRID) {
        find_hybrid(swaps, station, &best);
    } else {
        find_single(swaps, station, type == H2P_GAS ? H2P_GAS_FUEL : H2P_HYDROGEN_FUEL, &best);
    }
    if (best.site == station) {
        return H2P_OK;
    }
    double before = swaps->cost;
    H2P_TRY(h2p_swaps_exchange(swaps, station, best.site));
    /* Rounding in the running gains can promise a saving that is not there, and so a cycle. */
    *is_stuck = before - swaps->cost <= least_saving / 2;
    return H2P_OK;
}

h2p_status h2p_swaps_settle(h2p_swaps *swaps) {
    bool is_stuck = false;
    while (swaps->waiting_count > 0) {
        uint32_t site = h2p_swaps_next_waiting(swaps);
        if (swaps->sells[site] && !is_stuck) {
            H2P_TRY(improve_station(swaps, site, &is_stuck));
        }
    }
    return H2P_OK;
}

h2p_status h2p_swaps_sweep(h2p_swaps *swaps) {
    for (uint32_t site = 0; site < swaps->problem->costs->site_count; site++) {
        if (swaps->sells[site]) {
            h2p_swaps_disturb(swaps, site);
        }
    }
    return h2p_swaps_settle(swaps);
}

h2p_status h2p_swaps_descend(h2p_swaps *swaps) {
    double before = 0;
    bool has_moved = false;
    do {
        before = swaps->cost;
        H2P_TRY(h2p_swaps_sweep(swaps));
        has_moved = swaps->history_count > 0;
        if (has_moved) {
            h2p_swaps_load(swaps, swaps->sells); /* sheds the rounding */
        }
    } while (has_moved && swaps->cost < before);
    return H2P_OK;
}
