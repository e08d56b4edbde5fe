#include "commands/place/matrix_study.h"

#include <stdlib.h>

#include "base/memory.h"
#include "io/read/matrix_file.h"
#include "solve/median/median.h"

typedef struct {
    const char *path;
    h2p_matrix matrix;
    h2p_cost_table costs; /* of the origins that have demand and offers, in order */
    bool *is_kept;
    h2p_fuel_set *sells;
    size_t stations;
    size_t kept;
    double penalty; /* for an origin left without a station: more than any objective */
    h2p_median_result result;
} matrix_study;

static void study_clear(matrix_study *study) {
    h2p_matrix_clear(&study->matrix);
    h2p_cost_table_clear(&study->costs);
    free(study->is_kept);
    free(study->sells);
}

static bool is_client(const h2p_matrix_origin *origin) {
    return origin->weight > 0 && origin->count > 0;
}

/* An origin that is left without a station is charged more than any objective. With `by_weight`,
   even the least difference in the demand that is served outweighs all travel. */
static h2p_status make_costs(matrix_study *study, bool by_weight) {
    h2p_matrix *matrix = &study->matrix;
    size_t clients = 0;
    double worst_objective = 0;
    double least_weight = 1;
    for (h2p_matrix_origin *from = matrix->origins; from < matrix->origins + matrix->origin_count;
         from++) {
        double dearest = 0;
        for (size_t k = 0; k < from->count; k++) {
            dearest = h2p_max(dearest, from->offers[k].cost);
        }
        worst_objective += from->weight * dearest;
        least_weight = is_client(from) ? h2p_min(least_weight, from->weight) : least_weight;
        clients += is_client(from);
    }
    study->penalty = worst_objective > 0 ? 2 * worst_objective : 1;
    h2p_cost_table_clear(&study->costs);
    H2P_TRY(h2p_cost_table_make(&study->costs, clients, matrix->destination_count));
    for (size_t i = 0, client = 0; i < matrix->origin_count; i++) {
        h2p_matrix_origin from = matrix->origins[i];
        if (is_client(&from)) {
            double fallback = study->penalty / (by_weight ? least_weight : from.weight);
            fallback = fallback > 1 ? ceil(fallback) : fallback; /* whole costs tighten the bound */
            h2p_client given = {from.offers, (uint32_t)from.count, from.weight, fallback};
            H2P_TRY(
                h2p_cost_table_set_client(&study->costs, client++, given, from.count, fallback));
        }
        if (!by_weight) {
            free(from.offers);
            matrix->origins[i].offers = NULL;
        }
    }
    return h2p_cost_table_index(&study->costs);
}

static h2p_status read_kept(matrix_study *study, const h2p_source *keep, h2p_warnings *warnings,
                            h2p_error *error) {
    size_t destinations = study->matrix.destination_count;
    study->is_kept = H2P_NEW(bool, destinations);
    study->sells = H2P_NEW(h2p_fuel_set, destinations);
    H2P_NEED(study->is_kept && study->sells);
    if (keep) {
        H2P_TRY(
            h2p_matrix_read_destinations(&study->matrix, keep, warnings, study->is_kept, error));
    }
    for (size_t site = 0; site < destinations; site++) {
        study->sells[site] = study->is_kept[site] ? h2p_fuels_of(H2P_HYDROGEN) : 0;
        study->kept += study->is_kept[site];
    }
    if (study->stations > destinations) {
        return H2P_REFUSE(error, "--stations is %zu, but %s has only %zu destinations.",
                          study->stations, study->path, destinations);
    }
    if (study->stations < study->kept) {
        return H2P_REFUSE(error,
                          "--stations is %zu, but --keep lists %zu destinations. Kept stations "
                          "count within the total.",
                          study->stations, study->kept);
    }
    return H2P_OK;
}

static h2p_status check_all_are_served(const matrix_study *study, h2p_error *error) {
    size_t unserved = 0;
    const char *example = NULL;
    for (size_t i = 0, client = 0; i < study->matrix.origin_count; i++) {
        if (is_client(&study->matrix.origins[i]) &&
            h2p_cheapest_open(&study->costs.clients[client++], study->sells).site ==
                study->costs.site_count &&
            unserved++ == 0) {
            example = h2p_id_at(&study->matrix.origin_ids, i);
        }
    }
    if (unserved == 0) {
        return H2P_OK;
    }
    bool is_certain = study->result.lower_bound > 0.51 * study->penalty;
    return H2P_REFUSE(error,
                      "%s: %s %zu destinations that every origin can reach. The best choice found "
                      "leaves %zu unreachable, such as '%s'. Raise --stations, add the missing "
                      "costs, or use --allow-unreachable to serve as many as can be.",
                      study->path, is_certain ? "there is no set of" : "the search found no set of",
                      study->stations, unserved, example);
}

typedef struct {
    double demand;
    double cost;
} site_load;

