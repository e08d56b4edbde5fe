/* What κ really is: seeded trials of each layout at each number of stations. */
#include <stdlib.h>

#include "base/limits.h"
#include "base/memory.h"
#include "base/random.h"
#include "commands/kappa/findings.h"
#include "commands/study.h"
#include "commands/study_area.h"
#include "solve/lattice/lattice.h"

enum { PATTERN_TRIALS = 25, OPTIMAL_TRIALS = 3 };

typedef struct {
    const h2p_study_area *area;
    const h2p_settings *settings;
    h2p_layout kept;
    h2p_layout_solver solver;
    h2p_kappa_row *rows;
    size_t row_count;
    struct kappa_trial {
        h2p_kappa_row *row;
        uint64_t seed;
        h2p_distances distances;
    } * trials;
    size_t trial_count;
    size_t trial_capacity;
} kappa_study;

static void kappa_study_clear(kappa_study *study) {
    h2p_layout_solver_clear(&study->solver);
    h2p_layout_clear(&study->kept);
    free(study->rows);
    free(study->trials);
}

static int compare_sizes(const void *left, const void *right) {
    size_t a = *(const size_t *)left;
    size_t b = *(const size_t *)right;
    return (a > b) - (a < b);
}

enum { MOST_DEFAULT_COUNTS = 6 };

/* A spread of sizes for the fits, and the model's own optimum for the verdict. */
static size_t default_counts(const kappa_study *study, size_t *counts) {
    h2p_solution gasoline = h2p_solve_scenario(&study->settings->scenario, H2P_MODEL_SEPARATE, 0);
    size_t optimum = (size_t)h2p_min(1e9, round(gasoline.stations[H2P_GAS]));
    size_t tried[MOST_DEFAULT_COUNTS] = {10,  25,      50,
                                         100, optimum, optimum > 150 ? 2 * optimum : 250};
    qsort(tried, MOST_DEFAULT_COUNTS, sizeof *tried, compare_sizes);
    size_t kept = h2p_layout_inside(&study->kept);
    size_t count = 0;
    for (size_t i = 0; i < MOST_DEFAULT_COUNTS; i++) {
        size_t allowed = tried[i] > kept ? tried[i] : kept + 1;
        allowed = allowed < h2p_layout_solver_room(&study->solver)
                      ? allowed
                      : h2p_layout_solver_room(&study->solver);
        if (allowed > 0 && (count == 0 || allowed != counts[count - 1])) {
            counts[count++] = allowed;
        }
    }
    return count;
}

static h2p_status add_row(kappa_study *study, h2p_layout_kind kind, size_t stations,
                          h2p_error *error) {
    H2P_TRY(h2p_layout_solver_check(&study->solver, stations, error));
    size_t trials = study->settings->trials;
    trials = trials > 0 ? trials : kind == H2P_OPTIMAL ? OPTIMAL_TRIALS : PATTERN_TRIALS;
    if (study->trial_count + trials > 10 * H2P_MAX_TRIALS) {
        return H2P_REFUSE(error,
                          "--layout, --stations and --trials together ask for more than the "
                          "limit of %zu layouts; shorten one of them",
                          10 * H2P_MAX_TRIALS);
    }
    h2p_kappa_row *row = &study->rows[study->row_count++];
    *row = (h2p_kappa_row){.kind = kind, .stations = stations};
    H2P_NEED(H2P_RESERVE(study->trials, study->trial_capacity, study->trial_count + trials));
    /* Sizes get draws of their own, since the fits take them as independent. Layouts share them,
       so that each optimal trial starts from the matching hex trial. */
    uint64_t seed = h2p_derive_seed(study->settings->seed, stations);
    for (size_t i = 0; i < trials; i++) {
        study->trials[study->trial_count++] =
            (struct kappa_trial){.row = row, .seed = h2p_derive_seed(seed, i)};
    }
    return H2P_OK;
}

static h2p_status list_trials(kappa_study *study, h2p_error *error) {
    const h2p_settings *settings = study->settings;
    size_t defaults[MOST_DEFAULT_COUNTS];
    const size_t *counts = settings->station_count_count > 0 ? settings->station_counts : defaults;
    size_t sizes =
        counts == defaults ? default_counts(study, defaults) : settings->station_count_count;
    if (sizes == 0) {
        return h2p_layout_solver_check(&study->solver, 1, error);
    }
    size_t layouts = settings->layout_count > 0 ? settings->layout_count : 1;
    study->rows = H2P_NEW(h2p_kappa_row, layouts * sizes);
    H2P_NEED(study->rows);
    size_t fewest = SIZE_MAX;
    size_t most = 0;
    for (size_t k = 0; k < layouts; k++) {
        h2p_layout_kind kind =
            k == 0 ? h2p_chosen_layout(study->area, settings) : settings->layouts[k];
        for (size_t i = 0; i < sizes; i++) {
            H2P_TRY(add_row(study, kind, counts[i], error));
            if (kind == H2P_OPTIMAL) {
                fewest = counts[i] < fewest ? counts[i] : fewest;
                most = counts[i] > most ? counts[i] : most;
            }
        }
    }
    return most > 0 ? h2p_layout_solver_prepare(&study->solver, fewest, most, error) : H2P_OK;
}

