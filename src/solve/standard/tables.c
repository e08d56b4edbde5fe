/* A shortlist's tables, on as much of the demand as there is room for. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "distance/tabulate.h"
#include "solve/standard/shortlist.h"

enum { TASKS = 32, PROBES = 24 };

/* The clients that each of one task's sites covers, one site after another. */
typedef struct {
    uint32_t *clients;
    size_t count;
    size_t capacity;
    bool is_out_of_memory;
} client_run;

typedef struct {
    const h2p_shortlist *list;
    const h2p_distance_index *clients;
    size_t *lengths; /* by site */
    client_run runs[TASKS];
} cover_survey;

static void cover_survey_clear(cover_survey *survey) {
    for (size_t task = 0; task < TASKS; task++) {
        free(survey->runs[task].clients);
    }
}

static void note_client(void *context, uint32_t client, double cost) {
    (void)cost;
    client_run *run = context;
    run->is_out_of_memory |= !H2P_RESERVE(run->clients, run->capacity, run->count + 1);
    if (!run->is_out_of_memory) {
        run->clients[run->count++] = client;
    }
}

static h2p_status survey_sites(void *context, size_t task, h2p_error *error) {
    (void)error;
    cover_survey *survey = context;
    const h2p_sample *sites = &survey->list->sites;
    const h2p_standard_search *search = survey->list->search;
    client_run *run = &survey->runs[task];
    H2P_AUTO(h2p_round_trips_clear) h2p_round_trips scratch = {0};
    H2P_TRY(h2p_distance_index_scratch(survey->clients, &scratch));
    for (size_t site = task * sites->count / TASKS; site < (task + 1) * sites->count / TASKS;
         site++) {
        size_t before = run->count;
        double within = survey->list->is_kept[site] ? search->goal.within : search->within;
        h2p_distance_index_within(survey->clients, &scratch, sites->points[site].at, within,
                                  note_client, run);
        survey->lengths[site] = run->count - before;
    }
    return run->is_out_of_memory ? H2P_NO_MEMORY : H2P_OK;
}

static h2p_status list_sites_of(const h2p_shortlist *list, const h2p_distance_index *clients,
                                h2p_lists *sites_of, h2p_error *error) {
    size_t sites = list->sites.count;
    H2P_AUTO(h2p_lists_clear) h2p_lists clients_of = {sites, H2P_NEW(size_t, sites + 1), NULL};
    H2P_NEED(clients_of.first);
    H2P_AUTO(cover_survey_clear)
    cover_survey survey = {.list = list, .clients = clients, .lengths = clients_of.first + 1};
    H2P_TRY(h2p_parallel_for(&list->search->setup->workers, "Measuring from sites", TASKS,
                             survey_sites, &survey, error));
    for (size_t site = 0; site < sites; site++) {
        clients_of.first[site + 1] += clients_of.first[site];
    }
    clients_of.items = H2P_NEW(uint32_t, clients_of.first[sites]);
    H2P_NEED(clients_of.items);
    uint32_t *end = clients_of.items;
    for (client_run *run = survey.runs; run < survey.runs + TASKS; run++) {
        if (run->count > 0) {
            memcpy(end, run->clients, run->count * sizeof *end);
        }
        end += run->count;
        free(run->clients);
        run->clients = NULL;
    }
    return h2p_lists_transpose(&clients_of, clients->points->count, sites_of);
}

static void count_client(void *context, uint32_t client, double cost) {
    (void)client;
    (void)cost;
    ++*(double *)context;
}

/* The share of the search's points that a usual site covers. */
static h2p_status probe_reach(const h2p_shortlist *list, double *share) {
    const h2p_standard_search *search = list->search;
    H2P_AUTO(h2p_round_trips_clear) h2p_round_trips scratch = {0};
    H2P_TRY(h2p_distance_index_scratch(&search->demand, &scratch));
    double covered = 1;
    for (size_t probe = 0; probe < PROBES; probe++) {
        h2p_point at = list->sites.points[(2 * probe + 1) * list->sites.count / PROBES / 2].at;
        h2p_distance_index_within(&search->demand, &scratch, at, search->within, count_client,
                                  &covered);
    }
    *share = covered / PROBES / (double)search->points.count;
    return H2P_OK;
}

static h2p_status choose_client_count(const h2p_shortlist *list, bool is_fine, size_t *count) {
    enum { FEWEST = 500, FEW_SITES = 100 };
    const h2p_standard_search *search = list->search;
    double share = 0;
    H2P_TRY(probe_reach(list, &share));
    double points = (double)search->points.count;
    double pairs_per_client = share * (double)list->sites.count;
    /* Few sites cut the demand into few groups, however many its points. */
    is_fine |= list->sites.count <= FEW_SITES;
    double room = (is_fine ? search->budget.fine_pairs : search->budget.search_pairs);
    double clients = room / pairs_per_client;
    bool are_counted_points = search->metric->demand->zone_count == 0;
    if (are_counted_points && points * pairs_per_client <= search->budget.fine_pairs) {
        clients = points;
    } else if (!is_fine) {
        clients = h2p_min(clients, search->budget.clients_per_site / share);
    }
    *count = (size_t)h2p_min(points, h2p_max(FEWEST, clients));
    return H2P_OK;
}

