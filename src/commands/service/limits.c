/* Trips to the nearest station are known exactly, and diversions from a sample of the demand. Each
   figure is the exact one, changed by what the sample adds. */
#include "commands/service/limits.h"

#include <stdlib.h>

#include "base/memory.h"
#include "commands/serve.h"
#include "commands/site_numbers.h"
#include "distance/evaluate.h"
#include "report/text/words.h"
#include "solve/transport/heap.h"

void h2p_limited_service_clear(h2p_limited_service *service) {
    free(service->max_vehicles);
    free(service->cells);
    h2p_demand_flows_clear(&service->flows);
    *service = (h2p_limited_service){0};
}

typedef struct {
    const h2p_study_area *area;
    const h2p_settings *settings;
    const h2p_layout *layout;
    h2p_limited_service *service;
    double vehicles_per_weight;
    h2p_layout sellers;
    size_t *station_of; /* these two by seller */
    double *max_loads;
} limiting;

static void limiting_clear(limiting *work) {
    h2p_layout_clear(&work->sellers);
    free(work->station_of);
    free(work->max_loads);
}

/* A kept station without a value has no limit, as it may come from another list. */
static h2p_status read_limits(limiting *work, h2p_error *error) {
    const h2p_settings *settings = work->settings;
    for (size_t i = 0; i < work->layout->count; i++) {
        h2p_station *station = &work->layout->stations[i];
        double *limit = &work->service->max_vehicles[i];
        *limit = HUGE_VAL;
        if (!h2p_sells(station->type, H2P_HYDROGEN_FUEL)) {
            continue;
        }
        bool needs_value = station->origin == H2P_GIVEN || station->origin == H2P_CANDIDATE;
        h2p_site_field field = {"max-load-field", settings->max_load_field, settings->max_load};
        field.otherwise = settings->max_load > 0 ? settings->max_load
                          : needs_value          ? NAN
                                                 : HUGE_VAL;
        H2P_TRY(h2p_read_site_numbers(work->area, &(h2p_layout){station, 1, 1}, field, limit, NULL,
                                      error));
        work->station_of[work->sellers.count] = i;
        work->max_loads[work->sellers.count] = *limit / work->vehicles_per_weight;
        H2P_TRY(h2p_layout_add(&work->sellers, *station));
    }
    return H2P_OK;
}

static h2p_word vehicles_word(const limiting *work, double weight) {
    return h2p_plain(round(100 * weight * work->vehicles_per_weight) / 100);
}

static h2p_status check_room(const limiting *work, h2p_error *error) {
    double needed = work->area->demand->total - work->service->nearest.unreachable_demand;
    double room = 0;
    for (size_t k = 0; k < work->sellers.count; k++) {
        room += work->max_loads[k];
    }
    if (room >= needed * (1 - 1e-11)) {
        return H2P_OK;
    }
    return H2P_REFUSE(error,
                      "The stations have room for %s vehicles, but there are %s to serve: a "
                      "shortfall of %s. Add stations or raise their limits%s.",
                      vehicles_word(work, room).text, vehicles_word(work, needed).text,
                      vehicles_word(work, needed - room).text,
                      work->settings->share_count > 0
                          ? ""
                          : ", or give the share of the vehicles that use hydrogen with --share");
}

static bool fits(const limiting *work) {
    for (size_t k = 0; k < work->sellers.count; k++) {
        if (work->service->cells[work->station_of[k]].demand > work->max_loads[k] * (1 + 1e-12)) {
            return false;
        }
    }
    return true;
}

static void take_flows(const limiting *work) {
    h2p_limited_service *service = work->service;
    const h2p_assignment *assignment = &service->flows.assignment;
    for (size_t i = 0; i < work->layout->count; i++) {
        service->cells[i] = (h2p_cell){0, 0, NAN};
    }
    for (const h2p_flow *flow = assignment->flows;
         flow < assignment->flows + assignment->flow_count; flow++) {
        h2p_cell *cell = &service->cells[work->station_of[flow->site]];
        cell->demand += flow->weight;
        cell->mean_cost += flow->weight * flow->cost;
        cell->max_cost = fmax(cell->max_cost, flow->cost);
        if (flow->cost > service->score.max_cost) {
            service->score.max_cost = flow->cost;
            service->score.worst_point = service->flows.points.points[flow->client].at;
        }
    }
    for (h2p_cell *cell = service->cells; cell < service->cells + work->layout->count; cell++) {
        cell->mean_cost = cell->demand > 0 ? cell->mean_cost / cell->demand : NAN;
    }
    service->score.mean_cost += assignment->extra_cost / assignment->served;
}

static h2p_status divert(const limiting *work, h2p_goal goal, h2p_error *error) {
    h2p_limited_stations stations = {work->area->travel, &work->sellers, work->max_loads, goal,
                                     work->settings->workers};
    H2P_TRY(h2p_share_out_demand(&stations, &work->service->flows, error));
    double shortfall = work->service->flows.assignment.shortfall;
    if (shortfall > 0) {
        return H2P_REFUSE(error,
                          "The stations have room enough in all, but not where the roads lead: "
                          "there is a shortfall of %s vehicles at those that they can reach. Add "
                          "stations there, or raise their limits.",
                          vehicles_word(work, shortfall).text);
    }
    take_flows(work);
    return H2P_OK;
}

