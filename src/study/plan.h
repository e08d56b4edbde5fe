/* From a layout to what each of its stations serves. */
#ifndef H2P_STUDY_PLAN_H
#define H2P_STUDY_PLAN_H

#include "study/study.h"

/* Takes over `layout`, leaving it empty. */
h2p_plan h2p_plan_start(const h2p_ground *ground, const h2p_settings *settings, h2p_layout *layout);

/* Fills the plan's service for a fuel that `vehicles` use, all but its catchments. `repeats`, which
   may be NULL, counts the stations that stand at an earlier one's spot. */
h2p_status h2p_plan_serve(h2p_plan *plan, const h2p_ground *ground, h2p_fuel fuel, double vehicles,
                          h2p_score *score, size_t *repeats, h2p_error *error);

h2p_status h2p_plan_outline(h2p_plan *plan, const h2p_ground *ground, h2p_fuel fuel,
                            h2p_error *error);

void h2p_plan_clear(h2p_plan *plan);

#endif
