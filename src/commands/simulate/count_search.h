/* Would other counts cost less on this study area than the formula's? Picking the cheapest of
   several noisy layouts would always seem to find a saving, so the search proposes counts with one
   set of layouts, and the saving is then measured on a fresh set. */
#ifndef H2P_COMMANDS_SIMULATE_COUNT_SEARCH_H
#define H2P_COMMANDS_SIMULATE_COUNT_SEARCH_H

#include "commands/simulate/trials.h"
#include "commands/statistics.h"

typedef struct {
    h2p_problem problem;
    h2p_counts formula;

    h2p_counts best;
    size_t counts_tried;
    h2p_tally formula_cost;
    h2p_tally best_cost;
    h2p_tally loss;
} h2p_count_search;

/* About how many trials so many searches take. */
double h2p_trials_to_search(size_t searches, size_t draws);

/* Fills in each search from its `problem` and `formula`, with `draws` layouts of each kind. */
h2p_status h2p_search_counts(h2p_trials *trials, const h2p_settings *settings, size_t draws,
                             h2p_count_search *searches, size_t count, h2p_error *error);

/* `searches_made` is how many the run has, since the more there are, the likelier a fluke. */
json_t *h2p_count_search_json(const h2p_count_search *search, size_t searches_made);

#endif