h2p_status h2p_shortlist_cover(const h2p_shortlist *list, bool is_fine, h2p_cover *cover,
                               size_t *points, h2p_error *error) {
    const h2p_standard_search *search = list->search;
    H2P_AUTO(h2p_sample_clear) h2p_sample thinned = {0};
    H2P_AUTO(h2p_distance_index_clear) h2p_distance_index index = {0};
    const h2p_distance_index *clients = &search->demand;
    H2P_TRY(choose_client_count(list, is_fine, points));
    if (*points < search->points.count) {
        H2P_TRY(h2p_sample_thin(&search->points, *points, search->metric->graph != NULL, &thinned));
        H2P_TRY(h2p_distance_index_make(&index, search->metric, &thinned, &search->setup->workers));
        clients = &index;
        *points = thinned.count;
    }
    H2P_AUTO(h2p_lists_clear) h2p_lists sites_of = {0};
    H2P_AUTO_FREE double *weights = H2P_NEW(double, *points);
    H2P_NEED(weights);
    for (size_t i = 0; i < *points; i++) {
        weights[i] = clients->points->points[i].weight;
    }
    H2P_TRY(list_sites_of(list, clients, &sites_of, error));
    h2p_cover_clear(cover);
    return h2p_cover_make(cover, &sites_of, weights, list->sites.count, list->is_kept);
}

/* The others give up the witnesses' weight, so that the total is the same. */
static h2p_status add_witnesses(const h2p_sample *witnesses, double total, h2p_sample *clients) {
    const double share = 1e-7;
    for (size_t i = 0; i < clients->count; i++) {
        clients->points[i].weight *= 1 - share * (double)witnesses->count;
    }
    for (size_t i = 0; i < witnesses->count; i++) {
        h2p_sample_point point = {witnesses->points[i].at, share * total, H2P_NOT_SAMPLED};
        H2P_TRY(h2p_sample_add(clients, point));
    }
    return H2P_OK;
}

h2p_status h2p_shortlist_costs(const h2p_shortlist *list, double stations, double offers,
                               h2p_cost_table *costs, h2p_error *error) {
    return h2p_shortlist_costs_with(list, &(h2p_sample){0}, stations, offers, costs, error);
}

h2p_status h2p_shortlist_costs_with(const h2p_shortlist *list, const h2p_sample *witnesses,
                                    double stations, double offers, h2p_cost_table *costs,
                                    h2p_error *error) {
    enum { FEWEST_CLIENTS = 200, FEWEST_PER_STATION = 10, MOST_CLIENTS = 20000 };
    const h2p_standard_search *search = list->search;
    /* Kept stations may stand all in one corner, so only the new ones are counted on. */
    double spread = h2p_max(stations - (double)search->setup->kept->count, stations / 8);
    double share = H2P_STATIONS_IN_A_LIST / h2p_max(H2P_STATIONS_IN_A_LIST, spread);
    double sites = (double)list->sites.count;
    double points = (double)search->points.count;
    double wanted = h2p_min(MOST_CLIENTS, offers / (share * sites));
    wanted = h2p_max(wanted, FEWEST_CLIENTS + FEWEST_PER_STATION * stations);
    if (search->metric->demand->zone_count == 0 && points * share * sites <= 2 * offers) {
        wanted = points;
        share = points * sites <= offers ? 1 : share;
    }
    H2P_AUTO(h2p_sample_clear) h2p_sample clients = {0};
    H2P_TRY(
        h2p_sample_thin(&search->points, (size_t)wanted, search->metric->graph != NULL, &clients));
    H2P_TRY(add_witnesses(witnesses, search->metric->demand->total, &clients));
    h2p_table_request request = {.metric = search->metric,
                                 .clients = &clients,
                                 .sites = &list->sites,
                                 .reach_share = share < 1 ? share : 0,
                                 .workers = search->setup->workers};
    h2p_cost_table_clear(costs);
    return h2p_tabulate_costs(&request, costs, error);
}

h2p_site_problem h2p_shortlist_problem(const h2p_shortlist *list, const h2p_cost_table *costs) {
    const h2p_selector_setup *setup = list->search->setup;
    return (h2p_site_problem){.costs = costs,
                              .goal = list->search->goal,
                              .is_kept = list->is_kept,
                              .effort = setup->effort,
                              .seed = setup->seed,
                              .workers = setup->workers};
}
