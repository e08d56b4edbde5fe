#include "study/service.h"

#include "base/memory.h"
#include "study/plan.h"

enum { CURVE_STEPS = 40, MOST_LISTED_LOADS = 10000 };

typedef struct {
    const h2p_ground *ground;
    const h2p_settings *settings;
    h2p_outcome *outcome;
    h2p_plan plan;
    h2p_score travel; /* by road where there are roads */
    size_t repeats;
} service_study;

static void service_study_clear(service_study *study) {
    h2p_plan_clear(&study->plan);
}

static json_t *km_json(double distance_m) {
    return h2p_json_number(distance_m / H2P_M_PER_KM);
}

static h2p_status add_counts(const service_study *study) {
    const h2p_layout *layout = &study->plan.layout;
    size_t outside = 0;
    size_t kept = 0;
    for (const h2p_station *station = layout->stations; station < layout->stations + layout->count;
         station++) {
        kept += station->origin == H2P_KEPT;
        outside +=
            station->origin != H2P_PLACED && !h2p_region_covers(study->ground->region, station->at);
    }
    return h2p_json_merge(study->outcome->results,
                          json_pack("{s:I, s:I, s:I, s:I}", "stations", (json_int_t)layout->count,
                                    "distinct_sites", (json_int_t)(layout->count - study->repeats),
                                    "stations_outside", (json_int_t)outside, "kept",
                                    (json_int_t)kept));
}

static h2p_status add_road_distances(const service_study *study, const h2p_score *straight) {
    const h2p_score *road = &study->travel;
    double unreachable = road->unreachable_demand / study->ground->demand->total;
    h2p_warn_of_unreachable(&study->outcome->warnings, unreachable);
    // clang-format off
    return h2p_json_merge(study->outcome->results, json_pack("{s:o, s:o, s:o, s:o, s:f, s:f}",
        "mean_road_distance_km", km_json(road->mean_distance_m),
        "max_road_distance_km", km_json(road->max_distance_m),
        "road_sampling_error_km", km_json(road->sampling_error_m),
        "detour", h2p_json_number(road->mean_distance_m / straight->mean_distance_m),
        "detour_assumed", study->settings->scenario.detour,
        "unreachable_share", unreachable));
    // clang-format on
}

static h2p_status add_distances(const service_study *study, h2p_error *error) {
    const h2p_ground *ground = study->ground;
    json_t *results = study->outcome->results;
    h2p_score straight = study->travel;
    if (ground->road) {
        H2P_TRY(h2p_score_fuel(ground->straight, &study->plan.layout, H2P_HYDROGEN_FUEL, &straight,
                               error));
    }
    double mean_km = straight.mean_distance_m / H2P_M_PER_KM;
    size_t count = study->plan.layout.count;
    H2P_TRY(h2p_json_merge(results,
                           json_pack("{s:f, s:o, s:f}", "mean_distance_km", mean_km,
                                     "max_distance_km", km_json(straight.max_distance_m), "kappa",
                                     h2p_kappa_of(mean_km, ground->region->area_m2, count))));
    if (!ground->demand->is_uniform) {
        double kappa = h2p_kappa_of(mean_km, h2p_demand_effective_area_m2(ground->demand), count);
        H2P_TRY(h2p_json_put(results, "kappa_effective", h2p_json_number(kappa)));
    }
    return ground->road ? add_road_distances(study, &straight) : H2P_OK;
}

static json_t *shares_json(const double *radii_m, const double *shares, size_t count) {
    json_auto_t *list = json_array();
    for (size_t i = 0; i < count; i++) {
        json_t *entry = json_pack("{s:o, s:o}", "distance_km", km_json(radii_m[i]), "share",
                                  h2p_json_number(shares[i]));
        if (h2p_json_append(list, entry) != H2P_OK) {
            return NULL;
        }
    }
    return json_incref(list);
}

/* Three round distances, of 1, 2 or 5 times a power of ten, that start at about the mean. */
static size_t round_radii(double mean_m, double *radii_m) {
    const double steps[] = {1, 2, 5, 10, 20};
    double decade = pow(10, floor(log10(mean_m > 0 ? mean_m : 1)));
    size_t first = (size_t)(mean_m >= 2 * decade) + (size_t)(mean_m >= 5 * decade);
    for (size_t i = 0; i < 3; i++) {
        radii_m[i] = decade * steps[first + i];
    }
    return 3;
}

