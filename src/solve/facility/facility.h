/* Choosing sites that have a cost of their own, a limit on their load, or both.
   docs/capacity-method.md has the method. Each gives a bound, and the table must be indexed. */
#ifndef H2P_SOLVE_FACILITY_FACILITY_H
#define H2P_SOLVE_FACILITY_FACILITY_H

#include "problem/goal.h"

/* For the goal cost, with or without `max_loads`. At least one site is opened. */
h2p_site_solver h2p_solve_fixed_charge;

/* For any goal, with `max_loads`. The value is that of h2p_assign_loads for the goal. The open
   sites have room for all the demand that lists any site; where no choice has, or none meets the
   share that the goal asks for, it is refused. */
h2p_site_solver h2p_solve_capacitated;

/* The same, where `is_open` holds a first guess, and `result` a bound that is known, or NaN. */
h2p_site_solver h2p_solve_capacitated_from;

#endif
