/* Moves that a descent cannot make: a station leaves a place where it is little missed for one that
   is badly served, perhaps on another island. Moves are ranked on a sample of the demand. */
#ifndef H2P_SOLVE_CONTINUOUS_RELOCATION_H
#define H2P_SOLVE_CONTINUOUS_RELOCATION_H

#include "base/random.h"
#include "solve/continuous/objective.h"

/* Starts as all zeros. */
typedef struct {
    const h2p_objective *objective;
    const h2p_demand *sample; /* of points only */
    struct h2p_served_point *served[H2P_FUELS];
    double *need_up_to[H2P_FUELS]; /* running totals of weight × distance */
    double *loss;
} h2p_relocator;

h2p_status h2p_relocator_start(h2p_relocator *relocator, const h2p_objective *objective,
                               const h2p_demand *sample);
void h2p_relocator_clear(h2p_relocator *relocator);

/* Takes note of the layout at which the objective was last evaluated. */
void h2p_relocator_survey(h2p_relocator *relocator);

/* Changes `at`, a copy of the surveyed layout, by one promising move. */
void h2p_relocate(h2p_relocator *relocator, h2p_point *at, h2p_random *random);

#endif
