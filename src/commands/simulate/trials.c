#include "commands/simulate/trials.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/memory.h"

h2p_status h2p_trials_ask(h2p_trials *trials, h2p_trial trial, size_t *index) {
    char key[160];
    const size_t *of = trial.counts.of;
    h2p_format(key, sizeof key, "%a %zx %zx %zx %" PRIx64 " %d%d%d", trial.problem->share,
               of[H2P_GAS], of[H2P_HYBRID], of[H2P_HYDROGEN], trial.seed, trial.effort,
               trial.is_written, trial.is_alone);
    if (!trials->index_by_key) {
        trials->index_by_key = json_object();
    }
    const json_t *known = json_object_get(trials->index_by_key, key);
    *index = known ? (size_t)json_integer_value(known) : trials->count;
    if (known) {
        return H2P_OK;
    }
    H2P_NEED(H2P_RESERVE(trials->items, trials->capacity, trials->count + 1));
    trials->items[trials->count++] = trial;
    return h2p_json_put(trials->index_by_key, key, json_integer((json_int_t)*index));
}

static h2p_status lay_out(const h2p_trials *trials, h2p_trial *trial, h2p_error *error) {
    const h2p_selector_setup *setup = &trials->solver->setup;
    const double *weight = trial->problem->cost_per_mean_km;
    h2p_layout_request request = {.kind = trials->kind,
                                  .effort = trial->effort,
                                  .is_brief = true,
                                  .seed = trial->seed,
                                  .counts = trial->counts,
                                  .fuel_weight = {weight[H2P_GAS_FUEL], weight[H2P_HYDROGEN_FUEL]},
                                  .kept = setup->kept,
                                  .workers.threads = setup->workers.threads};
    H2P_AUTO(h2p_layout_clear) h2p_layout kept = {0};
    if (trial->is_alone) {
        h2p_fuel fuel = trial->counts.of[H2P_GAS] > 0 ? H2P_GAS_FUEL : H2P_HYDROGEN_FUEL;
        H2P_TRY(h2p_layout_append_selling(&kept, setup->kept, fuel));
        request = h2p_request_for_one_fuel(&request, fuel);
        request.kept = &kept;
    }
    return h2p_solve_layout(trials->solver, &request, &trial->layout, NULL, error);
}

static h2p_status run_trial(void *context, size_t index, h2p_error *error) {
    const h2p_trials *trials = context;
    h2p_trial *trial = &trials->items[trials->done + index];
    H2P_TRY(lay_out(trials, trial, error));
    h2p_study_area area = *trials->area;
    if (trial->is_written || trial->is_alone) {
        h2p_settle_layout(area.region, &trial->layout);
    } else {
        area.travel = h2p_has_travel_figures(&area) ? area.travel : trials->for_search;
        area.straight = trials->for_search;
    }
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        trial->distances[fuel] = h2p_no_distances;
        if (trial->problem->cost_per_mean_km[fuel] > 0 &&
            h2p_counts_selling(trial->counts, fuel) > 0) {
            H2P_TRY(h2p_measure_fuel(&area, trials->scenario, &trial->layout, fuel,
                                     &trial->distances[fuel], error));
        }
    }
    if (!trial->is_written) {
        h2p_layout_clear(&trial->layout);
    }
    return H2P_OK;
}

/* As a multiple of the time of a search's trial, roughly. */
static double length_of(const h2p_trials *trials, const h2p_trial *trial) {
    static const double optimal[H2P_EFFORTS] = {1, 30, 1500};
    return trials->kind == H2P_OPTIMAL ? optimal[trial->effort] : 1;
}

h2p_status h2p_trials_run(h2p_trials *trials, const char *stage, double still_to_come,
                          h2p_error *error) {
    if (!trials->for_search) {
        H2P_TRY(h2p_straight_metric_for_search(trials->area->region, trials->area->demand,
                                               &trials->for_search));
    }
    double length = 0;
    for (size_t i = trials->done; i < trials->count; i++) {
        length += length_of(trials, &trials->items[i]);
    }
    h2p_announce_stage(&trials->solver->setup.workers, length / (length + still_to_come + 1));
    H2P_TRY(h2p_parallel_for(&trials->solver->setup.workers, stage, trials->count - trials->done,
                             run_trial, trials, error));
    trials->done = trials->count;
    return H2P_OK;
}

void h2p_trials_clear(h2p_trials *trials) {
    for (size_t i = 0; i < trials->count; i++) {
        h2p_layout_clear(&trials->items[i].layout);
    }
    h2p_metric_free(trials->for_search);
    free(trials->items);
    json_decref(trials->index_by_key);
    *trials = (h2p_trials){0};
}

double h2p_trial_travel_cost(const h2p_trial *trial, h2p_fuel fuel) {
    double km = trial->distances[fuel].costed_km;
    return isnan(km) ? 0 : trial->problem->cost_per_mean_km[fuel] * km;
}

h2p_solution h2p_trial_solution(const h2p_trial *trial) {
    h2p_solution solution = h2p_cost_of(trial->problem, trial->counts);
    solution.travel_cost = 0;
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        solution.distance_km[fuel] = trial->distances[fuel].straight_km;
        solution.travel_cost += h2p_trial_travel_cost(trial, fuel);
    }
    solution.total_cost = solution.operating_cost + solution.travel_cost;
    return solution;
}
