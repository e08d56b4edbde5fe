/* The selector's table of costs, and how large it may be. */
#include <stdlib.h>

#include "base/memory.h"
#include "distance/tabulate.h"
#include "solve/sites/selector_parts.h"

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
static double fit_to_roads(const h2p_site_selector *selector, h2p_table_request *table,
                           double node_visits, double clients, bool is_exact) {
    const h2p_graph *graph = table->metric->graph;
    double sites = (double)selector->sites.count;
    double searched_share = h2p_min(1, 3 * h2p_graph_share_in_region(graph));
    double searches = node_visits / (2 + 2 * searched_share * (double)graph->node_count);
    if (sites < h2p_min(clients * table->reach_share, 2 * searches) &&
        sites * clients <= H2P_MOST_OFFERS) {
        table->searches_from = H2P_FROM_SITES;
        return clients;
    }
    double fewest =
        (is_exact ? h2p_selector_tuning.fewest_exact_clients : h2p_selector_tuning.fewest_clients) +
        h2p_selector_tuning.fewest_clients_per_station * (double)selector->setup.most_stations;
    fewest = h2p_min(fewest, clients);
    if (!h2p_selector_has_candidates(selector) && fewest * table->reach_share > 3 * searches) {
        table->metric = selector->setup.straight; /* a network this large is left to the polish */
        return clients;
    }
    return h2p_min(clients, h2p_max(searches / table->reach_share, fewest));
}

/* Sites come first, but leave room for enough clients; what memory is left goes to more clients. */
static h2p_status choose_sizes(h2p_site_selector *selector, h2p_table_request *table) {
    const h2p_selector_setup *setup = &selector->setup;
    bool takes_smaller = h2p_selector_is_for_many(selector) && setup->effort > H2P_QUICK;
    h2p_selector_budget budget = h2p_selector_budgets[setup->effort - takes_smaller];
    double stations = (double)setup->most_stations;
    double points = (double)selector->demand.points->count;
    bool is_exact =
        setup->travel->demand->zone_count == 0 && points <= h2p_selector_tuning.most_exact_points;
    double enough = budget.clients_per_station * (stations + h2p_selector_tuning.stations_of_slack);
    enough = is_exact ? points : h2p_min(points, enough);
    double sites = h2p_max(budget.offers / (enough * table->reach_share),
                           h2p_selector_tuning.least_sites_per_station * stations);
    if (!h2p_selector_has_candidates(selector)) {
        sites = h2p_min(sites, h2p_max(budget.road_sites,
                                       h2p_selector_tuning.road_sites_per_station * stations));
    } else if ((double)selector->pool.places.count <= 2 * sites) {
        sites = HUGE_VAL; /* worth a stretch, since the bound is tighter with none left out */
    }
    H2P_TRY(choose_sites(selector, (size_t)h2p_min(sites, (double)selector->pool.places.count)));

    sites = (double)selector->sites.count;
    double clients = h2p_max(enough, budget.offers / (sites * table->reach_share));
    if (!h2p_selector_has_candidates(selector)) {
        clients = enough;
    } else if (!h2p_selector_has_few_candidates(selector)) {
        clients = h2p_min(clients, 3 * enough);
    }
    if (table->metric->graph) {
        clients =
            fit_to_roads(selector, table, budget.node_visits, h2p_min(clients, points), is_exact);
    }
    return h2p_sample_thin(selector->demand.points, (size_t)clients, table->metric->graph != NULL,
                           &selector->clients);
}

h2p_status h2p_selector_tabulate(h2p_site_selector *selector, h2p_error *error) {
    const h2p_selector_setup *setup = &selector->setup;
    /* Kept stations may stand all in one corner, so only the new ones are counted on. */
    double spread = (double)setup->fewest_stations - (double)h2p_layout_inside(setup->kept);
    spread = h2p_max(spread, (double)setup->fewest_stations / 8);
    double in_reach = h2p_selector_tuning.stations_in_reach;
    h2p_table_request table = {.metric = setup->travel,
                               .clients = &selector->clients,
                               .sites = &selector->sites,
                               .reach_share = in_reach / h2p_max(in_reach, spread),
                               .searches_from = H2P_FROM_CLIENTS,
                               .workers = setup->workers};
    H2P_TRY(choose_sizes(selector, &table));
    return h2p_tabulate_costs(&table, &selector->costs, error);
}
