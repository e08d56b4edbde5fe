#include "commands/service/study.h"
#include "base/memory.h"
#include "base/random.h"
#include "commands/evaluate/fuels.h"
#include "commands/statistics.h"

enum { MOST_COMPARED_STATIONS = 50000 };

/* One hex layout is luck, so they are averaged as far as that is cheap. A large one averages
 * itself. */
static size_t hex_trials(const h2p_study_area *area) {
    double trials = h2p_min(25, 5000 / (double)h2p_layout_inside(&area->sites));
    if (area->travel->graph) {
        trials = fmin(trials, 5e5 / (double)area->travel->graph->edge_count);
    }
    return (size_t)ceil(trials);
}

/* Layouts of one kind, over their trials. */
typedef struct {
    h2p_tally straight_km;
    h2p_tally travel;
    h2p_tally unreachable_share;
} layout_means;

static void add_trial(layout_means *means, const h2p_distances *distances) {
    h2p_tally_add(&means->straight_km, distances->straight_km);
    h2p_tally_add(&means->travel, distances->travel);
    h2p_tally_add(&means->unreachable_share, distances->unreachable_share);
}

static json_t *comparison_json(const h2p_study_area *area, const layout_means *means,
                               double given) {
    size_t count = h2p_layout_inside(&area->sites);
    double unreachable = means->unreachable_share.mean;
    // clang-format off
    return json_pack("{s:o, s:o*, s:f, s:o, s:I, s:o*}",
        h2p_cost_key(area->travel, "mean").text, h2p_json_number(means->travel.mean),
        "mean_straight_km", h2p_has_travel_figures(area) ? json_real(means->straight_km.mean) : NULL,
        "kappa", h2p_kappa_of(means->straight_km.mean, area->region->area_m2, count),
        "excess", h2p_json_number(given / means->travel.mean - 1),
        "trials", (json_int_t)means->travel.count,
        "unreachable_share", unreachable > 0 ? json_real(unreachable) : NULL);
    // clang-format on
}

/* Only layouts that the same people can reach are compared with the given one. */
static h2p_status compare_with(const h2p_study_area *area, const h2p_scenario *scenario,
                               const h2p_layout_solver *solver, h2p_layout_kind kind,
                               const h2p_score *given, json_t *comparison, h2p_error *error) {
    size_t count = h2p_layout_inside(&area->sites);
    size_t trials = kind == H2P_HEX ? hex_trials(area) : 1;
    layout_means all = {0};
    layout_means alike = {0};
    for (size_t trial = 0; trial < trials; trial++) {
        /* The first is the layout that place gives. */
        uint64_t seed = solver->setup.seed;
        seed = trial == 0 ? seed : h2p_derive_seed(seed, H2P_FUELS + trial);
        h2p_layout_request request = h2p_untyped_request(solver, kind, count, seed);
        H2P_AUTO(h2p_layout_clear) h2p_layout layout = {0};
        h2p_distances distances;
        H2P_TRY(h2p_solve_layout(solver, &request, &layout, NULL, error));
        H2P_TRY(h2p_measure_fuel(area, scenario, &layout, H2P_HYDROGEN_FUEL, &distances, error));
        add_trial(&all, &distances);
        if (distances.unreachable_set == given->unreachable_set) {
            add_trial(&alike, &distances);
        }
    }
    json_t *entry =
        alike.travel.count > 0
            ? comparison_json(area, &alike, h2p_figure_of(area->travel, given->mean_cost))
            : comparison_json(area, &all, NAN);
    return h2p_json_put(comparison, h2p_layout_kind_name(kind), entry);
}

/* The other layouts have the same neighbours, or the given one would win by their help. */
static h2p_status find_outside(const h2p_layout *sites, h2p_layout *outside) {
    for (size_t i = 0; i < sites->count; i++) {
        h2p_station station = sites->stations[i];
        station.type = H2P_HYDROGEN;
        station.origin = H2P_KEPT;
        H2P_TRY(station.is_outside ? h2p_layout_add(outside, station) : H2P_OK);
    }
    return H2P_OK;
}

