/* Which state each site should have in each period: dynamic facility location with states.
   docs/rollout-method.md has the method. */
#ifndef H2P_SOLVE_ROLLOUT_ROLLOUT_H
#define H2P_SOLVE_ROLLOUT_ROLLOUT_H

#include "model/transition.h"
#include "problem/cost_table.h"
#include "problem/layout.h"

/* A plan is an array of period_count × site_count states: plan[period * site_count + site]. */

typedef struct {
    h2p_site_state today;
    bool is_kept;    /* it never changes */
    bool is_outside; /* it serves clients, but is kept, costs nothing to run and does not count
                        towards min_hydrogen_sites */
} h2p_rollout_site;

/* A year's travel to a fuel costs `of[fuel]` × Σ client's weight × its cost at the cheapest site
   with the fuel. A fuel whose weight is above 0 needs a station, which may be an outside one. */
typedef struct {
    double of[H2P_FUELS];
} h2p_travel_weights;

typedef enum {
    H2P_PLAN_AHEAD,         /* the least present cost over all periods */
    H2P_PLAN_EACH_PERIOD,   /* each period in turn, for its own least cost, blind to later ones */
    H2P_PLAN_NO_CONVERSION, /* ahead, but no station changes its type from one period to the
                               next. It may close, and its site may be built on a period later */
} h2p_rollout_policy;

typedef struct {
    /* Indexed, with finite costs. List EVERY site for every client where that fits: a pair takes
       24 bytes, so 2,000 clients by 3,000 sites take 144 MB, and long lists cost no time. One early
       hydrogen station may serve the whole region, so a list that is cut short loses its client.
       With cut lists the plan is costed with the fallbacks and the bound with `unlisted_cost`, so
       the bound stays true but the gap widens. Prefer fewer clients to shorter lists. */
    const h2p_cost_table *costs;
    const h2p_rollout_site *sites; /* costs->site_count of them */

    size_t period_count;                      /* 1 to H2P_MAX_PERIODS */
    const h2p_rollout_period *periods;        /* `share` and `vehicles` are not read */
    const h2p_travel_weights *travel_weights; /* by period */
    double discount_rate;
    double station_cost[H2P_STATION_TYPES]; /* to run for a year */
    h2p_change_costs change_costs;
    bool forbids_hybrids; /* as in h2p_cheapest_changes */
    h2p_rollout_policy policy;

    /* NULL, or a plan to start from. If it meets every rule, the answer costs no more. */
    const h2p_site_state *start;
    /* The first periods are exactly those of `start`, and only the rest are planned. They are
       costed, but are excused from their budgets and min_hydrogen_sites. */
    size_t fixed_periods;

    /* The search ends as soon as the gap is this share of the cost. With 0 it seeks a proof, as far
       as the effort allows. */
    double enough_gap;
    h2p_effort effort;
    uint64_t seed;
    h2p_workers workers;
} h2p_rollout_problem;

typedef enum {
    H2P_ROLLOUT_FOUND,
    H2P_ROLLOUT_IMPOSSIBLE, /* proved: no plan meets the rules */
    H2P_ROLLOUT_NONE_FOUND, /* there may be a plan, but the search met none */
} h2p_rollout_outcome;

typedef struct {
    h2p_rollout_outcome outcome;
    size_t failed_period; /* where there is no plan: the first period that cannot be met */
    double present_cost;
    double lower_bound; /* on every plan within the rules; NaN for H2P_PLAN_EACH_PERIOD */
} h2p_rollout_result;

/* Writes `plan`, which may be `start`. It depends on the seed, and not on the threads.
   Where there is no plan, the status is H2P_BAD_INPUT, `outcome` says so, and the error names the
   year and the reason. Deciding one period at a time, never converting, or fixed periods can fail
   in this way where planning ahead does not: report that as a finding. */
h2p_status h2p_solve_rollout(const h2p_rollout_problem *problem, h2p_site_state *plan,
                             h2p_rollout_result *result, h2p_error *error);

/* One period of a plan. Only `present_cost` is discounted. Outside sites are not counted. */
typedef struct {
    h2p_counts stations;
    size_t built;
    size_t converted;
    size_t closed;
    double change_cost;               /* once */
    double operating_cost;            /* a year */
    double travel_cost;               /* a year */
    double client_cost[H2P_FUELS];    /* Σ weight × cost; NaN where no site sells the fuel */
    size_t unlisted_count[H2P_FUELS]; /* clients that were charged their fallback */
    double present_cost;
} h2p_period_account;

/* Costs any plan, whatever rules it breaks. `accounts` is NULL or has room for each period.
   Returns the present cost: INFINITY if a fuel in use has no station, or a forbidden hybrid opens.
*/
double h2p_cost_rollout(const h2p_rollout_problem *problem, const h2p_site_state *plan,
                        h2p_period_account *accounts);

#endif
