#include "distance/tabulate.h"

#include <stdlib.h>

#include "base/memory.h"
#include "distance/distance_index.h"

enum {
    TASKS = 64,
    LANDMARKS_IN_REACH = 24, /* enough to tell how wide a client's reach is */
    SHORTEST_CUT_LIST = 64
};
#define RADIUS_GROWTH 1.3
#define ENOUGH_OF_REACH 0.7 /* a list with this much of its share is not searched for again */
#define LONGEST_LIST_IN_REACHES 4

/* The clients within the radius of one site, each in an offer's `site`. */
typedef struct {
    h2p_offer *items;
    size_t count;
} column;

typedef struct {
    h2p_table_request asked;
    h2p_cost_table *costs;
    h2p_distance_index far_ends;
    h2p_sample landmarks[2]; /* a few of the clients, and of the sites */
    h2p_box_tree landmark_trees[2];
    double *dense;   /* from sites with no radius: by site, then client */
    column *columns; /* from sites with one: by site, in the clients' order */
} tabulation;

static void tabulation_clear(tabulation *work) {
    h2p_distance_index_clear(&work->far_ends);
    for (int i = 0; i < 2; i++) {
        h2p_sample_clear(&work->landmarks[i]);
        h2p_box_tree_clear(&work->landmark_trees[i]);
    }
    for (size_t site = 0; work->columns && site < work->asked.sites->count; site++) {
        free(work->columns[site].items);
    }
    free(work->columns);
    free(work->dense);
}

static bool lists_a_share(const h2p_table_request *asked) {
    return asked->radius == 0 && asked->reach_share > 0 && asked->reach_share < 1;
}

/* A search by road costs much the same from either end, so the fewer searches the better. */
static h2p_search_end cheaper_end(const h2p_table_request *asked) {
    double sites = (double)asked->sites->count;
    double clients = (double)asked->clients->count;
    bool has_room = asked->radius > 0 || sites * clients <= H2P_MOST_OFFERS;
    double from_clients = lists_a_share(asked) ? clients * asked->reach_share : clients;
    return asked->metric->graph && has_room && sites < from_clients ? H2P_FROM_SITES
                                                                    : H2P_FROM_CLIENTS;
}

