/* The shortest trip within which so many stations bring everyone, and the fewest stations that
   bring everyone within a given trip. */
#ifndef H2P_SOLVE_COVER_EVERYONE_H
#define H2P_SOLVE_COVER_EVERYONE_H

#include "solve/cover/witnesses.h"

/* In both, `is_open` holds a first guess of any size and then the answer, and numbers of stations
   include the kept ones. The value is infinite if no choice was found that serves everyone, and the
   bound too if there is none. */
h2p_status h2p_least_greatest(h2p_witnesses *witnesses, size_t stations, uint8_t *is_open,
                              h2p_goal_result *result, h2p_error *error);
h2p_status h2p_fewest_for_everyone(h2p_witnesses *witnesses, double within, uint8_t *is_open,
                                   h2p_goal_result *result, h2p_error *error);

#endif
