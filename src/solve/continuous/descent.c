#include "solve/continuous/descent.h"

#include <lbfgs.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

/* Each variable is a station's offset, scaled so that the cost's curvature is about 1 in all and
   the first gradient has length 1. The library's first step, of length 1, is then Newton's. */
typedef struct {
    h2p_objective *objective;
    h2p_descent rules;
    h2p_point *origin;
    h2p_point *at;
    h2p_point *best;
    double *metres_per_unit;
    lbfgsfloatval_t *variables;
    double first_cost;
    double cost_unit;
    double best_cost;
    double recent_costs[H2P_DESCENT_WINDOW];
    size_t last_step;
    h2p_status status;
} descent_run;

static void descent_run_clear(descent_run *run) {
    free(run->origin);
    free(run->at);
    free(run->metres_per_unit);
    if (run->variables) {
        lbfgs_free(run->variables);
    }
}

static lbfgsfloatval_t evaluate(void *instance, const lbfgsfloatval_t *x, lbfgsfloatval_t *gradient,
                                const int n, const lbfgsfloatval_t step) {
    descent_run *run = instance;
    h2p_objective *objective = run->objective;
    h2p_box bounds = objective->problem.region->bounds;
    memset(gradient, 0, (size_t)n * sizeof *gradient);
    for (size_t i = 0; i < objective->count; i++) {
        h2p_point offset = h2p_scaled((h2p_point){x[2 * i], x[2 * i + 1]}, run->metres_per_unit[i]);
        /* A wild trial step must not reach the triangulation. */
        if (!(h2p_dot(offset, offset) < 100 * h2p_distance_squared(bounds.low, bounds.high))) {
            return 1e100;
        }
        run->at[i] = h2p_plus(run->origin[i], offset);
    }
    if (step != 0 && run->status == H2P_OK) {
        run->status = h2p_objective_evaluate(objective, run->at);
    }
    if (run->status != H2P_OK) {
        return 1e100;
    }
    if (objective->cost < run->best_cost) {
        run->best_cost = objective->cost;
        memcpy(run->best, run->at, objective->count * sizeof *run->at);
    }
    for (size_t i = 0; i < objective->count; i++) {
        gradient[2 * i] = objective->gradient[i].x * run->metres_per_unit[i] / run->cost_unit;
        gradient[2 * i + 1] = objective->gradient[i].y * run->metres_per_unit[i] / run->cost_unit;
    }
    return (objective->cost - run->first_cost) / run->cost_unit;
}

static int should_stop(void *instance, const lbfgsfloatval_t *x, const lbfgsfloatval_t *gradient,
                       const lbfgsfloatval_t cost, const lbfgsfloatval_t x_norm,
                       const lbfgsfloatval_t gradient_norm, const lbfgsfloatval_t step, int n,
                       int iteration, int trials) {
    (void)x, (void)gradient, (void)cost, (void)x_norm, (void)gradient_norm, (void)step, (void)n,
        (void)trials;
    descent_run *run = instance;
    double gained = run->recent_costs[iteration % H2P_DESCENT_WINDOW] - run->best_cost;
    run->recent_costs[iteration % H2P_DESCENT_WINDOW] = run->best_cost;
    bool has_settled =
        gained < run->rules.tolerance * run->best_cost / (double)run->objective->count;
    bool is_hopeless = run->best_cost - H2P_WINDOWS_TO_COME * gained > run->rules.cost_to_beat;
    return run->objective->steps >= run->last_step ||
           (iteration > H2P_DESCENT_WINDOW && (has_settled || is_hopeless));
}

static void choose_units(descent_run *run) {
    const h2p_objective *objective = run->objective;
    for (size_t i = objective->problem.kept_count; i < objective->count; i++) {
        run->cost_unit +=
            h2p_dot(objective->gradient[i], objective->gradient[i]) / objective->stiffness[i];
    }
    for (size_t i = objective->problem.kept_count; i < objective->count; i++) {
        run->metres_per_unit[i] = sqrt(run->cost_unit / objective->stiffness[i]);
    }
}

