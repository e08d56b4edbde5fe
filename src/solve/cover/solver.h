/* The goals of cover and of the greatest trip, without capacities. docs/goals.md has the method.
   Ties go to the least mean trip. A site that a client does not list is out of its reach. */
#ifndef H2P_SOLVE_COVER_SOLVER_H
#define H2P_SOLVE_COVER_SOLVER_H

#include "problem/goal.h"

/* Where the share cannot be reached, the value and the bound are infinite and all sites are open.
 */
h2p_site_solver h2p_solve_cover;

/* The value is infinite if no choice was found that every client can reach, and the bound too if
   there is none. The choice is then the one that the most weight can reach. */
h2p_site_solver h2p_solve_max;

#endif
