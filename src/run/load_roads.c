#include "run/load_roads.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "distance/road.h"

static h2p_status join_roads(const h2p_road_lines *lines, const h2p_frame *frame,
                             h2p_network *network, h2p_error *error) {
    H2P_AUTO_FREE h2p_point *points = H2P_NEW(h2p_point, lines->point_count);
    H2P_NEED(points);
    memcpy(points, lines->points, lines->point_count * sizeof *points);
    H2P_TRY(h2p_frame_project(frame, points, lines->point_count, error));
    return h2p_network_make(network, lines, points);
}

/* Longitudes are averaged as directions, so that the antimeridian does no harm. */
static h2p_point middle_lonlat(const h2p_road_lines *lines) {
    h2p_point direction = {0, 0};
    double latitude = 0;
    for (size_t i = 0; i < lines->line_count; i++) {
        h2p_point lonlat = lines->points[lines->lines[i].first];
        double angle = lonlat.x * M_PI / 180;
        direction = h2p_plus(direction, (h2p_point){cos(angle), sin(angle)});
        latitude += lonlat.y / (double)lines->line_count;
    }
    return (h2p_point){atan2(direction.y, direction.x) * 180 / M_PI, latitude};
}

static h2p_status join_for_all_regions(h2p_road_inputs *inputs, h2p_error *error) {
    h2p_road_lines *lines = &inputs->file.lines;
    H2P_TRY(inputs->file.is_local ? h2p_frame_local(&inputs->frame)
                                  : h2p_frame_around(middle_lonlat(lines), &inputs->frame, error));
    inputs->network = H2P_NEW(h2p_network, 1);
    H2P_NEED(inputs->network);
    H2P_TRY(join_roads(lines, inputs->frame, inputs->network, error));
    h2p_road_lines_clear(lines);
    return H2P_OK;
}

static void speed_rules_clear(h2p_speed_rules *rules) {
    h2p_speed_table_clear(&rules->table);
}

h2p_status h2p_road_inputs_read(const h2p_request *request, const h2p_settings *settings,
                                h2p_warnings *warnings, h2p_road_inputs *inputs, h2p_error *error) {
    h2p_source source = h2p_request_source(request, "roads-", 0);
    h2p_source table = h2p_request_source(request, "speeds-", 0);
    inputs->path = source.path;
    if (table.path && !settings->in_minutes) {
        return H2P_REFUSE(error, "--speeds means nothing without --minutes.");
    }
    if (!source.path) {
        return H2P_OK;
    }
    H2P_AUTO(speed_rules_clear)
    h2p_speed_rules speeds = {.limit_factor = settings->scenario.maxspeed_factor,
                              .otherwise_kph = settings->scenario.speed_kph};
    H2P_TRY(table.path ? h2p_speed_table_read(&table, warnings, &speeds.table, error) : H2P_OK);
    H2P_TRY(h2p_report_progress(&settings->workers, "Reading roads", 0, 1));
    H2P_TRY(h2p_road_file_read(&source, settings->in_minutes ? &speeds : NULL, warnings,
                               &inputs->file, error));
    return h2p_request_value(request, "by") ? join_for_all_regions(inputs, error) : H2P_OK;
}

void h2p_road_inputs_clear(h2p_road_inputs *inputs) {
    h2p_road_lines_clear(&inputs->file.lines);
    if (inputs->network) {
        h2p_network_clear(inputs->network);
    }
    free(inputs->network);
    h2p_frame_free(inputs->frame);
    *inputs = (h2p_road_inputs){0};
}

/* What one region needs in order to take its graph. */
typedef struct {
    h2p_network own_network; /* if it is the only region */
    const h2p_frame *region_frame;
    h2p_frame *network_frame;
    h2p_outside_station *stations;
    size_t station_count;
    size_t station_capacity;
} region_roads;

static void region_roads_clear(region_roads *roads) {
    h2p_network_clear(&roads->own_network);
    h2p_frame_free(roads->network_frame);
    free(roads->stations);
}

static h2p_status change_plane(const void *context, h2p_plane to, h2p_point *points, size_t count,
                               h2p_error *error) {
    const region_roads *roads = context;
    const h2p_frame *frames[] = {
        [H2P_TO_NETWORK] = roads->network_frame, [H2P_TO_REGION] = roads->region_frame};
    H2P_TRY(h2p_frame_unproject(frames[to == H2P_TO_NETWORK ? H2P_TO_REGION : H2P_TO_NETWORK],
                                points, count, error));
    return h2p_frame_project(frames[to], points, count, error);
}

