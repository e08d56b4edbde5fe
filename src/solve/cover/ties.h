/* Among the choices that meet a goal equally, the one with the least mean trip. */
#ifndef H2P_SOLVE_COVER_TIES_H
#define H2P_SOLVE_COVER_TIES_H

#include "solve/cover/witnesses.h"

/* In both, `problem`'s table gives the mean, and its goal is not read. It has the sites of the
   cover, but need not have its clients. `is_open` keeps its number of stations. */

/* Keeps to choices that miss no more than `slack` of the cover's open weight, as `is_open` does. */
h2p_status h2p_break_ties(const h2p_site_problem *problem, const h2p_cover *cover, double slack,
                          uint8_t *is_open, h2p_error *error);

/* Keeps to choices that leave nobody beyond `limit`, as `is_open` does. */
h2p_status h2p_break_ties_for_everyone(const h2p_site_problem *problem, h2p_witnesses *witnesses,
                                       double limit, uint8_t *is_open, h2p_error *error);

#endif