static h2p_status run_trial(void *context, size_t index, h2p_error *error) {
    const kappa_study *study = context;
    /* The largest usually come last, and would leave one thread working alone at the end. */
    struct kappa_trial *trial = &study->trials[study->trial_count - 1 - index];
    h2p_layout_request request =
        h2p_untyped_request(&study->solver, trial->row->kind, trial->row->stations, trial->seed);
    request.workers.progress = NULL;
    H2P_AUTO(h2p_layout_clear) h2p_layout layout = {0};
    H2P_TRY(h2p_solve_layout(&study->solver, &request, &layout, NULL, error));
    return h2p_measure_fuel(study->area, &study->settings->scenario, &layout, H2P_HYDROGEN_FUEL,
                            &trial->distances, error);
}

static void tally_trials(const kappa_study *study, h2p_warnings *warnings) {
    double unreachable = 0;
    for (const struct kappa_trial *trial = study->trials;
         trial < study->trials + study->trial_count; trial++) {
        h2p_kappa_row *row = trial->row;
        h2p_distances distances = trial->distances;
        h2p_tally_add(&row->kappa, h2p_kappa_of(distances.straight_km, study->area->region->area_m2,
                                                row->stations));
        h2p_tally_add(&row->straight_km, distances.straight_km);
        h2p_tally_add(&row->costed_km, distances.costed_km);
        h2p_tally_add(&row->unreachable_share, distances.unreachable_share);
        if (!isnan(distances.travel)) {
            h2p_tally_add(&row->travel, distances.travel);
            h2p_tally_add(&row->reached_straight_km, distances.reached_straight_km);
        }
        unreachable = h2p_max(unreachable, distances.unreachable_share);
    }
    h2p_warn_of_unreachable(warnings, unreachable);
}

static h2p_status append_row(const h2p_study_area *area, const h2p_kappa_row *row, json_t *rows) {
    // clang-format off
    json_t *entry = json_pack("{s:s, s:I, s:I, s:f, s:o, s:o, s:f, s:f, s:f}",
        "layout", h2p_layout_kind_name(row->kind),
        "stations", (json_int_t)row->stations,
        "trials", (json_int_t)row->kappa.count,
        "kappa_mean", row->kappa.mean,
        "kappa_sd", h2p_json_number(h2p_tally_sd(&row->kappa)),
        "kappa_ci95", h2p_interval_json(h2p_tally_estimate(&row->kappa)),
        "kappa_best", row->kappa.least,
        "kappa_unbounded", h2p_unbounded_kappa(row->kind),
        "mean_distance_km", row->straight_km.mean);
    // clang-format on
    H2P_TRY(h2p_json_append(rows, entry));
    if (!area->demand->is_uniform) {
        double area_m2 = h2p_demand_effective_area_m2(area->demand);
        H2P_TRY(h2p_json_put(
            entry, "kappa_effective",
            h2p_json_number(h2p_kappa_of(row->straight_km.mean, area_m2, row->stations))));
    }
    if (!h2p_has_travel_figures(area)) {
        return H2P_OK;
    }
    double detour = h2p_row_detour(area, row);
    double unreachable = row->unreachable_share.mean;
    // clang-format off
    return h2p_json_merge(entry, json_pack("{s:o, s:o*, s:o*}",
        h2p_travel_key(area->travel, "mean").text,
            h2p_json_number(row->travel.count > 0 ? row->travel.mean : (double)NAN),
        "detour", area->travel->unit == H2P_METRES ? h2p_json_number(detour) : NULL,
        "unreachable_share", unreachable > 0 ? json_real(unreachable) : NULL));
    // clang-format on
}

h2p_status h2p_study_kappa(const h2p_study_area *area, const h2p_settings *settings,
                           h2p_outcome *outcome, h2p_error *error) {
    H2P_AUTO(kappa_study_clear) kappa_study study = {.area = area, .settings = settings};
    H2P_TRY(h2p_untyped_kept(area, &outcome->warnings, &study.kept));
    H2P_TRY(h2p_study_area_solver(area, settings, &study.kept, &outcome->warnings, &study.solver));
    H2P_TRY(list_trials(&study, error));
    h2p_announce_stage(&settings->workers, 1);
    H2P_TRY(h2p_parallel_for(&settings->workers, "Drawing layouts", study.trial_count, run_trial,
                             &study, error));
    tally_trials(&study, &outcome->warnings);
    json_auto_t *rows = json_array();
    for (size_t i = 0; i < study.row_count; i++) {
        H2P_TRY(append_row(area, &study.rows[i], rows));
    }
    H2P_TRY(h2p_json_merge(outcome->results,
                           json_pack("{s:f, s:f, s:O}", "kappa_assumed", settings->scenario.kappa,
                                     "kappa_floor", h2p_disc_kappa(), "rows", rows)));
    H2P_TRY(h2p_add_kappa_fits(study.rows, study.row_count, outcome->results));
    return h2p_add_kappa_verdict(area, study.rows, study.row_count, &settings->scenario, outcome,
                                 error);
}
