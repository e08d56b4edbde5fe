#include "solve/continuous/optimiser.h"

#include <stdlib.h>

#include "base/memory.h"
#include "solve/continuous/coarse_demand.h"
#include "solve/continuous/descent.h"
#include "solve/continuous/search.h"
#include "solve/lattice/pattern.h"

typedef struct {
    const h2p_layout_request *request;
    const h2p_layout *start; /* may be NULL */
    const h2p_search_tuning *tuning;
    h2p_continuous_problem exact;
    h2p_demand sample;
    h2p_demand coarse;
    size_t count;
    size_t chains;
    h2p_point *layouts; /* one for each chain */
    double *costs;
} optimisation;

static void optimisation_clear(optimisation *job) {
    h2p_demand_clear(&job->sample);
    h2p_demand_clear(&job->coarse);
    free(job->layouts);
    free(job->costs);
}

/* Hands the positions of `layout` to the stations of `model`, type by type. */
static void copy_positions_by_type(const h2p_layout *layout, const h2p_layout *model,
                                   h2p_point *at) {
    size_t next[H2P_STATION_TYPES] = {0};
    for (size_t i = 0; i < model->count; i++) {
        h2p_station_type type = model->stations[i].type;
        while (layout->stations[next[type]].type != type) {
            next[type]++;
        }
        at[i] = layout->stations[next[type]++].at;
    }
}

static h2p_status draw_start(void *context, size_t chain, h2p_error *error) {
    (void)error;
    const optimisation *job = context;
    if (job->start && chain + 1 == job->chains) {
        copy_positions_by_type(job->start, job->exact.layout, job->layouts + chain * job->count);
        return H2P_OK;
    }
    h2p_layout_request request = *job->request;
    request.seed = chain == 0 ? request.seed : h2p_derive_seed(request.seed, H2P_FUELS + chain);
    H2P_AUTO(h2p_layout_clear) h2p_layout start = {0};
    H2P_TRY(job->exact.demand->is_uniform
                ? h2p_lay_lattices(job->exact.region, &request, &start)
                : h2p_lay_patterns(&request, h2p_follow_demand, &job->sample, &start));
    copy_positions_by_type(&start, job->exact.layout, job->layouts + chain * job->count);
    return H2P_OK;
}

static h2p_status exact_cost(const optimisation *job, const h2p_point *at, double *cost) {
    H2P_AUTO(h2p_objective_clear) h2p_objective objective = {0};
    H2P_TRY(h2p_objective_start(&objective, &job->exact, at));
    *cost = objective.cost;
    return H2P_OK;
}

/* Descends on the real demand, with ever less smoothing and ever stiffer walls. */
static h2p_status polish(void *context, size_t chain, h2p_error *error) {
    (void)error;
    const optimisation *job = context;
    h2p_point *at = job->layouts + chain * job->count;
    H2P_AUTO(h2p_objective_clear) h2p_objective objective = {0};
    H2P_TRY(h2p_objective_start(&objective, &job->exact, at));
    h2p_descent descent = {.most_steps = job->tuning->polish_steps,
                           .tolerance = job->tuning->polish_tolerance,
                           .wall = H2P_POLISH_WALL,
                           .cost_to_beat = HUGE_VAL};
    objective.problem.smoothing_m = H2P_SMOOTHING * objective.cost;
    H2P_TRY(h2p_descend(&objective, at, descent));
    for (int stage = 0;
         stage < 2 && (objective.outside_count > 0 || job->exact.demand->point_count > 0);
         stage++) {
        objective.problem.smoothing_m /= 30;
        descent.wall *= 10;
        H2P_TRY(h2p_descend(&objective, at, descent));
    }
    objective.problem.smoothing_m = 0;
    H2P_TRY(h2p_objective_evaluate(&objective, at));
    job->costs[chain] = objective.cost;
    return H2P_OK;
}

/* Leaves each chain's polished layout and its cost in the job. */
static h2p_status search_and_polish(optimisation *job, h2p_error *error) {
    const h2p_layout_request *request = job->request;
    const h2p_demand *demand = job->exact.demand;
    H2P_TRY(h2p_demand_as_points(demand,
                                 H2P_SAMPLE_POINTS + H2P_SAMPLE_POINTS_PER_STATION * job->count,
                                 request->seed, &job->sample));
    H2P_TRY(
        h2p_coarsen_demand(demand, job->count, job->tuning->fineness, request->seed, &job->coarse));
    h2p_continuous_problem rough = job->exact;
    rough.demand = job->coarse.total > 0 ? &job->coarse : demand;
    h2p_search search = {.problem = &rough,
                         .sample = &job->sample,
                         .anneals = demand->zone_count > 0 ||
                                    demand->point_count > H2P_POINTS_FOR_A_LATTICE * job->count,
                         .tuning = job->tuning,
                         .budget = h2p_budget_search(job->tuning, &rough),
                         .seed = request->seed,
                         .workers = &request->workers};
    job->chains = search.budget.chains;
    job->layouts = H2P_NEW(h2p_point, job->chains * job->count);
    job->costs = H2P_NEW(double, job->chains);
    H2P_NEED(job->layouts && job->costs);
    H2P_TRY(h2p_parallel_for(&request->workers, NULL, job->chains, draw_start, job, error));
    if (rough.demand->point_count > 0) {
        H2P_TRY(exact_cost(job, job->layouts, &rough.smoothing_m));
        rough.smoothing_m *= H2P_SMOOTHING;
    }
    H2P_TRY(h2p_run_search(&search, job->layouts, error));
    return h2p_parallel_for(&request->workers, NULL, job->chains, polish, job, error);
}

