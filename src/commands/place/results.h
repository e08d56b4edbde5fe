/* The results that `place` gives alike on a map and for a matrix. */
#ifndef H2P_COMMANDS_PLACE_RESULTS_H
#define H2P_COMMANDS_PLACE_RESULTS_H

#include "commands/study.h"
#include "solve/cover/curve.h"

/* Past this many new stations, working out each one's worth would take longer than choosing them.
 */
enum { H2P_MOST_RANKED = 1000 };

/* The `coverage` list, with `uncounted` fewer stations at each point. NULL when memory ran out. */
json_t *h2p_curve_json(const h2p_cover_curve *curve, size_t uncounted);

/* Takes over `rows`, which becomes `added` in the results and the product that added.csv shows. */
h2p_status h2p_put_added(h2p_outcome *outcome, json_t *rows);
void h2p_warn_of_unranked(h2p_warnings *warnings);
void h2p_warn_of_unlimited_ranks(h2p_warnings *warnings);

/* `sites` says what was tried, as in "all 16 destinations". */
h2p_status h2p_refuse_share(double wanted, double most, const char *sites, h2p_error *error);

#endif
