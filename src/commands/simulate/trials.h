/* Batches of layouts that simulate has drawn and costed. Models often agree on their counts, so a
   layout that is asked for twice is made once. */
#ifndef H2P_COMMANDS_SIMULATE_TRIALS_H
#define H2P_COMMANDS_SIMULATE_TRIALS_H

#include "commands/study_area.h"

typedef struct {
    const h2p_problem *problem; /* only its share and costs matter, which models have in common */
    h2p_counts counts;
    uint64_t seed;
    h2p_effort effort;
    bool is_written; /* its layout is kept */
    bool is_alone;   /* it is one fuel's network without the other, kept stations included */

    h2p_distances distances[H2P_FUELS]; /* NaN for a fuel with no vehicles or no stations */
    h2p_layout layout;
} h2p_trial;

/* Starts as all zeros but for the first four members. */
typedef struct {
    const h2p_study_area *area;
    const h2p_scenario *scenario;
    const h2p_layout_solver *solver;
    h2p_layout_kind kind;
    h2p_trial *items;
    size_t count;
    size_t capacity;
    size_t done;
    json_t *index_by_key;
    h2p_metric *for_search; /* the straight metric of trials that are neither written nor alone */
} h2p_trials;

/* Gives the index of this trial, adding it to the next batch unless it is already known. */
h2p_status h2p_trials_ask(h2p_trials *trials, h2p_trial trial, size_t *index);
/* `still_to_come` guesses the trials of the search that later batches will have, for the progress
 * bar. */
h2p_status h2p_trials_run(h2p_trials *trials, const char *stage, double still_to_come,
                          h2p_error *error);
void h2p_trials_clear(h2p_trials *trials);

/* What a year of one fuel's trips costs in a trial. */
double h2p_trial_travel_cost(const h2p_trial *trial, h2p_fuel fuel);
h2p_solution h2p_trial_solution(const h2p_trial *trial);

#endif
