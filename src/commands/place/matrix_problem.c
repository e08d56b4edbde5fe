#include "commands/place/matrix_problem.h"

#include <stdlib.h>

#include "base/memory.h"

void h2p_matrix_problem_clear(h2p_matrix_problem *study) {
    h2p_matrix_clear(&study->matrix);
    h2p_cost_table_clear(&study->costs);
    free(study->destination_of);
    free(study->is_kept);
    free(study->site_costs);
    free(study->max_loads);
    free(study->is_open);
    free(study->origin_of);
}

/* Until the sites are numbered, the study's arrays go by destination. */
static h2p_status read_lists(h2p_matrix_problem *study, const h2p_matrix_inputs *inputs,
                             bool *is_candidate, h2p_warnings *warnings, h2p_error *error) {
    const h2p_settings *settings = study->settings;
    const h2p_matrix *matrix = &study->matrix;
    for (size_t i = 0; i < matrix->destination_count; i++) {
        is_candidate[i] = inputs->candidates.count == 0;
        study->max_loads[i] = settings->max_load > 0 ? settings->max_load : HUGE_VAL;
    }
    h2p_destination_field fields[] = {
        {"cost-field", settings->cost_field, false, study->site_costs},
        {"max-load-field", settings->max_load_field, settings->max_load > 0, study->max_loads}};
    for (size_t i = 0; i < inputs->candidates.count; i++) {
        H2P_TRY(h2p_matrix_read_destinations(matrix, &inputs->candidates.items[i], fields,
                                             H2P_COUNT_OF(fields), warnings, is_candidate, error));
    }
    for (size_t i = 0; i < inputs->keep.count; i++) {
        H2P_TRY(h2p_matrix_read_destinations(matrix, &inputs->keep.items[i], NULL, 0, warnings,
                                             study->is_kept, error));
    }
    return H2P_OK;
}

static h2p_status number_sites(h2p_matrix_problem *study, const bool *is_candidate) {
    h2p_matrix *matrix = &study->matrix;
    H2P_AUTO_FREE uint32_t *site_of = H2P_NEW(uint32_t, matrix->destination_count);
    H2P_NEED(site_of);
    for (size_t i = 0; i < matrix->destination_count; i++) {
        site_of[i] = UINT32_MAX;
        if (is_candidate[i] || study->is_kept[i]) {
            size_t site = site_of[i] = (uint32_t)study->site_count++;
            study->destination_of[site] = i;
            study->kept += study->is_kept[site] = study->is_kept[i];
            study->site_costs[site] = study->site_costs[i];
            study->max_loads[site] = study->max_loads[i];
        }
    }
    for (size_t i = 0; i < matrix->origin_count; i++) {
        h2p_matrix_origin *from = &matrix->origins[i];
        size_t count = 0;
        for (size_t k = 0; k < from->count; k++) {
            from->offers[count] = (h2p_offer){from->offers[k].cost, site_of[from->offers[k].site]};
            count += from->offers[count].site != UINT32_MAX;
        }
        from->count = count;
    }
    return H2P_OK;
}

static h2p_status check_count(const h2p_matrix_problem *study, const h2p_matrix_inputs *inputs,
                              h2p_error *error) {
    size_t stations = study->problem.goal.stations;
    const char *list = inputs->candidates.count > 1   ? "--candidates"
                       : inputs->candidates.count > 0 ? inputs->candidates.items[0].path
                                                      : study->path;
    if (study->site_count == 0) {
        return H2P_REFUSE(error, "%s lists no destinations.", list);
    }
    if (stations > study->site_count && study->settings->added > 0) {
        return H2P_REFUSE(error,
                          "--add is %zu, but %s has only %zu destinations that are not kept.",
                          study->settings->added, list, study->site_count - study->kept);
    }
    if (stations > study->site_count) {
        return H2P_REFUSE(error, "--stations is %zu, but %s has only %zu destinations.", stations,
                          list, study->site_count);
    }
    if (stations > 0 && stations < study->kept) {
        return H2P_REFUSE(error,
                          "--stations is %zu, but --keep lists %zu destinations. Kept stations "
                          "count within the total; say how many to build with --add N.",
                          stations, study->kept);
    }
    return H2P_OK;
}

