/* The selector's table of costs, and how large it may be. */
#include <stdlib.h>

#include "base/memory.h"
#include "solve/sites/selector_parts.h"

/* A client's list reaches far enough to hold about this many stations. */
#define STATIONS_IN_REACH 8.0
#define MOST_OFFERS 4e7

enum { TASKS = 64, LANDMARKS_IN_REACH = 24 };

typedef struct {
    double offers;
    double node_visits;
    double road_sites;
    double clients_per_station;
} table_budget;

static const table_budget budgets[H2P_EFFORTS] = {
    [H2P_QUICK] = {1.5e6, 2e7, 1000, 16},
    [H2P_NORMAL] = {6e6, 1e8, 2000, 40},
    [H2P_THOROUGH] = {2.4e7, 1e9, 5000, 100},
};

typedef struct {
    h2p_site_selector *selector;
    double reach_share;     /* of the sites, that a client lists */
    const h2p_graph *graph; /* NULL where the table is by straight lines */
    bool searches_from_sites;
    h2p_distance_index far_ends;
    h2p_sample landmarks[2]; /* a few of the clients, and of the sites */
    h2p_box_tree landmark_trees[2];
    double *dense; /* by site, then client */
} tabulation;

static void tabulation_clear(tabulation *work) {
    h2p_distance_index_clear(&work->far_ends);
    for (int i = 0; i < 2; i++) {
        h2p_sample_clear(&work->landmarks[i]);
        h2p_box_tree_clear(&work->landmark_trees[i]);
    }
    free(work->dense);
}

static h2p_status choose_sites(h2p_site_selector *selector, size_t wanted) {
    const h2p_sample *places = &selector->pool.places;
    H2P_AUTO_FREE bool *is_listed = H2P_NEW(bool, places->count);
    selector->place_of = H2P_NEW(size_t, places->count);
    H2P_NEED(is_listed && selector->place_of);
    H2P_TRY(h2p_pool_shortlist(&selector->pool, selector->demand.points, wanted,
                               3 * selector->setup.most_stations, is_listed));
    for (size_t i = 0; i < places->count; i++) {
        size_t place = selector->pool.tree.items[i];
        if (is_listed[place]) {
            selector->place_of[selector->shortlist_count++] = place;
            H2P_TRY(h2p_sample_add(&selector->sites, places->points[place]));
        }
    }
    for (size_t i = 0; i < selector->setup.kept->count; i++) {
        h2p_sample_point site = {selector->setup.kept->stations[i].at, 1, H2P_NOT_SAMPLED};
        H2P_TRY(h2p_sample_add(&selector->sites, site));
    }
    return h2p_sample_tree(&selector->sites, selector->shortlist_count, &selector->shortlist_tree);
}

/* Decides how the roads are searched, and returns how many clients that can afford. */
static double fit_to_roads(tabulation *work, double node_visits, double clients, bool is_exact) {
    const h2p_site_selector *selector = work->selector;
    double sites = (double)selector->sites.count;
    double searched_share = h2p_min(1, 3 * h2p_graph_share_in_region(selector->graph));
    double searches = node_visits / (2 + 2 * searched_share * (double)selector->graph->node_count);
    work->graph = selector->graph;
    work->searches_from_sites = sites < h2p_min(clients * work->reach_share, 2 * searches) &&
                                sites * clients <= MOST_OFFERS;
    if (work->searches_from_sites) {
        return clients;
    }
    double fewest = (is_exact ? 1000 : 200) + 12 * (double)selector->setup.most_stations;
    fewest = h2p_min(fewest, clients);
    if (!h2p_selector_has_candidates(selector) && fewest * work->reach_share > 3 * searches) {
        work->graph = NULL; /* a network this large is left to the polish */
        return clients;
    }
    return h2p_min(clients, h2p_max(searches / work->reach_share, fewest));
}

