/* `place --matrix`: the matrix as a problem of choosing sites, and its answer. */
#ifndef H2P_COMMANDS_PLACE_MATRIX_PROBLEM_H
#define H2P_COMMANDS_PLACE_MATRIX_PROBLEM_H

#include "commands/place/matrix_study.h"
#include "problem/goal.h"

/* The sites are the destinations that are kept or may be chosen, and the origins' offers are at
   sites. Starts as all zeros, and must not move. */
typedef struct {
    const char *path;
    const h2p_settings *settings;
    h2p_matrix matrix;
    size_t site_count;
    size_t kept;
    size_t *destination_of; /* these five by site */
    bool *is_kept;
    double *site_costs;
    double *max_loads;
    uint8_t *is_open;

    h2p_cost_table costs; /* of the origins that have demand */
    size_t *origin_of;    /* by client */
    double penalty;       /* for an origin left without a station: more than any objective */
    h2p_site_problem problem;
    h2p_goal_result result;
} h2p_matrix_problem;

/* Reads the files, and makes all but the table. The caller clears it, on failure too. */
h2p_status h2p_matrix_problem_read(h2p_matrix_problem *study, const h2p_matrix_inputs *inputs,
                                   const h2p_settings *settings, h2p_warnings *warnings,
                                   h2p_error *error);

/* Makes the table, in which an origin without a station is charged more than any objective. With
   `by_weight`, even the least difference in the demand that is served outweighs all travel; without
   it the origins' own offers are given up, so it is the last call. */
h2p_status h2p_matrix_problem_tabulate(h2p_matrix_problem *study, bool by_weight);
void h2p_matrix_problem_clear(h2p_matrix_problem *study);

static inline const char *h2p_site_id(const h2p_matrix_problem *study, size_t site) {
    return h2p_id_at(&study->matrix.destination_ids, study->destination_of[site]);
}

static inline bool h2p_is_served(const h2p_matrix_problem *study, size_t client) {
    return h2p_cheapest_open(&study->costs.clients[client], study->is_open).site <
           study->site_count;
}

/* With `lists_unreachable`, the origins that have no station are reported. */
h2p_status h2p_add_matrix_results(const h2p_matrix_problem *study, bool lists_unreachable,
                                  h2p_outcome *outcome, h2p_error *error);

#endif
