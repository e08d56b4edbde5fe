#include "commands/study_area.h"

h2p_layout_kind h2p_chosen_layout(const h2p_study_area *area, const h2p_settings *settings) {
    if (settings->layout_count > 0) {
        return settings->layouts[0];
    }
    return area->kept.count > 0 || area->candidates.count > 0 ? H2P_OPTIMAL : H2P_HEX;
}

h2p_status h2p_study_area_solver(const h2p_study_area *area, const h2p_settings *settings,
                                 const h2p_layout *kept, h2p_warnings *warnings,
                                 h2p_layout_solver *solver) {
    h2p_selector_setup setup = {.straight = area->straight,
                                .travel = area->travel,
                                .candidates = &area->candidates,
                                .kept = kept,
                                .effort = settings->effort,
                                .seed = settings->seed,
                                .workers = settings->workers};
    return h2p_layout_solver_make(solver, &setup, warnings);
}

h2p_status h2p_untyped_kept(const h2p_study_area *area, h2p_warnings *warnings, h2p_layout *kept) {
    h2p_counts counts = h2p_layout_counts(&area->kept);
    if (counts.of[H2P_GAS] > 0 && counts.of[H2P_HYDROGEN] + counts.of[H2P_HYBRID] > 0) {
        h2p_warn(warnings, "The kept stations sell different fuels, but here all count as one "
                           "network. Choose one fuel's with --keep-where, or use simulate.");
    }
    return h2p_layout_append_untyped(kept, &area->kept);
}

size_t h2p_stations_counted(const h2p_study_area *area, const h2p_layout *layout) {
    return area->is_one_of_many ? h2p_layout_inside(layout) : layout->count;
}

h2p_status h2p_stations_asked_inside(const h2p_study_area *area, size_t asked, size_t *inside,
                                     h2p_error *error) {
    size_t kept = h2p_stations_counted(area, &area->kept);
    size_t outside = kept - h2p_layout_inside(&area->kept);
    if (asked < kept && outside > 0) {
        return H2P_REFUSE(error,
                          "--stations counts all %zu stations of --keep, of which %zu are outside "
                          "the region, so %zu is too few. Say how many to build with --add N.",
                          kept, outside, asked);
    }
    *inside = asked - outside;
    return H2P_OK;
}

h2p_layout_request h2p_untyped_request(const h2p_layout_solver *solver, h2p_layout_kind kind,
                                       size_t count, uint64_t seed) {
    return (h2p_layout_request){.kind = kind,
                                .effort = solver->setup.effort,
                                .seed = seed,
                                .counts.of[H2P_HYDROGEN] = count,
                                .fuel_weight[H2P_HYDROGEN_FUEL] = 1,
                                .kept = solver->setup.kept,
                                .workers = solver->setup.workers};
}

h2p_status h2p_measure_fuel(const h2p_study_area *area, const h2p_scenario *scenario,
                            const h2p_layout *layout, h2p_fuel fuel, h2p_distances *distances,
                            h2p_error *error) {
    h2p_score straight;
    H2P_TRY(h2p_score_fuel(area->straight, layout, fuel, &straight, error));
    h2p_score travel = straight;
    if (h2p_has_travel_figures(area)) {
        H2P_TRY(h2p_assign_reachable(area->travel, layout, fuel, &travel, NULL, error));
    }
    *distances =
        (h2p_distances){.straight_km = straight.mean_cost / H2P_M_PER_KM,
                        .travel = h2p_figure_of(area->travel, travel.mean_cost),
                        .costed_km = h2p_costed_km_of_all(area->travel, scenario, &travel),
                        .reached_straight_km = h2p_straight_km_of_reached(&travel, &straight),
                        .unreachable_set = travel.unreachable_set,
                        .unreachable_share = travel.unreachable_demand / area->demand->total};
    return H2P_OK;
}

double h2p_kappa_of(double distance_km, double area_m2, size_t stations) {
    return stations > 0 ? distance_km * H2P_M_PER_KM / sqrt(area_m2 / (double)stations)
                        : (double)NAN;
}

void h2p_warn_of_unreachable(h2p_warnings *warnings, double share) {
    if (share > 0) {
        h2p_warn(warnings,
                 "As much as %.3g%% of the demand cannot reach a station by road. It is left out "
                 "of the mean trip by road. It still counts in costs, where its trips are taken as "
                 "the straight line times the assumed detour.",
                 100 * share);
    }
}
