/* The studies behind the commands: study area and settings in, results and layouts out.
   docs/results.md gives the keys that each one adds to the results. */
#ifndef H2P_COMMANDS_STUDY_H
#define H2P_COMMANDS_STUDY_H

#include "commands/study_area.h"
#include "problem/served_layout.h"

/* The caller gives `results` as an object, and the rest as zeros. A point of the plane appears in
   the results as {"x", "y"} in metres, as `worst_served` or an added `location`, for the caller to
   unproject.
 */
typedef struct {
    json_t *results;
    h2p_warnings warnings;
    h2p_served_layout *served; /* none unless the settings want them */
    size_t served_count;
    void *product; /* anything else that the command writes files or draws from; may be NULL */
    void (*free_product)(void *product);
} h2p_outcome;

void h2p_outcome_clear(h2p_outcome *outcome);

typedef h2p_status h2p_study(const h2p_study_area *area, const h2p_settings *settings,
                             h2p_outcome *outcome, h2p_error *error);

h2p_study h2p_study_model; /* `area` is NULL without a boundary */
h2p_study h2p_study_simulate;
h2p_study h2p_study_kappa;
h2p_study h2p_study_place;
h2p_study h2p_study_evaluate;

#endif