/* The landmarks are thinned so that a client's reach holds a fixed number of them. */
static h2p_status choose_landmarks(tabulation *work) {
    const h2p_sample *sets[] = {work->asked.clients, work->asked.sites};
    for (int i = 0; i < 2; i++) {
        double stride =
            h2p_max(1, (double)sets[i]->count * work->asked.reach_share / LANDMARKS_IN_REACH);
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
static double first_radius(const tabulation *work, h2p_point client) {
    const h2p_table_request *asked = &work->asked;
    if (!lists_a_share(asked)) {
        return asked->radius > 0 ? asked->radius : HUGE_VAL;
    }
    double radius = 1e-6 * h2p_unreachable_cost(asked->metric);
    for (int i = 0; i < 2; i++) {
        h2p_neighbour near[LANDMARKS_IN_REACH];
        double share = ceil((double)work->landmarks[i].count * asked->reach_share);
        size_t wanted = (size_t)h2p_min(share, LANDMARKS_IN_REACH);
        size_t found =
            h2p_box_tree_nearest(&work->landmark_trees[i], client, NULL, NULL, wanted, near);
        radius =
            h2p_max(radius, asked->metric->cost_per_m * sqrt(near[found - 1].distance_squared));
    }
    return radius * (asked->metric->graph ? 1.3 : 1.001);
}

static void add_offer(void *context, uint32_t site, double cost) {
    h2p_client *client = context;
    client->offers[client->count++] = (h2p_offer){cost, site};
}

static void search_for_offers(const tabulation *work, h2p_round_trips *scratch, h2p_point at,
                              h2p_client *client) {
    const h2p_table_request *asked = &work->asked;
    double enough = ENOUGH_OF_REACH * asked->reach_share * (double)asked->sites->count;
    double radius = first_radius(work, at);
    while (!h2p_distance_index_within(&work->far_ends, scratch, at, radius, add_offer, client)) {
        if (asked->radius > 0 || radius == HUGE_VAL || (double)client->count >= enough) {
            client->unlisted_cost = radius;
            return;
        }
        client->count = 0;
        radius *= RADIUS_GROWTH;
    }
}

static void offers_from_dense(const tabulation *work, size_t index, h2p_client *client) {
    for (uint32_t site = 0; site < work->asked.sites->count; site++) {
        double cost = work->dense[site * work->asked.clients->count + index];
        if (cost < HUGE_VAL) {
            add_offer(client, site, cost);
        }
    }
}

/* Clients come in rising order, and `next` keeps the place in each site's column. */
static void offers_from_columns(const tabulation *work, size_t index, size_t *next,
                                h2p_client *client) {
    for (uint32_t site = 0; site < work->asked.sites->count; site++) {
        const column *near = &work->columns[site];
        while (next[site] < near->count && near->items[next[site]].site < index) {
            next[site]++;
        }
        if (next[site] < near->count && near->items[next[site]].site == index) {
            add_offer(client, site, near->items[next[site]].cost);
        }
    }
}

static size_t longest_list(const h2p_table_request *asked) {
    if (asked->radius > 0 || asked->reach_share == 0) {
        return asked->sites->count;
    }
    double usual = asked->reach_share * (double)asked->sites->count;
    double room = H2P_MOST_OFFERS / (double)asked->clients->count;
    return (size_t)h2p_max(SHORTEST_CUT_LIST, h2p_min(LONGEST_LIST_IN_REACHES * usual, room));
}

/* A search is charged more than a list's end, so that it does not leave clients there. */
static h2p_status keep_client(const tabulation *work, size_t index, h2p_client client) {
    if (work->asked.radius > 0) {
        client.unlisted_cost = work->asked.radius;
    }
    double fallback = 2 * client.unlisted_cost;
    if (client.unlisted_cost == HUGE_VAL) {
        fallback = h2p_unreachable_cost(work->asked.metric);
        for (uint32_t k = 0; k < client.count; k++) {
            fallback = h2p_max(fallback, 2 * client.offers[k].cost);
        }
        client.unlisted_cost = fallback;
    }
    return h2p_cost_table_set_client(work->costs, index, client, longest_list(&work->asked),
                                     fallback);
}

static h2p_status list_clients(void *context, size_t task, h2p_error *error) {
    (void)error;
    const tabulation *work = context;
    const h2p_sample *clients = work->asked.clients;
    H2P_AUTO(h2p_round_trips_clear) h2p_round_trips scratch = {0};
    H2P_AUTO_FREE h2p_offer *offers = H2P_NEW(h2p_offer, work->asked.sites->count);
    H2P_AUTO_FREE size_t *next = H2P_NEW(size_t, work->asked.sites->count);
    H2P_NEED(offers && next);
    if (work->asked.searches_from == H2P_FROM_CLIENTS) {
        H2P_TRY(h2p_distance_index_scratch(&work->far_ends, &scratch));
    }
    for (size_t i = task * clients->count / TASKS; i < (task + 1) * clients->count / TASKS; i++) {
        h2p_client client = {
            .offers = offers, .weight = clients->points[i].weight, .unlisted_cost = HUGE_VAL};
        if (work->dense) {
            offers_from_dense(work, i, &client);
        } else if (work->columns) {
            offers_from_columns(work, i, next, &client);
        } else {
            search_for_offers(work, &scratch, clients->points[i].at, &client);
        }
        H2P_TRY(keep_client(work, i, client));
    }
    return H2P_OK;
}

static void put_by_client(void *context, uint32_t client, double cost) {
    ((double *)context)[client] = cost;
}

static h2p_status pack_column(const double *by_client, size_t clients, column *packed) {
    size_t count = 0;
    for (size_t i = 0; i < clients; i++) {
        count += by_client[i] < HUGE_VAL;
    }
    packed->items = H2P_NEW(h2p_offer, count);
    H2P_NEED(packed->items);
    for (uint32_t i = 0; i < clients; i++) {
        if (by_client[i] < HUGE_VAL) {
            packed->items[packed->count++] = (h2p_offer){by_client[i], i};
        }
    }
    return H2P_OK;
}

static h2p_status search_from_sites(void *context, size_t task, h2p_error *error) {
    (void)error;
    const tabulation *work = context;
    const h2p_sample *sites = work->asked.sites;
    size_t clients = work->asked.clients->count;
    H2P_AUTO(h2p_round_trips_clear) h2p_round_trips scratch = {0};
    H2P_AUTO_FREE double *unpacked = H2P_NEW(double, work->dense ? 0 : clients);
    H2P_NEED(unpacked);
    H2P_TRY(h2p_distance_index_scratch(&work->far_ends, &scratch));
    for (size_t site = task; site < sites->count; site += TASKS) {
        double *by_client = work->dense ? work->dense + site * clients : unpacked;
        for (size_t i = 0; i < clients; i++) {
            by_client[i] = HUGE_VAL;
        }
        h2p_distance_index_within(&work->far_ends, &scratch, sites->points[site].at,
                                  work->dense ? HUGE_VAL : work->asked.radius, put_by_client,
                                  by_client);
        H2P_TRY(work->dense ? H2P_OK : pack_column(by_client, clients, &work->columns[site]));
    }
    return H2P_OK;
}

static h2p_status measure_from_sites(tabulation *work, h2p_error *error) {
    const h2p_table_request *asked = &work->asked;
    size_t sites = asked->sites->count;
    if (asked->radius > 0) {
        work->columns = H2P_NEW(column, sites);
    } else {
        work->dense = H2P_NEW(double, (sites * asked->clients->count));
    }
    H2P_NEED(work->columns || work->dense);
    h2p_announce_stage(&asked->workers, 0.1);
    return h2p_parallel_for(&asked->workers, "Measuring from sites", sites < TASKS ? sites : TASKS,
                            search_from_sites, work, error);
}

h2p_status h2p_tabulate_costs(const h2p_table_request *request, h2p_cost_table *costs,
                              h2p_error *error) {
    H2P_AUTO(tabulation_clear) tabulation work = {.asked = *request, .costs = costs};
    if (request->searches_from == H2P_FROM_EITHER) {
        work.asked.searches_from = cheaper_end(request);
    }
    bool is_from_sites = work.asked.searches_from == H2P_FROM_SITES;
    H2P_TRY(h2p_cost_table_make(costs, request->clients->count, request->sites->count));
    H2P_TRY(h2p_distance_index_make(&work.far_ends, request->metric,
                                    is_from_sites ? request->clients : request->sites,
                                    &request->workers));
    if (is_from_sites) {
        H2P_TRY(measure_from_sites(&work, error));
    } else if (lists_a_share(request)) {
        H2P_TRY(choose_landmarks(&work));
    }
    h2p_announce_stage(&request->workers, is_from_sites ? 0.03 : 0.1);
    H2P_TRY(
        h2p_parallel_for(&request->workers, "Listing sites", TASKS, list_clients, &work, error));
    return h2p_cost_table_index(costs);
}
