/* The adoption tables of a request, one for each future. */
#ifndef H2P_COMMANDS_ROLLOUT_FUTURES_H
#define H2P_COMMANDS_ROLLOUT_FUTURES_H

#include "commands/settings.h"
#include "model/adoption.h"
#include "request/request.h"

/* Each pair of futures takes a search of its own. */
enum { H2P_MAX_FUTURES = 8 };

/* All start in one year. The first is the one whose plan is written. */
typedef struct {
    size_t count;
    h2p_adoption tables[H2P_MAX_FUTURES];
    char names[H2P_MAX_FUTURES][256];
} h2p_futures;

/* Gives an h2p_futures, to be freed with free(). */
h2p_status h2p_futures_read(const h2p_request *request, h2p_warnings *warnings, void **input,
                            h2p_error *error);

/* The futures of the settings' `input` as they apply to this region and scenario. NULL when memory
   ran out. */
h2p_futures *h2p_futures_here(const h2p_settings *settings);

/* What it costs to start on one future's plan and to plan again when another comes true. */
typedef struct {
    double cost[H2P_MAX_FUTURES][H2P_MAX_FUTURES]; /* started on, came true; NaN if no plan works */
    /* The start is over the first budget of the future that came, or under its min_hydrogen_sites.
     */
    bool breaks_rules[H2P_MAX_FUTURES][H2P_MAX_FUTURES];
} h2p_replanning;

/* Whether a period with these changes and stations does so. */
bool h2p_breaks_rules(const h2p_rollout_period *period, double change_cost, double hydrogen_sites);

/* Adds `regrets` and `worst_regret` to each object of `entries`, which has one for each future. */
h2p_status h2p_add_regrets(const h2p_futures *futures, const h2p_replanning *replanning,
                           json_t *entries);

#endif
