/* The roll-out by formula: how many stations make each change in each period, in real numbers,
   where a fuel that is sold at n stations is κ √(area / n) away. docs/rollout-formula.md has the
   method. */
#ifndef H2P_SOLVE_FORMULA_FORMULA_H
#define H2P_SOLVE_FORMULA_FORMULA_H

#include "model/adoption.h"
#include "model/model.h"

typedef struct {
    const h2p_scenario *scenario;
    const h2p_adoption *adoption;    /* from h2p_adoption_in */
    h2p_model_kind kind;             /* hybrid, or separate for the case without hybrids */
    double today[H2P_STATION_TYPES]; /* the stations that may change */
    double kept[H2P_STATION_TYPES];  /* and those that never do */
} h2p_formula_problem;

typedef struct {
    h2p_solution year; /* the stations, and what a year with them costs */
    double built;
    double converted;
    double closed;
    double change_cost;
} h2p_formula_period;

typedef struct {
    h2p_formula_period periods[H2P_MAX_PERIODS];
    double present_cost;
} h2p_formula_plan;

/* The paper's problem for one period alone. */
h2p_problem h2p_period_problem(const h2p_scenario *scenario, h2p_model_kind kind,
                               const h2p_rollout_period *period);

/* The least present cost, with counts good to about one part in a million. As in the paper, a fuel
   may have less than one station. But budgets that cannot pay for a whole one are refused, naming
   the first period that fails. */
h2p_status h2p_solve_formula(const h2p_formula_problem *problem, h2p_formula_plan *plan,
                             h2p_error *error);

#endif
