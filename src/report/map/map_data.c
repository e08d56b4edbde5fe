#include "report/map/map_data.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/random.h"

const h2p_served_layout *h2p_layout_of_row(const h2p_report *report, const json_t *row) {
    const char *file = h2p_string_at(row, "stations_file");
    for (size_t i = 0; i < report->served_count; i++) {
        if (strcmp(report->served[i].stations_file, file) == 0) {
            return &report->served[i];
        }
    }
    return NULL;
}

/* By way of space, so that it is right across the antimeridian and round a pole. */
static h2p_point mean_lonlat(const h2p_point *points, size_t count) {
    const double radians = M_PI / 180;
    h2p_point equatorial = {0};
    double polar = 0;
    for (size_t i = 0; i < count; i++) {
        h2p_point angles = h2p_scaled(points[i], radians);
        equatorial = h2p_plus(equatorial,
                              h2p_scaled((h2p_point){cos(angles.x), sin(angles.x)}, cos(angles.y)));
        polar += sin(angles.y);
    }
    return (h2p_point){atan2(equatorial.y, equatorial.x) / radians,
                       atan2(polar, hypot(equatorial.x, equatorial.y)) / radians};
}

static h2p_status project_regions(h2p_polygons *regions, h2p_error *error) {
    h2p_frame *frame = NULL;
    H2P_TRY(h2p_frame_around(mean_lonlat(regions->points, regions->point_count), &frame, error));
    h2p_status status = h2p_frame_project(frame, regions->points, regions->point_count, NULL);
    h2p_frame_free(frame);
    if (status == H2P_BAD_INPUT) {
        /* No one plane holds regions on opposite sides of the earth. The tables do not need it. */
        h2p_polygons_clear(regions);
        return H2P_OK;
    }
    return status;
}

static h2p_status set_regions(h2p_map_data *map_data, h2p_error *error) {
    const json_t *results = map_data->report->results;
    map_data->summaries = map_data->report->region_summaries;
    H2P_TRY(h2p_polygons_append(&map_data->regions, map_data->report->region_outlines, 0));
    if (map_data->regions.ring_count > 0 &&
        strcasecmp(h2p_string_at(results, "inputs.boundary.crs"), "local") != 0) {
        H2P_TRY(project_regions(&map_data->regions, error));
    }
    const h2p_presenter *presenter = map_data->report->presenter;
    h2p_column shading = presenter->shading ? presenter->shading(map_data->summaries)
                                            : (h2p_column){.title = "Stations", .path = "stations"};
    map_data->region_key = shading.path;
    map_data->region_legend = h2p_word_of("%s", shading.title);
    map_data->region_scale =
        h2p_wants_miles(results) ? h2p_label_in_miles(map_data->region_legend.text) : 1;
    map_data->outline = map_data->regions.ring_count > 0 ? &map_data->regions : NULL;
    map_data->bounds = h2p_box_around(map_data->regions.points, map_data->regions.point_count);
    return h2p_districts_name(&map_data->regions, map_data->summaries, &map_data->districts);
}

static h2p_status find_worst_spot(h2p_map_data *map_data, h2p_error *error) {
    const json_t *spot = h2p_at(map_data->report->results, "service.worst_served");
    bool is_lonlat = h2p_at(spot, "lon") != NULL;
    map_data->worst_spot = (h2p_point){h2p_json_get(spot, is_lonlat ? "lon" : "x"),
                                       h2p_json_get(spot, is_lonlat ? "lat" : "y")};
    map_data->has_worst_spot = isfinite(map_data->worst_spot.x + map_data->worst_spot.y);
    return is_lonlat ? h2p_frame_project(map_data->report->boundary->frame, &map_data->worst_spot,
                                         1, error)
                     : H2P_OK;
}

/* A station outside the region is in view if it serves some of it. */
static h2p_box with_stations_in_use(h2p_box bounds, const h2p_served_layout *served) {
    for (size_t i = 0; served && i < served->layout.count; i++) {
        bounds = h2p_station_load(served, i) > 0
                     ? h2p_box_with(bounds, served->layout.stations[i].at)
                     : bounds;
    }
    return bounds;
}

