/* A goal under limits on loads, on a shortlist. */
#ifndef H2P_SOLVE_STANDARD_LIMITS_H
#define H2P_SOLVE_STANDARD_LIMITS_H

#include "solve/standard/shortlist.h"

/* `problem` lacks only its table. `stations` is about how many there would be without limits. The
   answer is left in the search's layout. */
h2p_status h2p_plan_within_limits(h2p_standard_search *search, h2p_shortlist *list,
                                  h2p_site_problem problem, double stations,
                                  h2p_standard_findings *findings, h2p_error *error);

#endif
