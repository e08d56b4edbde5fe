#include "commands/rollout/periods.h"

#include "base/memory.h"
#include "base/units.h"
#include "commands/rollout/actions.h"
#include "commands/rollout/by_formula.h"
#include "commands/serve.h"
#include "io/write/layout_files.h"
#include "report/text/results.h"
#include "report/text/words.h"

enum { MOST_LISTED_LOADS = 20000 }; /* over all periods */

static h2p_status add_account(const h2p_period_account *account, json_t *period) {
    const size_t *of = account->stations.of;
    // clang-format off
    return h2p_json_merge(period, json_pack("{s:I, s:I, s:I, s:I, s:I, s:I, s:I, s:f, s:f, s:f, s:f}",
        "gas", (json_int_t)of[H2P_GAS],
        "hybrid", (json_int_t)of[H2P_HYBRID],
        "hydrogen", (json_int_t)of[H2P_HYDROGEN],
        "stations", (json_int_t)h2p_counts_total(account->stations),
        "built", (json_int_t)account->built,
        "converted", (json_int_t)account->converted,
        "closed", (json_int_t)account->closed,
        "change_cost", account->change_cost,
        "operating_cost", account->operating_cost,
        "travel_cost", account->travel_cost,
        "present_cost", account->present_cost));
    // clang-format on
}

h2p_status h2p_add_plan(const h2p_planner *planner, size_t future, const h2p_plan *plan,
                        json_t *object) {
    const h2p_adoption *adoption = &planner->futures->tables[future];
    double bound = h2p_plan_lower_bound(plan);
    // clang-format off
    H2P_TRY(h2p_json_merge(object, json_pack("{s:f, s:o, s:o, s:[]}",
        "present_cost", plan->present_cost,
        "lower_bound", h2p_json_number(bound),
        "gap", h2p_json_number(plan->present_cost > 0 ? 1 - bound / plan->present_cost : 0),
        "periods")));
    // clang-format on
    for (size_t t = 0; t < adoption->count; t++) {
        json_t *period = h2p_period_json(&adoption->periods[t]);
        H2P_TRY(h2p_json_append(json_object_get(object, "periods"), period));
        H2P_TRY(add_account(&plan->accounts[t], period));
    }
    return H2P_OK;
}

typedef struct {
    const h2p_planner *planner;
    const double *radii;
    size_t radius_count;
    const h2p_rollout_period *period;
    json_t *entry;
    h2p_served_layout *served;
} period_study;

/* A round figure that about half of all trips are within, over all periods and both fuels. */
static double usual_radius(const h2p_planner *planner, const h2p_plan *plan) {
    const h2p_metric *travel = planner->area->travel;
    double logarithms = 0;
    double count = 0;
    for (size_t t = 0; t < planner->futures->tables[0].count; t++) {
        for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
            double mean = plan->accounts[t].client_cost[fuel] / planner->client_weight;
            logarithms += mean > 0 ? log(h2p_figure_of(travel, mean)) : 0;
            count += mean > 0;
        }
    }
    double unit = planner->settings->in_miles && travel->unit != H2P_SECONDS ? H2P_KM_PER_MILE : 1;
    return h2p_cost_of_figure(
        travel, unit * h2p_round_step(count > 0 ? exp(logarithms / count) / unit : 1));
}

static h2p_status add_coverage(const period_study *study, h2p_fuel fuel, json_t *service,
                               h2p_error *error) {
    const h2p_metric *travel = study->planner->area->travel;
    H2P_AUTO_FREE double *shares = H2P_NEW(double, study->radius_count);
    H2P_NEED(shares);
    h2p_distribution asked = {
        .radius_count = study->radius_count, .radii = study->radii, .share_within = shares};
    H2P_TRY(h2p_distribute_fuel(travel, &study->served->layout, fuel, &asked, error));
    return h2p_json_put(service, "within",
                        h2p_shares_json(travel, study->radii, shares, study->radius_count));
}

static json_t *load_range_json(const h2p_served_layout *served, h2p_fuel fuel) {
    h2p_range range = {NAN, NAN};
    double sum = 0;
    double count = 0;
    for (size_t i = 0; i < served->layout.count; i++) {
        if (!served->layout.stations[i].is_outside && h2p_station_serves(served, fuel, i)) {
            range = h2p_range_with(range, served->service[fuel].vehicles[i]);
            sum += served->service[fuel].vehicles[i];
            count++;
        }
    }
    // clang-format off
    return json_pack("{s:o, s:o, s:o}",
        "least_load", h2p_json_number(range.low),
        "mean_load", h2p_json_number(sum / count),
        "most_load", h2p_json_number(range.high));
    // clang-format on
}

static h2p_status add_fuel(const period_study *study, h2p_fuel fuel, h2p_error *error) {
    const h2p_study_area *area = study->planner->area;
    const h2p_rollout_period *period = study->period;
    double vehicles = period->vehicles * (fuel == H2P_GAS_FUEL ? 1 - period->share : period->share);
    h2p_score travel = {.mean_cost = NAN};
    h2p_score straight = travel;
    json_t *service = vehicles > 0 ? json_object() : json_null();
    H2P_TRY(h2p_json_put(json_object_get(study->entry, "service"), h2p_fuel_name(fuel), service));
    if (vehicles > 0) {
        H2P_TRY(h2p_serve_fuel(study->served, area, fuel, vehicles, &travel, NULL, error));
        H2P_TRY(h2p_score_fuel(area->straight, &study->served->layout, fuel, &straight, error));
        H2P_TRY(h2p_json_put(service, h2p_unit_key(area->travel, "max").text,
                             h2p_figure_json(area->travel, travel.max_cost)));
        if (area->travel->graph) {
            H2P_TRY(h2p_json_put(service, "unreachable_share",
                                 json_real(travel.unreachable_demand / area->demand->total)));
        }
        H2P_TRY(add_coverage(study, fuel, service, error));
        H2P_TRY(h2p_json_merge(service, load_range_json(study->served, fuel)));
    }
    if (vehicles > 0 && study->planner->settings->wants_layouts) {
        H2P_TRY(h2p_outline_catchments(study->served, area, fuel, error));
    }
    H2P_TRY(h2p_json_put(study->entry, h2p_travel_key(area->straight, h2p_fuel_name(fuel)).text,
                         h2p_figure_json(area->straight, straight.mean_cost)));
    return h2p_json_put(study->entry, h2p_travel_key(area->travel, h2p_fuel_name(fuel)).text,
                        h2p_figure_json(area->travel, travel.mean_cost));
}