static h2p_status add_distribution(const service_study *study, json_t *service, h2p_error *error) {
    const h2p_settings *settings = study->settings;
    size_t room = CURVE_STEPS + 1 + settings->within_count + 3;
    H2P_AUTO_FREE double *radii_m = H2P_NEW(double, room);
    H2P_AUTO_FREE double *shares = H2P_NEW(double, room);
    H2P_AUTO_FREE h2p_point *sites = H2P_NEW(h2p_point, study->plan.layout.count);
    H2P_NEED(radii_m && shares && sites);
    size_t curve = 0;
    for (; curve <= CURVE_STEPS; curve++) {
        radii_m[curve] = study->travel.max_distance_m * ((double)curve / CURVE_STEPS);
    }
    size_t chosen = 0;
    for (; chosen < settings->within_count; chosen++) {
        radii_m[curve + chosen] = settings->within_km[chosen] * H2P_M_PER_KM;
    }
    chosen = chosen > 0 ? chosen : round_radii(study->travel.mean_distance_m, radii_m + curve);
    const double quantiles[] = {0.5, 0.9};
    double quantile_m[2];
    h2p_distribution asked = {curve + chosen, radii_m, shares, 2, quantiles, quantile_m};
    const h2p_metric *metric = study->ground->road ? study->ground->road : study->ground->straight;
    size_t count = h2p_layout_sites(&study->plan.layout, H2P_HYDROGEN_FUEL, sites, NULL);
    H2P_TRY(metric->methods->distribution(metric, sites, count, &asked, error));
    // clang-format off
    return h2p_json_merge(service, json_pack("{s:o, s:o, s:o, s:o, s:o}",
        "median_km", km_json(quantile_m[0]),
        "p90_km", km_json(quantile_m[1]),
        "max_km", km_json(study->travel.max_distance_m),
        "within", shares_json(radii_m + curve, shares + curve, chosen),
        "distribution", shares_json(radii_m, shares, curve)));
    // clang-format on
}

static bool is_over_capacity(const h2p_plan *plan, size_t station) {
    return plan->capacity > 0 &&
           plan->service[H2P_HYDROGEN_FUEL].vehicles[station] > plan->capacity;
}

static h2p_status add_service(const service_study *study, h2p_error *error) {
    const h2p_plan *plan = &study->plan;
    json_auto_t *service = json_pack("{s:b}", "by_road", plan->by_road);
    H2P_NEED(service);
    H2P_TRY(add_distribution(study, service, error));
    size_t overloaded = 0;
    for (size_t i = 0; i < plan->layout.count; i++) {
        overloaded += is_over_capacity(plan, i);
    }
    h2p_point worst = study->travel.worst_point;
    // clang-format off
    H2P_TRY(h2p_json_merge(service, json_pack("{s:{s:f, s:f, s:o}, s:o, s:I}",
        "worst_served", "x", worst.x, "y", worst.y, "distance_km", km_json(study->travel.max_distance_m),
        "capacity", h2p_json_number(plan->capacity > 0 ? plan->capacity : NAN),
        "over_capacity", (json_int_t)overloaded)));
    // clang-format on
    return h2p_json_put(study->outcome->results, "service", json_incref(service));
}

static h2p_status add_loads(const service_study *study) {
    const h2p_plan *plan = &study->plan;
    const h2p_service *service = &plan->service[H2P_HYDROGEN_FUEL];
    json_auto_t *loads = json_array();
    for (size_t i = 0; i < plan->layout.count; i++) {
        double share = service->vehicles[i] / study->settings->scenario.vehicles;
        // clang-format off
        json_t *load = json_pack("{s:I, s:o, s:f, s:o, s:b}",
            "id", (json_int_t)i + 1,
            "demand_share", h2p_json_number(share),
            "vehicles", service->vehicles[i],
            "mean_distance_km", km_json(service->cells[i].mean_distance_m),
            "over_capacity", is_over_capacity(plan, i));
        // clang-format on
        H2P_TRY(h2p_json_append(loads, load));
        if (plan->has_demand) {
            H2P_TRY(h2p_json_put(load, "demand",
                                 h2p_json_number(share * study->ground->demand->total)));
        }
    }
    return h2p_json_put(study->outcome->results, "loads", json_incref(loads));
}

static h2p_status hand_over_plan(service_study *study, h2p_error *error) {
    h2p_plan *plan = &study->plan;
    h2p_outcome *outcome = study->outcome;
    H2P_TRY(h2p_plan_outline(plan, study->ground, H2P_HYDROGEN_FUEL, error));
    outcome->plans = H2P_NEW(h2p_plan, 1);
    H2P_NEED(outcome->plans);
    outcome->plans[outcome->plan_count++] = *plan;
    *plan = (h2p_plan){0};
    return H2P_OK;
}

h2p_status h2p_report_service(const h2p_ground *ground, const h2p_settings *settings,
                              h2p_layout *layout, h2p_outcome *outcome, h2p_error *error) {
    H2P_AUTO(service_study_clear)
    service_study study = {.ground = ground,
                           .settings = settings,
                           .outcome = outcome,
                           .plan = h2p_plan_start(ground, settings, layout)};
    h2p_plan *plan = &study.plan;
    H2P_TRY(h2p_plan_serve(plan, ground, H2P_HYDROGEN_FUEL, settings->scenario.vehicles,
                           &study.travel, &study.repeats, error));
    H2P_TRY(add_counts(&study));
    H2P_TRY(add_distances(&study, error));
    H2P_TRY(add_service(&study, error));
    if (plan->layout.count <= MOST_LISTED_LOADS) {
        H2P_TRY(add_loads(&study));
    }
    if (!settings->wants_plans) {
        return H2P_OK;
    }
    h2p_format(plan->stations_file, sizeof plan->stations_file, "stations.geojson");
    h2p_format(plan->catchments_file, sizeof plan->catchments_file, "catchments.geojson");
    H2P_TRY(h2p_json_merge(outcome->results,
                           json_pack("{s:s, s:s}", "stations_file", plan->stations_file,
                                     "catchments_file", plan->catchments_file)));
    return hand_over_plan(&study, error);
}