static void state_problem(h2p_matrix_problem *study) {
    const h2p_settings *settings = study->settings;
    size_t stations = settings->station_count_count > 0 ? settings->station_counts[0] : 0;
    study->problem = (h2p_site_problem){
        .costs = &study->costs,
        .goal = {.kind = settings->goal,
                 .stations = settings->added > 0 ? study->kept + settings->added : stations,
                 .within = settings->within_count > 0 ? settings->within_km[0] : 0,
                 .share = settings->cover_share,
                 .travel_price = 1},
        .is_kept = study->is_kept,
        .site_costs = settings->goal == H2P_GOAL_COST ? study->site_costs : NULL,
        .max_loads = h2p_has_max_loads(settings) ? study->max_loads : NULL,
        .effort = settings->effort,
        .seed = settings->seed,
        .workers = settings->workers};
}

h2p_status h2p_matrix_problem_read(h2p_matrix_problem *study, const h2p_matrix_inputs *inputs,
                                   const h2p_settings *settings, h2p_warnings *warnings,
                                   h2p_error *error) {
    *study = (h2p_matrix_problem){.path = inputs->matrix.costs.path, .settings = settings};
    H2P_TRY(h2p_matrix_read(&inputs->matrix, warnings, &study->matrix, error));
    H2P_TRY(h2p_begin_study(&settings->workers));
    size_t destinations = study->matrix.destination_count;
    study->destination_of = H2P_NEW(size_t, destinations);
    study->is_kept = H2P_NEW(bool, destinations);
    study->site_costs = H2P_NEW(double, destinations);
    study->max_loads = H2P_NEW(double, destinations);
    study->is_open = H2P_NEW(uint8_t, destinations);
    study->origin_of = H2P_NEW(size_t, study->matrix.origin_count);
    H2P_AUTO_FREE bool *is_candidate = H2P_NEW(bool, destinations);
    H2P_NEED(study->destination_of && study->is_kept && study->site_costs && study->max_loads &&
             study->is_open && study->origin_of && is_candidate);
    H2P_TRY(read_lists(study, inputs, is_candidate, warnings, error));
    H2P_TRY(number_sites(study, is_candidate));
    state_problem(study);
    return check_count(study, inputs, error);
}

/* An origin that reaches no site is left out, unless it is to count against a covered share. */
static bool is_client(const h2p_matrix_problem *study, const h2p_matrix_origin *origin) {
    return origin->weight > 0 && (origin->count > 0 || study->settings->goal == H2P_GOAL_COVER);
}

h2p_status h2p_matrix_problem_tabulate(h2p_matrix_problem *study, bool by_weight) {
    h2p_matrix *matrix = &study->matrix;
    size_t clients = 0;
    double worst_objective = 0;
    double least_weight = 1;
    for (size_t i = 0; i < matrix->origin_count; i++) {
        const h2p_matrix_origin *from = &matrix->origins[i];
        double dearest = 0;
        for (size_t k = 0; k < from->count; k++) {
            dearest = h2p_max(dearest, from->offers[k].cost);
        }
        worst_objective += from->weight * dearest;
        if (is_client(study, from)) {
            least_weight = h2p_min(least_weight, from->weight);
            study->origin_of[clients++] = i;
        }
    }
    for (size_t site = 0; site < study->site_count; site++) {
        worst_objective += study->site_costs[site];
    }
    study->penalty = worst_objective > 0 ? 2 * worst_objective : 1;
    h2p_cost_table_clear(&study->costs);
    H2P_TRY(h2p_cost_table_make(&study->costs, clients, study->site_count));
    for (size_t client = 0; client < clients; client++) {
        h2p_matrix_origin *from = &matrix->origins[study->origin_of[client]];
        double fallback = study->penalty / (by_weight ? least_weight : from->weight);
        fallback = fallback > 1 ? ceil(fallback) : fallback; /* whole costs tighten the bound */
        fallback = from->count > 0 ? fallback : 0;
        h2p_offer none = {0};
        h2p_client given = {from->count > 0 ? from->offers : &none, (uint32_t)from->count,
                            from->weight, fallback};
        H2P_TRY(h2p_cost_table_set_client(&study->costs, client, given, from->count, fallback));
        if (!by_weight) {
            free(from->offers);
            from->offers = NULL;
        }
    }
    return h2p_cost_table_index(&study->costs);
}