/* A study may ask for the nearest station of one list, or of one type. */
static h2p_status list_outside_stations(const h2p_study_area *area, region_roads *roads) {
    enum { LISTS = 3, GROUPS_PER_LIST = H2P_STATION_GROUPS / LISTS };
    const h2p_layout *const lists[LISTS] = {&area->sites, &area->kept, &area->existing};
    for (unsigned list = 0; list < LISTS; list++) {
        for (size_t i = 0; i < lists[list]->count; i++) {
            const h2p_station *station = &lists[list]->stations[i];
            if (station->is_outside) {
                H2P_NEED(H2P_RESERVE(roads->stations, roads->station_capacity,
                                     roads->station_count + 1));
                roads->stations[roads->station_count++] =
                    (h2p_outside_station){station->at, list * GROUPS_PER_LIST + station->type};
            }
        }
    }
    return H2P_OK;
}

static h2p_status find_source(const h2p_road_inputs *inputs, const h2p_study_area *area,
                              region_roads *roads, h2p_graph_source *source, h2p_error *error) {
    H2P_TRY(list_outside_stations(area, roads));
    *source = (h2p_graph_source){.network = inputs->network ? inputs->network : &roads->own_network,
                                 .change_plane = inputs->network ? change_plane : NULL,
                                 .planes = roads,
                                 .stations = roads->stations,
                                 .station_count = roads->station_count,
                                 .takes_only_reach = inputs->network != NULL};
    return inputs->network
               ? h2p_frame_copy(inputs->frame, &roads->network_frame, error)
               : join_roads(&inputs->file.lines, roads->region_frame, &roads->own_network, error);
}

static h2p_status make_road_metric(const h2p_road_inputs *inputs, const h2p_boundary *boundary,
                                   const h2p_settings *settings, const h2p_study_area *area,
                                   h2p_outcome *outcome, h2p_metric **metric, h2p_error *error) {
    H2P_TRY(h2p_boundary_check_plane(boundary, inputs->file.is_local, inputs->path, error));
    H2P_AUTO(region_roads_clear) region_roads roads = {.region_frame = boundary->frame};
    h2p_road_setup setup = {.region = area->region,
                            .demand = area->demand,
                            .unit = settings->in_minutes ? H2P_SECONDS : H2P_METRES,
                            .file_name = inputs->path,
                            .seed = settings->seed,
                            .wants_catchments = settings->wants_layouts,
                            .workers = settings->workers};
    H2P_TRY(find_source(inputs, area, &roads, &setup.roads, error));
    H2P_TRY(h2p_road_metric_new(&setup, &outcome->warnings, metric, error));
    return h2p_json_put(outcome->results, "roads", h2p_road_metric_describe(*metric));
}

static h2p_status describe_time(const h2p_scenario *scenario, bool has_roads, json_t *results) {
    // clang-format off
    return h2p_json_put(results, "time", json_pack("{s:f, s:o*, s:o*, s:f}",
        "speed_kph", scenario->speed_kph,
        "detour", has_roads ? NULL : json_real(scenario->detour),
        "maxspeed_factor", has_roads ? json_real(scenario->maxspeed_factor) : NULL,
        "cost_per_hour", scenario->cost_per_km * scenario->speed_kph));
    // clang-format on
}

h2p_status h2p_load_roads(const h2p_road_inputs *inputs, const h2p_boundary *boundary,
                          const h2p_settings *settings, h2p_outcome *outcome,
                          h2p_loaded_roads *roads, h2p_study_area *area, h2p_error *error) {
    const h2p_scenario *scenario = &settings->scenario;
    if (inputs->path) {
        H2P_TRY(make_road_metric(inputs, boundary, settings, area, outcome, &roads->travel, error));
    } else if (settings->in_minutes) {
        double seconds_per_m = scenario->detour * H2P_S_PER_M_AT_1_KPH / scenario->speed_kph;
        H2P_TRY(h2p_timed_metric_new(area->straight, seconds_per_m, &roads->travel));
    }
    area->travel = roads->travel ? roads->travel : area->straight;
    return settings->in_minutes ? describe_time(scenario, inputs->path, outcome->results) : H2P_OK;
}

void h2p_loaded_roads_clear(h2p_loaded_roads *roads) {
    h2p_metric_free(roads->travel);
    *roads = (h2p_loaded_roads){0};
}
