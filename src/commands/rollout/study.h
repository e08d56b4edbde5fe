/* The roll-out: which stations to convert, build and close, and when. docs/rollout.md describes it.
 */
#ifndef H2P_COMMANDS_ROLLOUT_STUDY_H
#define H2P_COMMANDS_ROLLOUT_STUDY_H

#include "commands/rollout/actions.h"
#include "commands/study.h"

/* The settings' `input` is an h2p_futures. `area` is NULL for the formula alone. */
h2p_study h2p_study_rollout;

/* The outcome's product: the plan for the first future. */
typedef struct {
    h2p_adoption adoption;
    h2p_layout sites;
    h2p_site_state *states; /* a row of sites for today, and then one for each period */
    h2p_actions actions;    /* as in the results' `actions` */
} h2p_rollout_product;

#endif
