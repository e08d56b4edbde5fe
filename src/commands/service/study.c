#include "commands/service/study.h"

#include "base/memory.h"
#include "base/units.h"
#include "commands/serve.h"
#include "io/write/layout_files.h"
#include "request/lists.h"

enum { CURVE_STEPS = 40, MOST_LISTED_LOADS = 10000 };

typedef struct {
    const h2p_study_area *area;
    const h2p_settings *settings;
    const h2p_limited_service *limited;
    h2p_outcome *outcome;
    h2p_served_layout served;
    h2p_score travel;
    size_t repeats;
} service_study;

static void service_study_clear(service_study *study) {
    h2p_served_clear(&study->served);
}

static json_t *km_json(double distance_m) {
    return h2p_json_number(distance_m / H2P_M_PER_KM);
}

static h2p_status add_counts(const service_study *study) {
    const h2p_layout *layout = &study->served.layout;
    size_t counted = h2p_stations_counted(study->area, layout);
    size_t inside = h2p_layout_inside(layout);
    // clang-format off
    return h2p_json_merge(study->outcome->results, json_pack("{s:I, s:I, s:I, s:I, s:I}",
        "stations", (json_int_t)counted,
        "distinct_sites", (json_int_t)(counted > study->repeats ? counted - study->repeats : 0),
        "stations_inside", (json_int_t)inside,
        "stations_outside", (json_int_t)(layout->count - inside),
        "kept", (json_int_t)h2p_stations_counted(study->area, &study->area->kept)));
    // clang-format on
}

static h2p_status add_unreachable(const service_study *study, const h2p_score *straight) {
    json_t *results = study->outcome->results;
    double share = study->travel.unreachable_demand / study->area->demand->total;
    H2P_TRY(h2p_json_put(results, "unreachable_share", json_real(share)));
    if (share == 0) {
        return H2P_OK;
    }
    h2p_warn(&study->outcome->warnings,
             "%.3g%% of the demand cannot reach a station by road. It is left out of the trips by "
             "road and the detour, but still counts in straight-line distances.",
             100 * share);
    return h2p_json_put(results, "reachable_mean_distance_km",
                        json_real(h2p_straight_km_of_reached(&study->travel, straight)));
}

static h2p_status add_travel(const service_study *study, const h2p_score *straight) {
    const h2p_metric *metric = study->area->travel;
    const h2p_score *travel = &study->travel;
    json_t *results = study->outcome->results;
    // clang-format off
    H2P_TRY(h2p_json_merge(results, json_pack("{s:o, s:o}",
        h2p_travel_key(metric, "mean").text, h2p_figure_json(metric, travel->mean_cost),
        h2p_travel_key(metric, "max").text, h2p_figure_json(metric, travel->max_cost))));
    // clang-format on
    if (!study->served.by_road) {
        return H2P_OK;
    }
    H2P_TRY(h2p_json_put(results, h2p_unit_key(metric, "road_sampling_error").text,
                         h2p_figure_json(metric, travel->sampling_error)));
    if (!study->served.in_minutes) {
        double detour =
            h2p_figure_of(metric, travel->mean_cost) / h2p_straight_km_of_reached(travel, straight);
        H2P_TRY(
            h2p_json_merge(results, json_pack("{s:o, s:f}", "detour", h2p_json_number(detour),
                                              "detour_assumed", study->settings->scenario.detour)));
    }
    return add_unreachable(study, straight);
}

static h2p_status add_distances(const service_study *study, h2p_error *error) {
    const h2p_study_area *area = study->area;
    json_t *results = study->outcome->results;
    h2p_score straight = study->travel;
    if (h2p_has_travel_figures(area)) {
        H2P_TRY(h2p_score_fuel(area->straight, &study->served.layout, H2P_HYDROGEN_FUEL, &straight,
                               error));
    }
    double mean_km = straight.mean_cost / H2P_M_PER_KM;
    size_t count =
        h2p_counts_selling(h2p_layout_counts_inside(&study->served.layout), H2P_HYDROGEN_FUEL);
    H2P_TRY(h2p_json_merge(
        results, json_pack("{s:f, s:o, s:o}", "mean_distance_km", mean_km, "max_distance_km",
                           km_json(straight.max_cost), "kappa",
                           h2p_json_number(h2p_kappa_of(mean_km, area->region->area_m2, count)))));
    if (!area->demand->is_uniform) {
        double kappa = h2p_kappa_of(mean_km, h2p_demand_effective_area_m2(area->demand), count);
        H2P_TRY(h2p_json_put(results, "kappa_effective", h2p_json_number(kappa)));
    }
    return h2p_has_travel_figures(area) ? add_travel(study, &straight) : H2P_OK;
}