/* `layout` comes as the hex layout, and is changed only for a better one. */
static h2p_status adopt_best(const optimisation *job, h2p_layout *layout) {
    H2P_AUTO_FREE h2p_point *unmoved = H2P_NEW(h2p_point, 2 * job->count);
    H2P_NEED(unmoved);
    double least_cost = HUGE_VAL;
    const h2p_point *best = unmoved;
    const h2p_layout *rivals[] = {layout, job->start};
    for (size_t i = 0; i < H2P_COUNT_OF(rivals) && rivals[i]; i++) {
        h2p_point *at = unmoved + i * job->count;
        double cost = 0;
        copy_positions_by_type(rivals[i], layout, at);
        H2P_TRY(exact_cost(job, at, &cost));
        best = cost < least_cost ? at : best;
        least_cost = h2p_min(least_cost, cost);
    }
    for (size_t chain = 0; chain < job->chains; chain++) {
        if (job->costs[chain] < least_cost) {
            least_cost = job->costs[chain];
            best = job->layouts + chain * job->count;
        }
    }
    for (size_t i = 0; i < job->count; i++) {
        layout->stations[i].at = best[i];
    }
    return H2P_OK;
}

static h2p_status optimise_together(const h2p_region *region, const h2p_demand *demand,
                                    const h2p_layout_request *request, const h2p_layout *start,
                                    h2p_layout *layout, h2p_error *error) {
    H2P_TRY(h2p_lay_lattices(region, request, layout));
    const double *weight = request->fuel_weight;
    if (layout->count == request->kept->count ||
        weight[H2P_GAS_FUEL] + weight[H2P_HYDROGEN_FUEL] == 0) {
        return H2P_OK;
    }
    H2P_AUTO(optimisation_clear)
    optimisation job = {.request = request,
                        .start = start,
                        .tuning = h2p_search_tuning_of(request),
                        .exact = {region,
                                  demand,
                                  layout,
                                  request->kept->count,
                                  {weight[H2P_GAS_FUEL], weight[H2P_HYDROGEN_FUEL]},
                                  0},
                        .count = layout->count};
    H2P_TRY(search_and_polish(&job, error));
    return adopt_best(&job, layout);
}

static h2p_status add_fuel_alone(const h2p_region *region, const h2p_demand *demand,
                                 const h2p_layout_request *request, const h2p_layout *start,
                                 h2p_fuel fuel, h2p_layout *layout, h2p_error *error) {
    H2P_AUTO(h2p_layout_clear) h2p_layout kept = {0};
    H2P_AUTO(h2p_layout_clear) h2p_layout part = {0};
    h2p_layout_request alone = h2p_request_for_one_fuel(request, fuel);
    H2P_TRY(h2p_layout_append_selling(&kept, request->kept, fuel));
    alone.kept = &kept;
    H2P_AUTO(h2p_layout_clear) h2p_layout own_start = {0};
    H2P_TRY(start ? h2p_layout_append_selling(&own_start, start, fuel) : H2P_OK);
    H2P_TRY(optimise_together(region, demand, &alone, start ? &own_start : NULL, &part, error));
    for (size_t i = kept.count; i < part.count; i++) {
        H2P_TRY(h2p_layout_add(layout, part.stations[i]));
    }
    return H2P_OK;
}

h2p_status h2p_optimise(const h2p_region *region, const h2p_demand *demand,
                        const h2p_layout_request *request, const h2p_layout *start,
                        h2p_layout *layout, h2p_error *error) {
    if (request->counts.of[H2P_HYBRID] > h2p_layout_counts(request->kept).of[H2P_HYBRID]) {
        return optimise_together(region, demand, request, start, layout, error);
    }
    /* With no hybrid to place, the fuels have no bearing on each other. */
    H2P_TRY(h2p_layout_append(layout, request->kept));
    H2P_TRY(add_fuel_alone(region, demand, request, start, H2P_GAS_FUEL, layout, error));
    return add_fuel_alone(region, demand, request, start, H2P_HYDROGEN_FUEL, layout, error);
}