/* Sites come first, but leave room for enough clients; what memory is left goes to more clients. */
static h2p_status choose_sizes(tabulation *work) {
    h2p_site_selector *selector = work->selector;
    const h2p_selector_setup *setup = &selector->setup;
    bool takes_smaller = h2p_selector_is_for_many(selector) && setup->effort > H2P_QUICK;
    table_budget budget = budgets[setup->effort - takes_smaller];
    double stations = (double)setup->most_stations;
    double points = (double)selector->demand.points->count;
    bool is_exact = setup->straight->demand->zone_count == 0 && points <= 1e4;
    double enough =
        is_exact ? points : h2p_min(points, budget.clients_per_station * (stations + 50));
    double sites = h2p_max(budget.offers / (enough * work->reach_share), 4 * stations);
    if (!h2p_selector_has_candidates(selector)) {
        sites = h2p_min(sites, h2p_max(budget.road_sites, 12 * stations));
    } else if ((double)selector->pool.places.count <= 2 * sites) {
        sites = HUGE_VAL; /* worth a stretch, since the bound is tighter with none left out */
    }
    H2P_TRY(choose_sites(selector, (size_t)h2p_min(sites, (double)selector->pool.places.count)));

    sites = (double)selector->sites.count;
    double clients = h2p_max(enough, budget.offers / (sites * work->reach_share));
    if (!h2p_selector_has_candidates(selector)) {
        clients = enough;
    } else if (!h2p_selector_has_few_candidates(selector)) {
        clients = h2p_min(clients, 3 * enough);
    }
    if (selector->graph) {
        clients = fit_to_roads(work, budget.node_visits, h2p_min(clients, points), is_exact);
    }
    return h2p_sample_thin(selector->demand.points, (size_t)clients, work->graph != NULL,
                           &selector->clients);
}

/* The landmarks are thinned so that a client's reach holds a fixed number of them. */
static h2p_status choose_landmarks(tabulation *work) {
    const h2p_sample *sets[] = {&work->selector->clients, &work->selector->sites};
    for (int i = 0; i < 2; i++) {
        double stride = h2p_max(1, (double)sets[i]->count * work->reach_share / LANDMARKS_IN_REACH);
        for (size_t k = 0; (size_t)((double)k * stride) < sets[i]->count; k++) {
            H2P_TRY(
                h2p_sample_add(&work->landmarks[i], sets[i]->points[(size_t)((double)k * stride)]));
        }
        H2P_TRY(h2p_sample_tree(&work->landmarks[i], work->landmarks[i].count,
                                &work->landmark_trees[i]));
    }
    return H2P_OK;
}

/* Wide enough to hold the client's share of both the sites and the demand, as either may cluster.
 */
static double first_radius_m(const tabulation *work, h2p_point client) {
    if (work->reach_share >= 1) {
        return HUGE_VAL;
    }
    double radius_m = 1e-6 * work->selector->unreachable_cost;
    for (int i = 0; i < 2; i++) {
        h2p_neighbour near[LANDMARKS_IN_REACH];
        double share = ceil((double)work->landmarks[i].count * work->reach_share);
        size_t wanted = (size_t)h2p_min(share, LANDMARKS_IN_REACH);
        size_t found =
            h2p_box_tree_nearest(&work->landmark_trees[i], client, NULL, NULL, wanted, near);
        radius_m = h2p_max(radius_m, sqrt(near[found - 1].distance_squared));
    }
    return radius_m * (work->graph ? 1.3 : 1.001);
}

static void add_offer(void *context, uint32_t site, double cost) {
    h2p_client *client = context;
    client->offers[client->count++] = (h2p_offer){cost, site};
}

static void gather_offers(const tabulation *work, h2p_round_trips *scratch, size_t index,
                          h2p_client *client) {
    const h2p_site_selector *selector = work->selector;
    client->unlisted_cost = HUGE_VAL;
    if (work->searches_from_sites) {
        for (uint32_t site = 0; site < selector->sites.count; site++) {
            double cost = work->dense[site * selector->clients.count + index];
            if (cost < HUGE_VAL) {
                add_offer(client, site, cost);
            }
        }
        return;
    }
    h2p_point at = selector->clients.points[index].at;
    double radius_m = first_radius_m(work, at);
    while (!h2p_distance_index_within(&work->far_ends, scratch, at, radius_m, add_offer, client)) {
        if ((double)client->count >= 0.7 * work->reach_share * (double)selector->sites.count) {
            client->unlisted_cost = radius_m;
            return;
        }
        client->count = 0;
        radius_m *= 1.3;
    }
}