/* Three round figures, of 1, 2 or 5 times a power of ten, that start at about the mean. */
static size_t round_radii(const h2p_metric *metric, bool in_miles, double mean_cost,
                          double *radii) {
    const double steps[] = {1, 2, 5, 10, 20};
    double unit = metric->unit == H2P_SECONDS ? H2P_S_PER_MINUTE
                  : in_miles                  ? H2P_KM_PER_MILE * H2P_M_PER_KM
                                              : 1;
    double mean = mean_cost / unit;
    double decade = pow(10, floor(log10(mean > 0 ? mean : 1)));
    size_t first = (size_t)(mean >= 2 * decade) + (size_t)(mean >= 5 * decade);
    for (size_t i = 0; i < 3; i++) {
        radii[i] = unit * decade * steps[first + i];
    }
    return 3;
}

static h2p_status add_distribution(const service_study *study, json_t *service, h2p_error *error) {
    const h2p_settings *settings = study->settings;
    const h2p_metric *metric = study->area->travel;
    size_t room = CURVE_STEPS + 1 + settings->within_count + 3;
    H2P_AUTO_FREE double *radii = H2P_NEW(double, room);
    H2P_AUTO_FREE double *shares = H2P_NEW(double, room);
    H2P_NEED(radii && shares);
    size_t curve = 0;
    for (; curve <= CURVE_STEPS; curve++) {
        radii[curve] = study->travel.max_cost * ((double)curve / CURVE_STEPS);
    }
    size_t chosen = 0;
    for (; chosen < settings->within_count; chosen++) {
        radii[curve + chosen] = h2p_cost_of_figure(metric, settings->within_km[chosen]);
    }
    chosen = chosen > 0
                 ? chosen
                 : round_radii(metric, settings->in_miles, study->travel.mean_cost, radii + curve);
    const double quantiles[] = {0.5, 0.9};
    double cost_at_quantile[2];
    h2p_distribution asked = {curve + chosen, radii, shares, 2, quantiles, cost_at_quantile};
    H2P_TRY(h2p_distribute_fuel(metric, &study->served.layout, H2P_HYDROGEN_FUEL, &asked, error));
    H2P_TRY(h2p_limit_distribution(study->limited, study->area->demand->total, &asked));
    // clang-format off
    return h2p_json_merge(service, json_pack("{s:o, s:o, s:o, s:o, s:o}",
        h2p_unit_key(metric, "median").text, h2p_figure_json(metric, cost_at_quantile[0]),
        h2p_unit_key(metric, "p90").text, h2p_figure_json(metric, cost_at_quantile[1]),
        h2p_unit_key(metric, "max").text, h2p_figure_json(metric, study->travel.max_cost),
        "within", h2p_shares_json(metric, radii + curve, shares + curve, chosen),
        "distribution", h2p_shares_json(metric, radii, shares, curve)));
    // clang-format on
}

static h2p_status add_service(const service_study *study, h2p_error *error) {
    const h2p_served_layout *served = &study->served;
    json_auto_t *service = json_pack("{s:b}", "by_road", served->by_road);
    H2P_NEED(service);
    H2P_TRY(add_distribution(study, service, error));
    size_t overloaded = 0;
    for (size_t i = 0; i < served->layout.count; i++) {
        overloaded += h2p_station_is_over_capacity(served, i);
    }
    const h2p_metric *metric = study->area->travel;
    h2p_point worst = study->travel.worst_point;
    // clang-format off
    H2P_TRY(h2p_json_merge(service, json_pack("{s:{s:f, s:f, s:o}, s:o, s:I}",
        "worst_served", "x", worst.x, "y", worst.y,
            h2p_cost_key(metric, "").text, h2p_figure_json(metric, study->travel.max_cost),
        "capacity", h2p_json_number(served->capacity > 0 ? served->capacity : NAN),
        "over_capacity", (json_int_t)overloaded)));
    // clang-format on
    if (study->settings->share_count > 0) {
        H2P_TRY(h2p_json_merge(service,
                               json_pack("{s:f, s:f}", "fuel_share", study->settings->shares[0],
                                         "vehicles", served->vehicles)));
    }
    return h2p_json_put(study->outcome->results, "service", json_incref(service));
}

static h2p_status add_name(const h2p_study_area *area, const h2p_station *station, json_t *load) {
    const h2p_site_list *list =
        station->origin == H2P_PLACED ? NULL : area->lists.of[station->origin];
    json_t *name = NULL;
    H2P_TRY(list ? h2p_site_list_own_name(list, station->row, &name) : H2P_OK);
    return name ? h2p_json_put(load, "name", name) : H2P_OK;
}