h2p_status h2p_serve_within_limits(const h2p_study_area *area, const h2p_settings *settings,
                                   const h2p_layout *layout, h2p_goal goal,
                                   h2p_limited_service *service, h2p_error *error) {
    h2p_limited_service_clear(service);
    service->max_vehicles = H2P_NEW(double, layout->count);
    service->cells = H2P_NEW(h2p_cell, layout->count);
    H2P_AUTO(limiting_clear)
    limiting work = {.area = area,
                     .settings = settings,
                     .layout = layout,
                     .service = service,
                     .vehicles_per_weight = h2p_fuel_vehicles(settings) / area->demand->total,
                     .station_of = H2P_NEW(size_t, layout->count),
                     .max_loads = H2P_NEW(double, layout->count)};
    H2P_NEED(service->max_vehicles && service->cells && work.station_of && work.max_loads);
    H2P_TRY(read_limits(&work, error));
    H2P_TRY(h2p_assign_demand(area->travel, layout, H2P_HYDROGEN_FUEL, &service->nearest,
                              service->cells, error));
    H2P_TRY(check_room(&work, error));
    service->score = service->nearest;
    service->binds = !fits(&work);
    return service->binds ? divert(&work, goal, error) : H2P_OK;
}

/* The least cost that `share` of the flows' weight is within. */
static h2p_status cost_of_quantile(const h2p_assignment *assignment, double share, double *cost) {
    size_t count = assignment->flow_count;
    H2P_AUTO_FREE h2p_keyed *heap = H2P_NEW(h2p_keyed, count);
    H2P_NEED(heap);
    for (uint32_t k = 0; k < count; k++) {
        heap[k] = (h2p_keyed){assignment->flows[k].cost, k};
    }
    h2p_heap_arrange(heap, count);
    for (double weight = 0; count > 0 && weight < share * assignment->served * (1 - 1e-12);) {
        h2p_keyed next = h2p_heap_pop(heap, &count);
        weight += assignment->flows[next.item].weight;
        *cost = next.key;
    }
    return H2P_OK;
}

/* No trip is shorter than to the nearest, so the sample is not let say that it is. */
h2p_status h2p_limit_distribution(const h2p_limited_service *service, double all_demand,
                                  const h2p_distribution *distribution) {
    const h2p_assignment *assignment = &service->flows.assignment;
    for (size_t i = 0; service->binds && i < distribution->radius_count; i++) {
        double radius = distribution->radii[i];
        double share = h2p_assigned_within(assignment, radius) / all_demand;
        if (radius < assignment->max_cost && share < distribution->share_within[i]) {
            distribution->share_within[i] = share;
        }
    }
    for (size_t i = 0; service->binds && i < distribution->quantile_count; i++) {
        double cost = 0;
        H2P_TRY(cost_of_quantile(assignment, distribution->quantiles[i], &cost));
        distribution->cost_at_quantile[i] = fmax(distribution->cost_at_quantile[i], cost);
    }
    return H2P_OK;
}

h2p_status h2p_add_diversion(const h2p_study_area *area, const h2p_settings *settings,
                             const h2p_limited_service *service, json_t *results) {
    const h2p_metric *metric = area->travel;
    const h2p_assignment *assignment = &service->flows.assignment;
    double share = assignment->diverted / area->demand->total;
    double extra = service->score.mean_cost - service->nearest.mean_cost;
    // clang-format off
    json_t *diversion = json_pack("{s:f, s:o, s:o, s:o, s:o, s:f, s:o}",
        "vehicles", share * h2p_fuel_vehicles(settings),
        h2p_unit_key(metric, "nearest_mean").text, h2p_figure_json(metric, service->nearest.mean_cost),
        h2p_unit_key(metric, "nearest_max").text, h2p_figure_json(metric, service->nearest.max_cost),
        h2p_unit_key(metric, "extra_mean").text, h2p_figure_json(metric, extra),
        h2p_unit_key(metric, "extra_trip").text,
            h2p_figure_json(metric, assignment->extra_cost / assignment->diverted),
        "travel_cost", h2p_yearly_trip_price(area, settings) * assignment->extra_cost,
        "demand_points", service->binds ? json_integer((json_int_t)service->flows.points.count) : json_null());
    return h2p_json_merge(results, json_pack("{s:o, s:o, s:f, s:o}",
        h2p_travel_key(metric, "mean").text, h2p_figure_json(metric, service->score.mean_cost),
        h2p_travel_key(metric, "max").text, h2p_figure_json(metric, service->score.max_cost),
        "diverted_share", share,
        "diversion", diversion));
    // clang-format on
}

h2p_status h2p_add_limit(json_t *entry, double load, double max_load) {
    return h2p_json_merge(entry, json_pack("{s:o, s:b}", "max_load", h2p_json_number(max_load),
                                           "is_full", h2p_is_full(load, max_load)));
}
