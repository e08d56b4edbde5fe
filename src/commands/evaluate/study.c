#include "commands/service/study.h"
#include "base/memory.h"
#include "base/random.h"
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

static h2p_status add_fuel(const h2p_study_area *area, h2p_fuel fuel, json_t *fuels,
                           h2p_error *error) {
    size_t inside = h2p_counts_selling(h2p_layout_counts_inside(&area->sites), fuel);
    size_t count =
        area->is_one_of_many ? inside : h2p_counts_selling(h2p_layout_counts(&area->sites), fuel);
    h2p_score score;
    H2P_TRY(h2p_score_fuel(area->straight, &area->sites, fuel, &score, error));
    double mean_km = score.mean_cost / H2P_M_PER_KM;
    // clang-format off
    json_t *entry = json_pack("{s:s, s:I, s:I, s:f, s:f, s:o}",
        "fuel", h2p_fuel_name(fuel),
        "stations", (json_int_t)count,
        "stations_inside", (json_int_t)inside,
        "mean_distance_km", mean_km,
        "max_distance_km", score.max_cost / H2P_M_PER_KM,
        "kappa", h2p_json_number(h2p_kappa_of(mean_km, area->region->area_m2, inside)));
    // clang-format on
    H2P_TRY(h2p_json_append(fuels, entry));
    if (!h2p_has_travel_figures(area)) {
        return H2P_OK;
    }
    H2P_TRY(h2p_assign_reachable(area->travel, &area->sites, fuel, &score, NULL, error));
    double unreachable = score.unreachable_demand / area->demand->total;
    // clang-format off
    return h2p_json_merge(entry, json_pack("{s:o, s:o*}",
        h2p_travel_key(area->travel, "mean").text, h2p_figure_json(area->travel, score.mean_cost),
        "unreachable_share", unreachable > 0 ? json_real(unreachable) : NULL));
    // clang-format on
}

static h2p_status add_fuels(const h2p_study_area *area, h2p_outcome *outcome, h2p_error *error) {
    h2p_counts counts = h2p_layout_counts(&area->sites);
    json_auto_t *fuels = json_array();
    H2P_NEED(fuels);
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        size_t count = h2p_counts_selling(counts, fuel);
        if (count > 0) {
            H2P_TRY(add_fuel(area, fuel, fuels, error));
        }
        if (count > 0 && count < area->sites.count) {
            h2p_warn(&outcome->warnings,
                     "The stations sell different fuels. The main figures are for the nearest "
                     "station of any type; each fuel's own distance is given beside them.");
        }
    }
    return h2p_json_put(outcome->results, "fuels", json_incref(fuels));
}

static void show_types(const h2p_layout *sites, h2p_outcome *outcome) {
    for (size_t i = 0; outcome->served_count > 0 && i < sites->count; i++) {
        outcome->served->layout.stations[i].type = sites->stations[i].type;
        outcome->served->shows_types = true;
    }
}

h2p_status h2p_study_evaluate(const h2p_study_area *area, const h2p_settings *settings,
                              h2p_outcome *outcome, h2p_error *error) {
    if (area->sites.count == 0) {
        return H2P_REFUSE(error, "--sites has no station in this region");
    }
    H2P_AUTO(h2p_layout_clear) h2p_layout layout = {0};
    H2P_TRY(h2p_layout_append_untyped(&layout, &area->sites));
    h2p_score given = {0};
    if (!settings->skips_comparison) {
        H2P_TRY(h2p_score_fuel(area->travel, &layout, H2P_HYDROGEN_FUEL, &given, error));
    }
    H2P_TRY(h2p_report_service(area, settings, &layout, outcome, error));
    size_t untyped = h2p_layout_untyped(&area->sites);
    if (untyped > 0 && untyped < area->sites.count) {
        h2p_warn(&outcome->warnings,
                 "Some of the lists have no type, so all stations count as one network. For each "
                 "fuel's own figures, give every list its type, as in --sites gas=FILE.");
    }
    if (untyped == 0) {
        H2P_TRY(add_fuels(area, outcome, error));
        show_types(&area->sites, outcome);
    }
    return settings->skips_comparison ? H2P_OK
                                      : add_comparison(area, settings, &given, outcome, error);
}
