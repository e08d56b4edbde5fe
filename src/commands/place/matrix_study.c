#include "commands/place/matrix_study.h"

#include "base/memory.h"
#include "commands/place/matrix_problem.h"
#include "commands/place/results.h"
#include "report/text/words.h"
#include "solve/site_solver.h"

/* Refuses demand that no choice could serve, or all of it being so. */
static h2p_status check_sites_are_reached(const h2p_matrix_problem *study, bool allows_unreachable,
                                          h2p_error *error) {
    const h2p_matrix *matrix = &study->matrix;
    size_t reached = 0;
    for (size_t i = 0; i < matrix->origin_count; i++) {
        reached += matrix->origins[i].weight > 0 && matrix->origins[i].count > 0;
        if (matrix->origins[i].weight > 0 && matrix->origins[i].count == 0 && !allows_unreachable) {
            return H2P_REFUSE(error,
                              "%s: the origin '%s' has no cost to any of the --candidates. Add "
                              "one, or use --allow-unreachable to serve as many as can be.",
                              study->path, h2p_id_at(&matrix->origin_ids, i));
        }
    }
    if (reached == 0) {
        return H2P_REFUSE(error,
                          "%s: no origin can reach the kept stations or those that may be chosen. "
                          "Raise --stations, or give other --candidates.",
                          study->path);
    }
    return H2P_OK;
}

static h2p_status check_all_are_served(const h2p_matrix_problem *study, h2p_error *error) {
    size_t unserved = 0;
    const char *example = NULL;
    for (size_t client = 0; client < study->costs.client_count; client++) {
        if (!h2p_is_served(study, client) && unserved++ == 0) {
            example = h2p_id_at(&study->matrix.origin_ids, study->origin_of[client]);
        }
    }
    if (unserved == 0) {
        return H2P_OK;
    }
    bool is_certain = study->result.bound > 0.51 * study->penalty;
    return H2P_REFUSE(error,
                      "%s: %s %zu destinations that every origin can reach. The best choice found "
                      "leaves %zu unreachable, such as '%s'. Raise --stations, add the missing "
                      "costs, or use --allow-unreachable to serve as many as can be.",
                      study->path, is_certain ? "there is no set of" : "the search found no set of",
                      h2p_count_open(study->is_open, study->site_count), unserved, example);
}

/* Finds the choice that serves the most demand, and takes away the offers of the origins that it
   leaves out. The charge for those would drown the others' costs, and the bound with them. */
static h2p_status give_up_on_unreachable(h2p_matrix_problem *study, h2p_error *error) {
    H2P_TRY(h2p_matrix_problem_tabulate(study, true));
    h2p_site_problem most_served = study->problem;
    most_served.goal.kind = H2P_GOAL_MEAN;
    most_served.site_costs = most_served.max_loads = NULL;
    H2P_TRY(h2p_solve_sites(&most_served, study->is_open, &study->result, error));
    for (size_t client = 0; client < study->costs.client_count; client++) {
        if (!h2p_is_served(study, client)) {
            study->matrix.origins[study->origin_of[client]].count = 0;
        }
    }
    return check_sites_are_reached(study, true, error);
}

static h2p_status refuse_share(const h2p_matrix_problem *study, h2p_error *error) {
    double all = 0;
    double covered = 0;
    for (size_t i = 0; i < study->costs.client_count; i++) {
        const h2p_client *from = &study->costs.clients[i];
        all += from->weight;
        covered += from->count > 0 && from->offers[0].cost <= study->problem.goal.within
                       ? from->weight
                       : 0;
    }
    h2p_word sites = h2p_word_of("a station at every one of the %s",
                                 h2p_counted((double)study->site_count, "destination").text);
    return h2p_refuse_share(study->problem.goal.share, covered / all, sites.text, error);
}

h2p_status h2p_study_matrix(const h2p_matrix_inputs *inputs, const h2p_settings *settings,
                            h2p_outcome *outcome, h2p_error *error) {
    /* An origin that is cut off from every station is simply not covered. */
    bool is_cover = settings->goal == H2P_GOAL_COVER;
    h2p_matrix_inputs files = *inputs;
    bool allows_unreachable = files.matrix.allows_unreachable |= is_cover;
    H2P_AUTO(h2p_matrix_problem_clear) h2p_matrix_problem study = {0};
    H2P_TRY(h2p_matrix_problem_read(&study, &files, settings, &outcome->warnings, error));
    H2P_TRY(check_sites_are_reached(&study, allows_unreachable, error));
    if (allows_unreachable && !is_cover && study.problem.goal.stations > 0) {
        H2P_TRY(give_up_on_unreachable(&study, error));
    }
    H2P_TRY(h2p_matrix_problem_tabulate(&study, false));
    H2P_TRY(h2p_solve_sites(&study.problem, study.is_open, &study.result, error));
    if (is_cover && isinf(study.result.value)) {
        return refuse_share(&study, error);
    }
    H2P_TRY(is_cover ? H2P_OK : check_all_are_served(&study, error));
    return h2p_add_matrix_results(&study, allows_unreachable, outcome, error);
}
