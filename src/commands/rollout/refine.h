/* Better places for new stations, where they may stand anywhere and trips are straight lines. */
#ifndef H2P_COMMANDS_ROLLOUT_REFINE_H
#define H2P_COMMANDS_ROLLOUT_REFINE_H

#include "commands/rollout/planner.h"

/* Drafts a plan for the first future, moves each station that it builds towards the demand that it
   serves over all periods, and adds the places reached to the planner's sites. `start` gets the
   draft on those places, for the caller to free. */
h2p_status h2p_refine_sites(h2p_planner *planner, h2p_site_state **start, h2p_error *error);

#endif
