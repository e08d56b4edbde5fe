#include "commands/kappa/findings.h"

#include "base/memory.h"

static size_t rows_of_first_layout(const h2p_kappa_row *rows, size_t count) {
    size_t same = 1;
    while (same < count && rows[same].kind == rows[0].kind) {
        same++;
    }
    return same;
}

static h2p_status put_estimate(json_t *object, const char *key, h2p_estimate estimate) {
    char interval_key[64];
    h2p_format(interval_key, sizeof interval_key, "%s_ci95", key);
    H2P_TRY(h2p_json_put(object, key, h2p_json_number(estimate.value)));
    return h2p_json_put(object, interval_key, h2p_interval_json(estimate));
}

static h2p_status append_fit(const h2p_kappa_row *rows, size_t count, json_t *fits) {
    H2P_AUTO_FREE h2p_fit_point *power = H2P_NEW(h2p_fit_point, count);
    H2P_AUTO_FREE h2p_fit_point *edge = H2P_NEW(h2p_fit_point, count);
    H2P_NEED(power && edge);
    for (size_t i = 0; i < count; i++) {
        double stations = (double)rows[i].stations;
        h2p_estimate distance = h2p_tally_estimate(&rows[i].straight_km);
        h2p_estimate logarithm = {log(distance.value), distance.standard_error / distance.value,
                                  distance.degrees_of_freedom};
        power[i] = (h2p_fit_point){log(stations), logarithm, 1};
        /* The edge effect is linear only when cells are small, so large layouts count for more. */
        edge[i] = (h2p_fit_point){1 / sqrt(stations), h2p_tally_estimate(&rows[i].kappa), stations};
    }
    h2p_line edge_line = h2p_fit_line(edge, count);
    json_t *fit = json_pack("{s:s}", "layout", h2p_layout_kind_name(rows[0].kind));
    H2P_TRY(h2p_json_append(fits, fit));
    H2P_TRY(put_estimate(fit, "exponent", h2p_fit_line(power, count).slope));
    H2P_TRY(put_estimate(fit, "kappa_limit", edge_line.intercept));
    return put_estimate(fit, "edge_coefficient", edge_line.slope);
}

h2p_status h2p_add_kappa_fits(const h2p_kappa_row *rows, size_t count, json_t *results) {
    json_auto_t *fits = json_array();
    for (size_t first = 0; first < count;) {
        size_t sizes = rows_of_first_layout(rows + first, count - first);
        if (sizes > 1) {
            H2P_TRY(append_fit(rows + first, sizes, fits));
        }
        first += sizes;
    }
    return h2p_json_put(results, "fits", json_incref(fits));
}

static const h2p_kappa_row *nearest_row(const h2p_kappa_row *rows, size_t count, double stations) {
    const h2p_kappa_row *nearest = rows;
    for (const h2p_kappa_row *row = rows; row < rows + count; row++) {
        if (fabs(log((double)row->stations / stations)) <
            fabs(log((double)nearest->stations / stations))) {
            nearest = row;
        }
    }
    return nearest;
}

static h2p_status add_consequences(const h2p_problem *assumed, h2p_counts assumed_counts,
                                   double costed_kappa, json_t *verdict, h2p_error *error) {
    h2p_problem measured = *assumed;
    measured.kappa[H2P_GAS_FUEL] =
        h2p_max(costed_kappa, 1e-9); /* 0 when stations sit on all demand */
    h2p_counts counts;
    H2P_TRY(h2p_solve_whole(&measured, (h2p_counts){{0}}, &counts, error));
    double measured_cost = h2p_cost_of(&measured, counts).total_cost;
    // clang-format off
    return h2p_json_merge(verdict, json_pack("{s:I, s:I, s:f, s:f, s:f}",
        "assumed_stations", (json_int_t)assumed_counts.of[H2P_GAS],
        "measured_stations", (json_int_t)counts.of[H2P_GAS],
        "assumed_cost", h2p_cost_of(assumed, assumed_counts).total_cost,
        "measured_cost", measured_cost,
        "loss", h2p_cost_of(&measured, assumed_counts).total_cost / measured_cost - 1));
    // clang-format on
}