h2p_status h2p_map_data_make(const h2p_report *report, h2p_map_data *map_data, h2p_error *error) {
    *map_data = (h2p_map_data){.report = report};
    if (report->region_summaries) {
        return set_regions(map_data, error);
    }
    if (!report->boundary) {
        return H2P_OK;
    }
    const char *key = report->presenter->layout_rows;
    const json_t *rows = key ? h2p_at(report->results, key) : NULL;
    if (h2p_at(rows, "0.stations_file")) {
        /* A plan over time is shown from its start. */
        map_data->leading_row = h2p_at(rows, "0.year")
                                    ? h2p_at(rows, "0")
                                    : report->presenter->leading_row(report->results);
        map_data->leading_layout = h2p_layout_of_row(report, map_data->leading_row);
    } else if (report->served_count > 0) {
        map_data->leading_layout = report->served;
    }
    map_data->outline = &report->boundary->region.outline;
    map_data->bounds =
        with_stations_in_use(report->boundary->region.bounds, map_data->leading_layout);
    if (report->boundary_file) {
        H2P_TRY(h2p_districts_find(report->boundary_file, report->boundary->frame,
                                   &map_data->districts, error));
    }
    return find_worst_spot(map_data, error);
}

void h2p_map_data_clear(h2p_map_data *map_data) {
    h2p_districts_clear(&map_data->districts);
    h2p_polygons_clear(&map_data->regions);
    *map_data = (h2p_map_data){0};
}

static h2p_status choose_shades(h2p_shaded *shaded, size_t count) {
    H2P_AUTO_FREE double *scratch = H2P_NEW(double, count);
    H2P_NEED(scratch);
    memcpy(scratch, shaded->values, count * sizeof *scratch);
    shaded->shades = h2p_shades_for(scratch, count);
    return H2P_OK;
}

h2p_status h2p_shade_catchments(const h2p_map_data *map_data, const h2p_served_layout *served,
                                h2p_fuel fuel, h2p_shaded *shaded) {
    shaded->shapes = &served->service[fuel].catchments;
    shaded->legend = h2p_word_of("Mean %s%s to %s (%s)", served->in_minutes ? "time" : "distance",
                                 served->by_road ? " by road" : "",
                                 served->has_types ? h2p_fuel_name(fuel) : "the station",
                                 served->in_minutes ? "minutes" : "km");
    double scale =
        h2p_wants_miles(map_data->report->results) ? h2p_label_in_miles(shaded->legend.text) : 1;
    shaded->values = H2P_NEW(double, served->layout.count);
    H2P_NEED(shaded->values);
    for (size_t i = 0; i < served->layout.count; i++) {
        shaded->values[i] =
            h2p_station_serves(served, fuel, i)
                ? scale * h2p_served_figure(served, served->service[fuel].cells[i].mean_cost)
                : (double)NAN;
    }
    return choose_shades(shaded, served->layout.count);
}

h2p_status h2p_shade_regions(const h2p_map_data *map_data, h2p_shaded *shaded) {
    size_t count = json_array_size(map_data->summaries);
    shaded->shapes = &map_data->regions;
    shaded->legend = map_data->region_legend;
    shaded->values = H2P_NEW(double, count);
    H2P_NEED(shaded->values);
    for (size_t i = 0; i < count; i++) {
        shaded->values[i] =
            map_data->region_scale *
            h2p_json_get(json_array_get(map_data->summaries, i), map_data->region_key);
    }
    return choose_shades(shaded, count);
}

void h2p_shaded_clear(h2p_shaded *shaded) {
    free(shaded->values);
    *shaded = (h2p_shaded){0};
}

bool h2p_station_is_shown(const h2p_served_layout *served, size_t station, size_t most) {
    h2p_random random = {station};
    return served->layout.stations[station].origin == H2P_KEPT
               ? served->layout.count <= most || station < most
               : h2p_random_below(&random, served->layout.count) < most;
}
