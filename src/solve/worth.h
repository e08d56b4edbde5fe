/* The order in which to build chosen sites: each is the one that adds most to those before it. */
#ifndef H2P_SOLVE_WORTH_H
#define H2P_SOLVE_WORTH_H

#include "problem/goal.h"

/* Lists the open sites that are not kept. Worth is the travel saved; but for the goal of cover it
   is first the weight newly covered, and for that of cost the saving less the site's own cost. */
h2p_status h2p_order_by_worth(const h2p_site_problem *problem, const uint8_t *is_open,
                              size_t *order);

#endif