/* Candidates and kept stations break the square-root law, so nothing is drawn from it: the optimum
   is the cheapest number that was tried. */
static h2p_status add_cheapest_tried(const h2p_problem *assumed, h2p_counts assumed_counts,
                                     const h2p_kappa_row *rows, size_t count, json_t *verdict) {
    size_t cheapest = 0;
    double least_cost = HUGE_VAL;
    double cost_at_assumed = NAN;
    for (const h2p_kappa_row *row = rows; row < rows + count; row++) {
        double cost =
            h2p_cost_of(assumed, (h2p_counts){.of[H2P_GAS] = row->stations}).operating_cost +
            assumed->cost_per_mean_km[H2P_GAS_FUEL] * row->costed_km.mean;
        cost_at_assumed = row->stations == assumed_counts.of[H2P_GAS] ? cost : cost_at_assumed;
        cheapest = cost < least_cost ? row->stations : cheapest;
        least_cost = h2p_min(least_cost, cost);
    }
    // clang-format off
    return h2p_json_merge(verdict, json_pack("{s:I, s:I, s:f, s:f, s:o, s:b}",
        "assumed_stations", (json_int_t)assumed_counts.of[H2P_GAS],
        "measured_stations", (json_int_t)cheapest,
        "assumed_cost", h2p_cost_of(assumed, assumed_counts).total_cost,
        "measured_cost", least_cost,
        "loss", h2p_json_number(cost_at_assumed / least_cost - 1),
        "among_tried", true));
    // clang-format on
}

double h2p_row_detour(const h2p_study_area *area, const h2p_kappa_row *row) {
    bool is_road_distance = h2p_has_travel_figures(area) && area->travel->unit == H2P_METRES;
    return is_road_distance ? row->travel.mean / row->reached_straight_km.mean : (double)NAN;
}

h2p_status h2p_add_kappa_verdict(const h2p_study_area *area, const h2p_kappa_row *rows,
                                 size_t count, const h2p_scenario *scenario, h2p_outcome *outcome,
                                 h2p_error *error) {
    h2p_problem problem = h2p_problem_make(scenario, H2P_MODEL_SEPARATE, 0);
    h2p_counts counts;
    H2P_TRY(h2p_solve_whole(&problem, (h2p_counts){{0}}, &counts, error));
    double optimum = (double)counts.of[H2P_GAS];
    const h2p_kappa_row *row = nearest_row(rows, rows_of_first_layout(rows, count), optimum);
    if (fabs(log2((double)row->stations / optimum)) > 1) {
        h2p_warn(
            &outcome->warnings,
            "The answer uses the κ measured with %zu stations, but the region needs %.0f, and κ "
            "changes with their number. Add %.0f to --stations, or set this region's vehicles.",
            row->stations, optimum, optimum);
    }
    h2p_estimate kappa = h2p_tally_estimate(&row->kappa);
    // clang-format off
    json_t *verdict = json_pack("{s:s, s:I, s:f, s:b}",
        "layout", h2p_layout_kind_name(row->kind),
        "stations", (json_int_t)row->stations,
        "kappa_error", kappa.value / scenario->kappa - 1,
        "significant", fabs(kappa.value - scenario->kappa) > h2p_half_width(kappa, 0.95));
    // clang-format on
    H2P_TRY(h2p_json_put(outcome->results, "verdict", verdict));
    H2P_TRY(put_estimate(verdict, "kappa", kappa));
    double detour = h2p_row_detour(area, row);
    H2P_TRY(isfinite(detour) ? h2p_json_put(verdict, "detour", json_real(detour)) : H2P_OK);
    if (area->candidates.count > 0 || h2p_layout_inside(&area->kept) > 0) {
        return add_cheapest_tried(&problem, counts, rows, rows_of_first_layout(rows, count),
                                  verdict);
    }
    double costed_kappa =
        h2p_has_travel_figures(area)
            ? h2p_kappa_of(row->costed_km.mean, area->region->area_m2, row->stations)
            : kappa.value;
    return add_consequences(&problem, counts, costed_kappa, verdict, error);
}