static h2p_status add_results(const matrix_study *study, json_t *results) {
    const h2p_cost_table *costs = &study->costs;
    H2P_AUTO_FREE site_load *loads = H2P_NEW(site_load, costs->site_count);
    json_auto_t *site_list = json_array();
    json_auto_t *load_list = json_array();
    H2P_NEED(loads && site_list && load_list);
    site_load all = {0};
    for (const h2p_client *from = costs->clients; from < costs->clients + costs->client_count;
         from++) {
        h2p_offer used = h2p_cheapest_open(from, study->sells);
        loads[used.site].demand += from->weight;
        loads[used.site].cost += from->weight * used.cost;
        all = (site_load){all.demand + from->weight, all.cost + from->weight * used.cost};
    }
    for (size_t site = 0; site < costs->site_count; site++) {
        if (study->sells[site]) {
            const char *id = h2p_id_at(&study->matrix.destination_ids, site);
            H2P_TRY(h2p_json_append(site_list, json_string(id)));
            H2P_TRY(h2p_json_append(
                load_list,
                json_pack("{s:s, s:f, s:o}", "id", id, "demand", loads[site].demand, "mean_cost",
                          h2p_json_number(loads[site].cost / loads[site].demand))));
        }
    }
    bool is_proven = study->result.lower_bound >= study->result.cost;
    double bound = is_proven ? all.cost : study->result.lower_bound;
    // clang-format off
    return h2p_json_merge(results, json_pack("{s:I, s:O, s:f, s:f, s:f, s:f, s:I, s:I, s:I, s:O}",
        "stations", (json_int_t)study->stations,
        "sites", site_list,
        "objective", all.cost,
        "mean_cost", all.cost / all.demand,
        "lower_bound", bound,
        "gap", all.cost > 0 ? 1 - bound / all.cost : 0,
        "origins", (json_int_t)study->matrix.origin_count,
        "destinations", (json_int_t)costs->site_count,
        "kept", (json_int_t)study->kept,
        "loads", load_list));
    // clang-format on
}

static h2p_status solve(matrix_study *study, const h2p_settings *settings, h2p_error *error) {
    h2p_median_problem problem = {.costs = &study->costs,
                                  .counts.of[H2P_HYDROGEN] = study->stations - study->kept,
                                  .fuel_weight[H2P_HYDROGEN_FUEL] = 1,
                                  .is_fixed = study->is_kept,
                                  .effort = settings->effort,
                                  .seed = settings->seed,
                                  .workers = settings->workers};
    return h2p_solve_median(&problem, true, study->sells, &study->result, error);
}

/* Finds the choice that serves the most demand, and takes away the offers of the origins that it
   leaves out. The charge for those would drown the others' costs, and the bound with them. */
static h2p_status give_up_on_unreachable(matrix_study *study, const h2p_settings *settings,
                                         h2p_error *error) {
    H2P_TRY(make_costs(study, true));
    H2P_TRY(solve(study, settings, error));
    for (size_t i = 0, client = 0; i < study->matrix.origin_count; i++) {
        h2p_matrix_origin *origin = &study->matrix.origins[i];
        if (is_client(origin) &&
            h2p_cheapest_open(&study->costs.clients[client++], study->sells).site ==
                study->costs.site_count) {
            origin->count = 0;
        }
    }
    for (size_t i = 0; i < study->matrix.origin_count; i++) {
        if (is_client(&study->matrix.origins[i])) {
            return H2P_OK;
        }
    }
    return H2P_REFUSE(error, "%s: no origin can reach the kept stations. Raise --stations.",
                      study->path);
}

static h2p_status add_unreachable(const matrix_study *study, h2p_outcome *outcome) {
    json_auto_t *ids = json_array();
    double all = 0;
    double unreachable = 0;
    for (size_t i = 0; i < study->matrix.origin_count; i++) {
        const h2p_matrix_origin *origin = &study->matrix.origins[i];
        all += origin->weight;
        if (origin->weight > 0 && origin->count == 0) {
            unreachable += origin->weight;
            H2P_TRY(h2p_json_append(ids, json_string(h2p_id_at(&study->matrix.origin_ids, i))));
        }
    }
    if (unreachable > 0) {
        h2p_warn(&outcome->warnings,
                 "%.3g%% of the demand reaches no station: %zu of the origins, such as '%s'. All "
                 "costs are those of the rest.",
                 100 * unreachable / all, json_array_size(ids),
                 json_string_value(json_array_get(ids, 0)));
    }
    return h2p_json_merge(outcome->results, json_pack("{s:f, s:O}", "unreachable_share",
                                                      unreachable / all, "unreachable", ids));
}

h2p_status h2p_study_matrix(const h2p_matrix_files *files, const h2p_source *keep,
                            const h2p_settings *settings, h2p_outcome *outcome, h2p_error *error) {
    H2P_AUTO(study_clear) matrix_study study = {.path = files->costs.path};
    study.stations = settings->station_counts[0];
    H2P_TRY(h2p_matrix_read(files, &outcome->warnings, &study.matrix, error));
    H2P_TRY(read_kept(&study, keep, &outcome->warnings, error));
    H2P_TRY(files->allows_unreachable ? give_up_on_unreachable(&study, settings, error) : H2P_OK);
    H2P_TRY(make_costs(&study, false));
    H2P_TRY(solve(&study, settings, error));
    H2P_TRY(check_all_are_served(&study, error));
    H2P_TRY(
        h2p_json_put(outcome->results, "effort", json_string(h2p_effort_name(settings->effort))));
    H2P_TRY(add_results(&study, outcome->results));
    return files->allows_unreachable ? add_unreachable(&study, outcome) : H2P_OK;
}
