/* The main job: each model's counts laid out on the study area, and costed beside the formula. */
#include <stdlib.h>

#include "base/limits.h"
#include "base/memory.h"
#include "commands/model/study.h"
#include "commands/serve.h"
#include "commands/simulate/count_search.h"
#include "io/write/layout_files.h"

enum { PATTERN_DRAWS = 10, OPTIMAL_DRAWS = 3 };

/* Indices of a row's trials: the layout that is written, and each fuel's stations as they would
   stand if they had no sites to share. */
typedef struct {
    size_t written;
    size_t alone[H2P_FUELS];
} row_trials;

typedef struct {
    const h2p_study_area *area;
    const h2p_settings *settings;
    h2p_outcome *outcome;
    h2p_layout_solver solver;
    h2p_trials trials;
    size_t row_count;
    h2p_count_search *searches; /* by row */
    row_trials *rows;
    size_t written_count; /* the written trials come first */
} simulation;

static void simulation_clear(simulation *run) {
    h2p_trials_clear(&run->trials);
    h2p_layout_solver_clear(&run->solver);
    free(run->searches);
    free(run->rows);
}

static h2p_status solve_row(const simulation *run, size_t row, h2p_error *error) {
    const h2p_settings *settings = run->settings;
    h2p_count_search *search = &run->searches[row];
    search->problem =
        h2p_problem_make(&settings->scenario, settings->models[row / settings->share_count],
                         settings->shares[row % settings->share_count]);
    H2P_TRY(h2p_solve_whole(&search->problem, h2p_layout_counts_inside(&run->area->kept),
                            &search->formula, error));
    size_t total = h2p_counts_total(search->formula);
    if (h2p_layout_solver_check(&run->solver, total, error) != H2P_OK) {
        return H2P_REFUSE(error, "the model %s wants %zu stations at share %g: %s",
                          h2p_model_name(search->problem.kind), total, search->problem.share,
                          error ? error->message : "");
    }
    return H2P_OK;
}

static h2p_status solve_rows(simulation *run, h2p_error *error) {
    run->row_count = run->settings->model_count * run->settings->share_count;
    run->searches = H2P_NEW(h2p_count_search, run->row_count);
    run->rows = H2P_NEW(row_trials, run->row_count);
    H2P_NEED(run->searches && run->rows);
    size_t fewest = SIZE_MAX;
    size_t most = 0;
    for (size_t row = 0; row < run->row_count; row++) {
        H2P_TRY(solve_row(run, row, error));
        for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
            size_t selling = h2p_counts_selling(run->searches[row].formula, fuel);
            fewest = selling > 0 && selling < fewest ? selling : fewest;
            most = selling > most ? selling : most;
        }
    }
    return run->trials.kind == H2P_OPTIMAL
               ? h2p_layout_solver_prepare(&run->solver, fewest, most, error)
               : H2P_OK;
}

static h2p_trial trial_of(const simulation *run, size_t row) {
    return (h2p_trial){.problem = &run->searches[row].problem,
                       .counts = run->searches[row].formula,
                       .seed = run->settings->seed,
                       .effort = run->settings->effort};
}

static h2p_status ask_for_fuels_alone(simulation *run, size_t row) {
    const h2p_count_search *search = &run->searches[row];
    h2p_counts counts = search->formula;
    bool shares_sites =
        counts.of[H2P_HYBRID] > 0 && counts.of[H2P_HYBRID] < h2p_counts_total(counts);
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        run->rows[row].alone[fuel] = run->rows[row].written;
        if (shares_sites && search->problem.cost_per_mean_km[fuel] > 0) {
            h2p_trial trial = trial_of(run, row);
            trial.is_alone = true;
            trial.counts = (h2p_counts){{0}};
            trial.counts.of[h2p_type_selling_only(fuel)] = h2p_counts_selling(counts, fuel);
            H2P_TRY(h2p_trials_ask(&run->trials, trial, &run->rows[row].alone[fuel]));
        }
    }
    return H2P_OK;
}

static h2p_status lay_out_rows(simulation *run, size_t draws, h2p_error *error) {
    for (size_t row = 0; row < run->row_count; row++) {
        h2p_trial trial = trial_of(run, row);
        trial.is_written = true;
        H2P_TRY(h2p_trials_ask(&run->trials, trial, &run->rows[row].written));
    }
    run->written_count = run->trials.count;
    for (size_t row = 0; row < run->row_count; row++) {
        H2P_TRY(ask_for_fuels_alone(run, row));
    }
    return h2p_trials_run(&run->trials, "Laying out stations",
                          h2p_trials_to_search(run->row_count, draws), error);
}