h2p_status h2p_descend(h2p_objective *objective, h2p_point *at, h2p_descent descent) {
    objective->wall = descent.wall;
    H2P_TRY(h2p_objective_evaluate(objective, at));
    H2P_AUTO(descent_run_clear)
    descent_run run = {.objective = objective,
                       .rules = descent,
                       .best = at,
                       .first_cost = objective->cost,
                       .best_cost = objective->cost,
                       .last_step = objective->steps + descent.most_steps};
    /* libLBFGS wants a multiple of 16 variables where it is built with SSE. */
    int variable_count = (int)((2 * objective->count + 15) / 16 * 16);
    run.origin = H2P_NEW(h2p_point, objective->count);
    run.at = H2P_NEW(h2p_point, objective->count);
    run.metres_per_unit = H2P_NEW(double, objective->count);
    run.variables = lbfgs_malloc(variable_count);
    H2P_NEED(run.origin && run.at && run.metres_per_unit && run.variables);
    memcpy(run.origin, at, objective->count * sizeof *at);
    memset(run.variables, 0, (size_t)variable_count * sizeof *run.variables);
    choose_units(&run);
    if (run.cost_unit > 1e-16 * objective->cost) {
        lbfgs_parameter_t parameters;
        lbfgs_parameter_init(&parameters);
        parameters.epsilon = 1e-12;
        parameters.max_linesearch = 12;
        /* A failed line search only means that no more is to be gained: the best point is kept. */
        int code =
            lbfgs(variable_count, run.variables, NULL, evaluate, should_stop, &run, &parameters);
        H2P_NEED(code != LBFGSERR_OUTOFMEMORY);
        H2P_TRY(run.status);
    }
    return h2p_objective_confine(objective, at);
}

h2p_status h2p_anneal(h2p_objective *objective, h2p_point *at, h2p_cooling cooling, size_t steps,
                      h2p_random *random) {
    /* In units where a station's mass is its stiffness, so that all swing at about one rate. */
    double time_step = cooling.time_step;
    H2P_AUTO_FREE h2p_point *velocity = H2P_NEW(h2p_point, objective->count);
    H2P_NEED(velocity);
    objective->wall = 1;
    H2P_TRY(h2p_objective_evaluate(objective, at));
    double hottest = cooling.first_heat * objective->cost / (double)objective->count;
    for (size_t step = 0; step < steps; step++) {
        double temperature = hottest * (1 - (1 - cooling.last_heat) * (double)step / (double)steps);
        /* Uniform kicks, of variance 1/12 before scaling, do as well as normal ones. */
        double kick = sqrt(12 * (1 - H2P_SPEED_KEPT * H2P_SPEED_KEPT) * temperature);
        for (size_t i = objective->problem.kept_count; i < objective->count; i++) {
            double per_root_mass = 1 / sqrt(objective->stiffness[i]);
            h2p_point noise;
            noise.x = h2p_random_unit(random) - 0.5;
            noise.y = h2p_random_unit(random) - 0.5;
            h2p_point push =
                h2p_minus(h2p_scaled(noise, kick),
                          h2p_scaled(objective->gradient[i], time_step * per_root_mass));
            velocity[i] = h2p_plus(h2p_scaled(velocity[i], H2P_SPEED_KEPT), push);
            /* Where cells change abruptly, a step can pump in energy without end. */
            double excess = h2p_dot(velocity[i], velocity[i]) / (30 * temperature);
            if (excess > 1) {
                velocity[i] = h2p_scaled(velocity[i], 1 / sqrt(excess));
            }
            at[i] = h2p_plus(at[i], h2p_scaled(velocity[i], time_step * per_root_mass));
        }
        H2P_TRY(h2p_objective_evaluate(objective, at));
    }
    return H2P_OK;
}