static h2p_status list_clients(void *context, size_t task, h2p_error *error) {
    (void)error;
    const tabulation *work = context;
    h2p_site_selector *selector = work->selector;
    size_t clients = selector->clients.count;
    H2P_AUTO(h2p_round_trips_clear) h2p_round_trips scratch = {0};
    H2P_AUTO_FREE h2p_offer *offers = H2P_NEW(h2p_offer, selector->sites.count);
    H2P_NEED(offers);
    H2P_TRY(work->searches_from_sites ? H2P_OK
                                      : h2p_distance_index_scratch(&work->far_ends, &scratch));
    double usual = work->reach_share * (double)selector->sites.count;
    size_t most = (size_t)h2p_max(64, h2p_min(4 * usual, MOST_OFFERS / (double)clients));
    for (size_t i = task * clients / TASKS; i < (task + 1) * clients / TASKS; i++) {
        h2p_client client = {.offers = offers, .weight = selector->clients.points[i].weight};
        gather_offers(work, &scratch, i, &client);
        /* The search is charged more than the list's end, so that it does not leave clients there.
         */
        double fallback = 2 * client.unlisted_cost;
        if (client.unlisted_cost == HUGE_VAL) {
            fallback = selector->unreachable_cost;
            for (uint32_t k = 0; k < client.count; k++) {
                fallback = h2p_max(fallback, 2 * offers[k].cost);
            }
            client.unlisted_cost = fallback;
        }
        H2P_TRY(h2p_cost_table_set_client(&selector->costs, i, client, most, fallback));
    }
    return H2P_OK;
}

static void put_in_column(void *context, uint32_t client, double cost) {
    ((double *)context)[client] = cost;
}

static h2p_status fill_column(void *context, size_t site, h2p_error *error) {
    (void)error;
    const tabulation *work = context;
    size_t clients = work->selector->clients.count;
    H2P_AUTO(h2p_round_trips_clear) h2p_round_trips scratch = {0};
    H2P_TRY(h2p_distance_index_scratch(&work->far_ends, &scratch));
    double *column = work->dense + site * clients;
    for (size_t i = 0; i < clients; i++) {
        column[i] = HUGE_VAL;
    }
    h2p_distance_index_within(&work->far_ends, &scratch, work->selector->sites.points[site].at,
                              HUGE_VAL, put_in_column, column);
    return H2P_OK;
}

h2p_status h2p_selector_tabulate(h2p_site_selector *selector, h2p_error *error) {
    const h2p_workers *workers = &selector->setup.workers;
    /* Kept stations may stand all in one corner, so only the new ones are counted on. */
    double spread = (double)selector->setup.fewest_stations - (double)selector->setup.kept->count;
    spread = h2p_max(spread, (double)selector->setup.fewest_stations / 8);
    H2P_AUTO(tabulation_clear)
    tabulation work = {.selector = selector,
                       .reach_share = STATIONS_IN_REACH / h2p_max(STATIONS_IN_REACH, spread)};
    H2P_TRY(choose_sizes(&work));
    size_t clients = selector->clients.count;
    size_t sites = selector->sites.count;
    H2P_TRY(h2p_distance_index_make(
        &work.far_ends, work.searches_from_sites ? &selector->clients : &selector->sites,
        work.graph, workers));
    if (work.searches_from_sites) {
        work.dense = H2P_NEW(double, sites *clients);
        H2P_NEED(work.dense);
        H2P_TRY(
            h2p_parallel_for(workers, "Measuring from sites", sites, fill_column, &work, error));
    }
    H2P_TRY(choose_landmarks(&work));
    H2P_TRY(h2p_cost_table_make(&selector->costs, clients, sites));
    H2P_TRY(h2p_parallel_for(workers, "Listing sites", TASKS, list_clients, &work, error));
    return h2p_cost_table_index(&selector->costs);
}
