/* A plan as a list of what to do. */
#ifndef H2P_COMMANDS_ROLLOUT_ACTIONS_H
#define H2P_COMMANDS_ROLLOUT_ACTIONS_H

#include "commands/rollout/planner.h"

typedef struct {
    size_t period;
    size_t site;
    h2p_site_state from;
    h2p_site_state to;
} h2p_action;

/* By period; then conversions, new stations and closures; then by site. Starts as all zeros. */
typedef struct {
    h2p_action *items;
    size_t count;
    size_t capacity;
} h2p_actions;

h2p_status h2p_list_actions(const h2p_planner *planner, size_t future, const h2p_plan *plan,
                            h2p_actions *actions);
void h2p_actions_clear(h2p_actions *actions);

/* "build", "convert" or "close". */
const char *h2p_action_name(h2p_site_state from, h2p_site_state to);

/* Adds a site's `id`, its name as `site`, and its coordinates to `object`. */
h2p_status h2p_describe_site(const h2p_planner *planner, const h2p_station *site, json_t *object,
                             h2p_error *error);

/* Adds the actions to `object` as `actions`. With several futures, `plans` has one for each, and
   each action of the first period says whether all of them share it. */
h2p_status h2p_add_actions(const h2p_planner *planner, size_t future, const h2p_plan *plans,
                           json_t *object, h2p_error *error);

#endif
