/* Tables whose least-cost flows pursue a standard. Offers keep their order. The caller indexes the
   new table if need be, and clears it, on failure too. */
#ifndef H2P_SOLVE_TRANSPORT_RECOST_H
#define H2P_SOLVE_TRANSPORT_RECOST_H

#include "problem/cost_table.h"

/* Serving comes first, then being `within` the standard, which may be infinite, and then cost. It
   holds for flows to `stations` sites or fewer. Only the sites of `is_listed` are kept, unless it
   is NULL. */
h2p_status h2p_recost_by_priority(const h2p_cost_table *costs, const uint8_t *is_listed,
                                  size_t stations, double within, h2p_cost_table *ranked);

/* A flow's cost is the weight that it leaves beyond the standard. Clients that have the same sites
   within it become one. */
h2p_status h2p_recost_by_cover(const h2p_cost_table *costs, const uint8_t *is_listed, double within,
                               h2p_cost_table *cover);

#endif