static double load_of(const h2p_served_layout *served, h2p_fuel fuel, size_t station) {
    return h2p_station_serves(served, fuel, station) ? served->service[fuel].vehicles[station] : 0;
}

static bool is_below_break_even(const period_study *study, size_t i) {
    const h2p_station *station = &study->served->layout.stations[i];
    const double rounding = 1e-9; /* a lone station with exactly the load is not below it */
    return !station->is_outside && h2p_sells(station->type, H2P_HYDROGEN_FUEL) &&
           load_of(study->served, H2P_HYDROGEN_FUEL, i) <
               study->planner->settings->break_even * (1 - rounding);
}

static h2p_status add_loads(const period_study *study) {
    const h2p_served_layout *served = study->served;
    json_t *loads = json_array();
    H2P_TRY(h2p_json_put(study->entry, "loads", loads));
    for (size_t i = 0; i < served->layout.count; i++) {
        // clang-format off
        H2P_TRY(h2p_json_append(loads, json_pack("{s:I, s:s, s:f, s:f}",
            "id", (json_int_t)served->layout.stations[i].id,
            "type", h2p_station_type_name(served->layout.stations[i].type),
            "gas_vehicles", load_of(served, H2P_GAS_FUEL, i),
            "hydrogen_vehicles", load_of(served, H2P_HYDROGEN_FUEL, i))));
        // clang-format on
    }
    return H2P_OK;
}

static h2p_status add_below_break_even(const period_study *study, h2p_error *error) {
    json_auto_t *below = json_array();
    H2P_NEED(below);
    for (size_t i = 0; i < study->served->layout.count; i++) {
        if (is_below_break_even(study, i)) {
            json_t *site = json_object();
            H2P_TRY(h2p_json_append(below, site));
            H2P_TRY(
                h2p_describe_site(study->planner, &study->served->layout.stations[i], site, error));
            H2P_TRY(h2p_json_put(site, "hydrogen_vehicles",
                                 json_real(load_of(study->served, H2P_HYDROGEN_FUEL, i))));
        }
    }
    return h2p_json_merge(study->entry, json_pack("{s:I, s:O}", "below_break_even",
                                                  (json_int_t)json_array_size(below),
                                                  "sites_below_break_even", below));
}

static h2p_status name_files(const period_study *study) {
    char year[16];
    h2p_format(year, sizeof year, "%d", study->period->year);
    h2p_name_layout_files(study->served, year);
    return h2p_put_layout_files(study->served, study->entry);
}

static h2p_status serve_period(const period_study *study, const h2p_site_state *states,
                               h2p_error *error) {
    const h2p_planner *planner = study->planner;
    H2P_AUTO(h2p_layout_clear) h2p_layout stations = {0};
    H2P_TRY(h2p_stations_in(&planner->sites, states, &stations, NULL));
    *study->served = h2p_served_start(planner->area, planner->settings, &stations);
    study->served->has_types = study->served->shows_types = true;
    study->served->vehicles = study->period->vehicles;
    H2P_TRY(h2p_json_put(study->entry, "service", json_object()));
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        H2P_TRY(add_fuel(study, fuel, error));
    }
    H2P_TRY(planner->settings->break_even > 0 ? add_below_break_even(study, error) : H2P_OK);
    if (study->served->layout.count * planner->futures->tables[0].count <= MOST_LISTED_LOADS) {
        H2P_TRY(add_loads(study));
    }
    return planner->settings->wants_layouts ? name_files(study) : H2P_OK;
}

h2p_status h2p_add_period_service(const h2p_planner *planner, const h2p_plan *plan,
                                  h2p_outcome *outcome, h2p_error *error) {
    const h2p_settings *settings = planner->settings;
    const h2p_adoption *adoption = &planner->futures->tables[0];
    H2P_AUTO_FREE double *radii = H2P_NEW(double, settings->within_count + 1);
    outcome->served = H2P_NEW(h2p_served_layout, adoption->count);
    H2P_NEED(radii && outcome->served);
    radii[0] = usual_radius(planner, plan);
    for (size_t i = 0; i < settings->within_count; i++) {
        radii[i] = h2p_cost_of_figure(planner->area->travel, settings->within_km[i]);
    }
    for (size_t t = 0; t < adoption->count; t++) {
        H2P_TRY(
            h2p_report_progress(&settings->workers, "Measuring each period", t, adoption->count));
        period_study study = {.planner = planner,
                              .radii = radii,
                              .radius_count = settings->within_count ? settings->within_count : 1,
                              .period = &adoption->periods[t],
                              .entry = json_array_get(h2p_at(outcome->results, "periods"), t),
                              .served = &outcome->served[outcome->served_count++]};
        H2P_TRY(serve_period(&study, plan->states + t * planner->sites.layout.count, error));
        if (!settings->wants_layouts) {
            h2p_served_clear(&outcome->served[--outcome->served_count]);
        }
    }
    return H2P_OK;
}