static h2p_status make_layout(void *context, size_t index, h2p_error *error) {
    const simulation *run = context;
    h2p_trial *trial = &run->trials.items[index];
    h2p_served_layout *served = &run->outcome->served[index];
    double share = trial->problem->share;
    const char *model = h2p_model_name(trial->problem->kind);
    *served = h2p_served_start(run->area, run->settings, &trial->layout);
    served->has_types = served->shows_types = true;
    char label[64];
    h2p_format(label, sizeof label, "%s_%.15g", model, share);
    h2p_name_layout_files(served, label);
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        if (!isnan(trial->distances[fuel].straight_km)) {
            double vehicles =
                run->settings->scenario.vehicles * (fuel == H2P_GAS_FUEL ? 1 - share : share);
            h2p_score score;
            H2P_TRY(h2p_serve_fuel(served, run->area, fuel, vehicles, &score, NULL, error));
            H2P_TRY(h2p_outline_catchments(served, run->area, fuel, error));
        }
    }
    return H2P_OK;
}

static h2p_status make_layouts(simulation *run, h2p_error *error) {
    run->outcome->served = H2P_NEW(h2p_served_layout, run->written_count);
    H2P_NEED(run->outcome->served);
    run->outcome->served_count = run->written_count;
    h2p_announce_stage(&run->settings->workers, 1);
    return h2p_parallel_for(&run->settings->workers, "Clipping catchments", run->written_count,
                            make_layout, run, error);
}

static h2p_status put_fuel_figure(json_t *object, h2p_fuel fuel, const char *name, double value) {
    char key[64];
    h2p_format(key, sizeof key, "%s_%s", h2p_fuel_name(fuel), name);
    return h2p_json_put(object, key, h2p_json_number(value));
}

static h2p_status add_simulated(const simulation *run, const h2p_trial *trial, json_t *row) {
    const h2p_scenario *scenario = &run->settings->scenario;
    h2p_solution solution = h2p_trial_solution(trial);
    json_t *simulated = h2p_solution_json(&solution, true);
    H2P_TRY(h2p_json_put(row, "simulated", simulated));
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        h2p_distances distances = trial->distances[fuel];
        double kappa = h2p_kappa_of(distances.straight_km, run->area->region->area_m2,
                                    h2p_counts_selling(trial->counts, fuel));
        H2P_TRY(put_fuel_figure(simulated, fuel, "kappa", kappa));
        if (h2p_has_travel_figures(run->area)) {
            H2P_TRY(put_fuel_figure(simulated, fuel, h2p_travel_key(run->area->travel, "").text,
                                    distances.travel));
        }
        if (distances.unreachable_share > 0) {
            H2P_TRY(
                put_fuel_figure(simulated, fuel, "unreachable_share", distances.unreachable_share));
        }
    }
    h2p_solution separate = h2p_solve_scenario(scenario, H2P_MODEL_SEPARATE, trial->problem->share);
    return h2p_json_put(simulated, "relative_cost",
                        json_real(solution.total_cost / separate.total_cost));
}

/* `whole` is the formula's cost at the best whole counts on an empty map. */
static json_t *difference_json(const simulation *run, size_t row, double whole) {
    const h2p_count_search *search = &run->searches[row];

    double analytic = h2p_solve(&search->problem).total_cost;
    double with_kept = h2p_cost_of(&search->problem, search->formula).total_cost;
    const h2p_trial *written = &run->trials.items[run->rows[row].written];
    double simulated = h2p_trial_solution(written).total_cost;
    double sharing = 0;
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        sharing += h2p_trial_travel_cost(written, fuel) -
                   h2p_trial_travel_cost(&run->trials.items[run->rows[row].alone[fuel]], fuel);
    }
    // clang-format off
    return json_pack("{s:f, s:f, s:o*, s:f, s:f, s:f}",
        "total", simulated - analytic,
        "whole_numbers", whole - analytic,
        "kept_stations", run->area->kept.count > 0 ? json_real(with_kept - whole) : NULL,
        "real_kappa", simulated - sharing - with_kept,
        "shared_sites", sharing,
        "relative", simulated / analytic - 1);
    // clang-format on
}

