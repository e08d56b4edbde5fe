/* Chooses sites from a table of costs for any goal: the one door to the solvers for each. */
#ifndef H2P_SOLVE_SITE_SOLVER_H
#define H2P_SOLVE_SITE_SOLVER_H

#include "problem/goal.h"

/* A number of stations, where one is given, lies between the kept sites' and all the sites'. */
h2p_site_solver h2p_solve_sites;

#endif