static h2p_status add_loads(const service_study *study) {
    const h2p_served_layout *served = &study->served;
    const h2p_service *service = &served->service[H2P_HYDROGEN_FUEL];
    const h2p_metric *metric = study->area->travel;
    json_auto_t *loads = json_array();
    for (size_t i = 0; i < served->layout.count; i++) {
        double share = service->vehicles[i] / served->vehicles;
        // clang-format off
        json_t *load = json_pack("{s:I, s:o, s:f, s:o, s:b}",
            "id", (json_int_t)served->layout.stations[i].id,
            "demand_share", h2p_json_number(share),
            "vehicles", service->vehicles[i],
            h2p_cost_key(metric, "mean").text, h2p_figure_json(metric, service->cells[i].mean_cost),
            "over_capacity", h2p_station_is_over_capacity(served, i));
        // clang-format on
        H2P_TRY(h2p_json_append(loads, load));
        H2P_TRY(add_name(study->area, &served->layout.stations[i], load));
        if (study->limited->cells) {
            H2P_TRY(h2p_add_limit(load, service->vehicles[i], study->limited->max_vehicles[i]));
        }
        if (served->has_demand) {
            H2P_TRY(
                h2p_json_put(load, "demand", h2p_json_number(share * study->area->demand->total)));
        }
    }
    return h2p_json_put(study->outcome->results, "loads", json_incref(loads));
}

/* From here on the figures are those of the trips that are made. */
static h2p_status take_limits(service_study *study) {
    const h2p_limited_service *limited = study->limited;
    h2p_served_layout *served = &study->served;
    h2p_service *service = &served->service[H2P_HYDROGEN_FUEL];
    study->travel = limited->score;
    bool uses_outside = false;
    for (size_t i = 0; i < served->layout.count; i++) {
        double vehicles = served->vehicles * limited->cells[i].demand / study->area->demand->total;
        service->cells[i] = limited->cells[i];
        service->vehicles[i] =
            h2p_is_full(vehicles, limited->max_vehicles[i]) ? limited->max_vehicles[i] : vehicles;
        uses_outside |= served->layout.stations[i].is_outside && vehicles > 0 &&
                        isfinite(limited->max_vehicles[i]);
    }
    if (uses_outside) {
        h2p_warn(
            &study->outcome->warnings,
            "Stations outside the region are taken to have all their room free for its vehicles. "
            "If they have customers of their own, lower their limits with --max-load-field.");
    }
    return h2p_add_diversion(study->area, study->settings, limited, study->outcome->results);
}

static h2p_status hand_over_layout(service_study *study, h2p_error *error) {
    h2p_served_layout *served = &study->served;
    h2p_outcome *outcome = study->outcome;
    H2P_TRY(h2p_outline_catchments(served, study->area, H2P_HYDROGEN_FUEL, error));
    outcome->served = H2P_NEW(h2p_served_layout, 1);
    H2P_NEED(outcome->served);
    outcome->served[outcome->served_count++] = *served;
    *served = (h2p_served_layout){0};
    return H2P_OK;
}

h2p_status h2p_report_service(const h2p_study_area *area, const h2p_settings *settings,
                              h2p_layout *layout, const h2p_limited_service *limited,
                              h2p_outcome *outcome, h2p_error *error) {
    H2P_AUTO(service_study_clear)
    service_study study = {.area = area,
                           .settings = settings,
                           .limited = limited,
                           .outcome = outcome,
                           .served = h2p_served_start(area, settings, layout)};
    h2p_served_layout *served = &study.served;
    served->vehicles = h2p_fuel_vehicles(settings);
    H2P_TRY(h2p_serve_fuel(served, area, H2P_HYDROGEN_FUEL, served->vehicles, &study.travel,
                           &study.repeats, error));
    H2P_TRY(add_counts(&study));
    H2P_TRY(add_distances(&study, error));
    H2P_TRY(limited->cells ? take_limits(&study) : H2P_OK);
    H2P_TRY(add_service(&study, error));
    if (served->layout.count <= MOST_LISTED_LOADS) {
        H2P_TRY(add_loads(&study));
    }
    if (!settings->wants_layouts) {
        return H2P_OK;
    }
    h2p_name_layout_files(served, NULL);
    H2P_TRY(h2p_put_layout_files(served, outcome->results));
    return hand_over_layout(&study, error);
}

h2p_status h2p_check_fuel_share(const h2p_request *request, h2p_error *error) {
    const char *text = h2p_request_value(request, "share");
    H2P_AUTO(h2p_numbers_clear) h2p_numbers shares = {0};
    if (text && h2p_parse_shares(text, &shares, NULL) == H2P_OK &&
        (shares.count > 1 || shares.items[0] == 0)) {
        return H2P_REFUSE(error, "--share takes one number above 0 here: the share of the vehicles "
                                 "that use hydrogen, as in 0.05.");
    }
    return H2P_OK;
}