static h2p_status append_row(const simulation *run, size_t index, json_t *rows, h2p_error *error) {
    const h2p_problem *problem = &run->searches[index].problem;
    json_t *analytic = NULL;
    H2P_TRY(h2p_model_row(run->area, &run->settings->scenario, problem->kind, problem->share,
                          &run->outcome->warnings, &analytic, error));
    json_t *row = json_pack("{s:s, s:f, s:o}", "model", h2p_model_name(problem->kind), "share",
                            problem->share, "analytic", analytic);
    H2P_TRY(h2p_json_append(rows, row));
    size_t written = run->rows[index].written;
    H2P_TRY(add_simulated(run, &run->trials.items[written], row));
    double whole = h2p_json_get(json_object_get(analytic, "whole"), "total_cost");
    H2P_TRY(h2p_json_put(row, "difference", difference_json(run, index, whole)));
    H2P_TRY(
        h2p_json_put(row, "search", h2p_count_search_json(&run->searches[index], run->row_count)));
    if (!run->settings->wants_layouts) {
        return H2P_OK;
    }
    const h2p_served_layout *served = &run->outcome->served[written];
    return h2p_put_layout_files(served, row);
}

static void warn_of_kept(const simulation *run) {
    h2p_warnings *warnings = &run->outcome->warnings;
    for (size_t row = 0; row < run->row_count; row++) {
        const h2p_count_search *search = &run->searches[row];
        if ((double)h2p_counts_total(search->formula) > search->problem.max_stations) {
            h2p_warn(warnings,
                     "The separate-capped model allows only %.3g stations here. That is too few to "
                     "include any that are kept and to sell each fuel in use, so it goes over the "
                     "cap. Set the cap with --set max_stations=N.",
                     search->problem.max_stations);
            return;
        }
    }
}

static void warn_of_unreachable(const simulation *run) {
    double unreachable = 0;
    for (size_t i = 0; i < run->written_count; i++) {
        for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
            unreachable =
                h2p_max(unreachable, run->trials.items[i].distances[fuel].unreachable_share);
        }
    }
    h2p_warn_of_unreachable(&run->outcome->warnings, unreachable);
}

static h2p_status add_results(const simulation *run, size_t draws, h2p_error *error) {
    json_t *results = run->outcome->results;
    H2P_TRY(h2p_json_merge(results, json_pack("{s:s, s:s, s:I}", "layout",
                                              h2p_layout_kind_name(run->trials.kind), "effort",
                                              h2p_effort_name(run->settings->effort), "trials",
                                              (json_int_t)draws)));
    H2P_TRY(h2p_model_summary(run->settings, run->outcome));
    json_t *rows = json_array();
    H2P_TRY(h2p_json_put(results, "rows", rows));
    for (size_t row = 0; row < run->row_count; row++) {
        H2P_TRY(append_row(run, row, rows, error));
    }
    warn_of_unreachable(run);
    if (run->area->kept.count == 0) {
        return H2P_OK;
    }
    warn_of_kept(run);
    size_t inside = h2p_layout_inside(&run->area->kept);
    return h2p_json_merge(results,
                          json_pack("{s:I, s:I}", "kept", (json_int_t)inside, "kept_outside",
                                    (json_int_t)(run->area->kept.count - inside)));
}

h2p_status h2p_study_simulate(const h2p_study_area *area, const h2p_settings *settings,
                              h2p_outcome *outcome, h2p_error *error) {
    H2P_AUTO(simulation_clear)
    simulation run = {.area = area, .settings = settings, .outcome = outcome};
    h2p_layout_kind kind = h2p_chosen_layout(area, settings);
    size_t draws = settings->trials > 0  ? settings->trials
                   : kind == H2P_OPTIMAL ? OPTIMAL_DRAWS
                                         : PATTERN_DRAWS;
    if (settings->model_count * settings->share_count * draws > H2P_MAX_TRIALS) {
        return H2P_REFUSE(error,
                          "--model, --share and --trials together ask for more than the "
                          "limit of %zu trials; shorten one of them",
                          H2P_MAX_TRIALS);
    }
    run.trials = (h2p_trials){
        .area = area, .scenario = &settings->scenario, .solver = &run.solver, .kind = kind};
    H2P_TRY(h2p_study_area_solver(area, settings, &area->kept, &outcome->warnings, &run.solver));
    H2P_TRY(solve_rows(&run, error));
    H2P_TRY(lay_out_rows(&run, draws, error));
    H2P_TRY(h2p_search_counts(&run.trials, settings, draws, run.searches, run.row_count, error));
    if (settings->wants_layouts) {
        H2P_TRY(make_layouts(&run, error));
    }
    return add_results(&run, draws, error);
}
