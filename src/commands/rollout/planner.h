/* Plans on the map. The solver searches a table of costs from clients, who stand for the demand, to
   the sites. Each plan that it gives is then costed on the whole demand. */
#ifndef H2P_COMMANDS_ROLLOUT_PLANNER_H
#define H2P_COMMANDS_ROLLOUT_PLANNER_H

#include "commands/rollout/futures.h"
#include "commands/rollout/sites.h"

/* Starts as all zeros but for the first three, which are borrowed. */
typedef struct {
    const h2p_study_area *area;
    const h2p_settings *settings;
    const h2p_futures *futures;
    h2p_rollout_sites sites;
    h2p_rollout_site *rules; /* by site */
    h2p_sample demand;       /* a fine sample, or the demand's own points */
    h2p_sample clients;
    bool is_sampled; /* the table does not give the very costs that plans are then charged */
    h2p_cost_table costs;
    double client_weight; /* of those that can reach some site */
} h2p_planner;

/* Starts as all zeros. */
typedef struct {
    h2p_site_state *states;       /* by period, then site */
    h2p_period_account *accounts; /* by period; their travel is on the whole demand */
    double present_cost;          /* likewise */
    double unreachable_share;     /* the greatest of any fuel and period */
    h2p_rollout_result searched;  /* on the clients */
} h2p_plan;

/* Once the sites hold today's stations: adds the empty ones, and makes the table. */
h2p_status h2p_planner_prepare(h2p_planner *planner, h2p_warnings *warnings, h2p_error *error);

/* Makes the table again, after sites were added. */
h2p_status h2p_planner_tabulate(h2p_planner *planner, h2p_error *error);
void h2p_planner_clear(h2p_planner *planner);

typedef struct {
    size_t future;
    h2p_rollout_policy policy;
    h2p_effort effort;
    const h2p_site_state *start; /* these two as in h2p_rollout_problem */
    size_t fixed_periods;
} h2p_plan_request;

/* What a year's travel to a fuel costs for each unit of the travel metric's mean cost. */
double h2p_travel_price(const h2p_planner *planner, const h2p_rollout_period *period,
                        h2p_fuel fuel);

/* Fills an empty plan, which the caller clears, on failure too. Where the solver finds none, the
   status is H2P_BAD_INPUT and `searched` says so. */
h2p_status h2p_make_plan(const h2p_planner *planner, h2p_plan_request request, h2p_plan *plan,
                         h2p_error *error);

/* Puts `other` in the place of `plan` if it really costs less, as it may where the search sees only
   a sample of the demand. The bound stays. Returns whether it did. */
bool h2p_take_if_cheaper(h2p_plan *plan, h2p_plan *other);
void h2p_plan_clear(h2p_plan *plan);

/* The bound that goes with `present_cost`, which it never exceeds. */
double h2p_plan_lower_bound(const h2p_plan *plan);

#endif