static h2p_status add_comparison(const h2p_study_area *area, const h2p_settings *settings,
                                 const h2p_score *given, h2p_outcome *outcome, h2p_error *error) {
    size_t count = h2p_layout_inside(&area->sites);
    if (count == 0) {
        return H2P_OK;
    }
    if (count > MOST_COMPARED_STATIONS) {
        h2p_warn(&outcome->warnings,
                 "Above %d stations there is no comparison with other layouts; use place for one.",
                 MOST_COMPARED_STATIONS);
        return H2P_OK;
    }
    H2P_AUTO(h2p_layout_clear) h2p_layout outside = {0};
    H2P_TRY(find_outside(&area->sites, &outside));
    H2P_AUTO(h2p_layout_solver_clear) h2p_layout_solver solver = {0};
    H2P_TRY(h2p_study_area_solver(area, settings, &outside, &outcome->warnings, &solver));
    H2P_TRY(h2p_layout_solver_check(&solver, count, error));
    H2P_TRY(h2p_layout_solver_prepare(&solver, count, count, error));
    json_auto_t *comparison = json_object();
    H2P_TRY(compare_with(area, &settings->scenario, &solver, H2P_HEX, given, comparison, error));
    H2P_TRY(
        compare_with(area, &settings->scenario, &solver, H2P_OPTIMAL, given, comparison, error));
    return h2p_json_put(outcome->results, "comparison", json_incref(comparison));
}

/* With --share and types, the vehicles use only the stations that sell hydrogen. Else all the
   stations are one network. */
static h2p_status lay_out_network(const h2p_study_area *area, const h2p_settings *settings,
                                  h2p_outcome *outcome, h2p_layout *layout, h2p_error *error) {
    size_t untyped = h2p_layout_untyped(&area->sites);
    if (untyped > 0 && untyped < area->sites.count) {
        h2p_warn(&outcome->warnings,
                 "Some of the lists have no type, so all stations count as one network. For each "
                 "fuel's own figures, give every list its type, as in --sites gas=FILE.");
    }
    h2p_counts types = h2p_layout_counts(&area->sites);
    if (untyped == 0 && settings->share_count == 0 && h2p_has_max_loads(settings) &&
        types.of[H2P_GAS] > 0 && types.of[H2P_HYDROGEN] > 0) {
        return H2P_REFUSE(error, "The stations sell different fuels, so one cannot take over "
                                 "another's load. Add --share to limit the loads of hydrogen "
                                 "vehicles, or give the stations of one fuel.");
    }
    if (untyped > 0 || settings->share_count == 0) {
        return h2p_layout_append_untyped(layout, &area->sites);
    }
    size_t gas_only = types.of[H2P_GAS];
    if (gas_only == area->sites.count) {
        return H2P_REFUSE(error, "--share counts hydrogen vehicles, but none of the stations sells "
                                 "hydrogen. Leave out --share.");
    }
    if (gas_only > 0) {
        h2p_warn(&outcome->warnings,
                 "With --share, the main figures are for hydrogen vehicles, which cannot use %zu "
                 "of the stations.",
                 gas_only);
    }
    return h2p_layout_append(layout, &area->sites);
}

h2p_status h2p_study_evaluate(const h2p_study_area *area, const h2p_settings *settings,
                              h2p_outcome *outcome, h2p_error *error) {
    if (area->sites.count == 0) {
        return H2P_REFUSE(error, "--sites has no station in this region");
    }
    H2P_AUTO(h2p_layout_clear) h2p_layout layout = {0};
    H2P_AUTO(h2p_layout_clear) h2p_layout sellers = {0};
    H2P_TRY(lay_out_network(area, settings, outcome, &layout, error));
    H2P_TRY(h2p_layout_append_selling(&sellers, &layout, H2P_HYDROGEN_FUEL));
    H2P_AUTO(h2p_limited_service_clear) h2p_limited_service limited = {0};
    if (h2p_has_max_loads(settings)) {
        h2p_goal least_mean = {.kind = H2P_GOAL_MEAN};
        H2P_TRY(h2p_serve_within_limits(area, settings, &layout, least_mean, &limited, error));
    }
    H2P_TRY(h2p_report_service(area, settings, &layout, &limited, outcome, error));
    if (h2p_layout_untyped(&area->sites) == 0) {
        H2P_TRY(h2p_report_fuels(area, settings, outcome, error));
    }
    if (settings->skips_comparison) {
        return H2P_OK;
    }
    h2p_study_area compared = *area;
    compared.sites = sellers;
    h2p_score given;
    H2P_TRY(h2p_score_fuel(area->travel, &sellers, H2P_HYDROGEN_FUEL, &given, error));
    return add_comparison(&compared, settings, &given, outcome, error);
}
