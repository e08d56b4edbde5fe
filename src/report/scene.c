#include "report/scene.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/random.h"

const h2p_plan *h2p_plan_of_row(const h2p_report *report, const json_t *row) {
    const char *file = h2p_string_at(row, "stations_file");
    for (size_t i = 0; i < report->plan_count; i++) {
        if (strcmp(report->plans[i].stations_file, file) == 0) {
            return &report->plans[i];
        }
    }
    return NULL;
}

static h2p_status add_polygon(h2p_polygons *regions, const json_t *rings, size_t owner) {
    for (size_t r = 0; r < json_array_size(rings); r++) {
        const json_t *ring = json_array_get(rings, r);
        H2P_AUTO_FREE h2p_point *points = H2P_NEW(h2p_point, json_array_size(ring));
        H2P_NEED(points);
        for (size_t i = 0; i < json_array_size(ring); i++) {
            const json_t *position = json_array_get(ring, i);
            points[i] = (h2p_point){json_number_value(json_array_get(position, 0)),
                                    json_number_value(json_array_get(position, 1))};
        }
        H2P_TRY(h2p_polygons_add_ring(regions, points, json_array_size(ring), owner, r > 0));
    }
    return H2P_OK;
}

static h2p_status read_regions(h2p_scene *scene) {
    json_auto_t *places = json_object();
    for (size_t i = 0; i < json_array_size(scene->summaries); i++) {
        H2P_TRY(h2p_json_put(places, h2p_string_at(json_array_get(scene->summaries, i), "name"),
                             json_integer((json_int_t)i)));
    }
    const json_t *features = h2p_at(scene->report->regions_geojson, "features");
    for (size_t f = 0; f < json_array_size(features); f++) {
        const json_t *feature = json_array_get(features, f);
        const json_t *place = json_object_get(places, h2p_string_at(feature, "properties.name"));
        const json_t *polygons = h2p_at(feature, "geometry.coordinates");
        for (size_t p = 0; place && p < json_array_size(polygons); p++) {
            H2P_TRY(add_polygon(&scene->regions, json_array_get(polygons, p),
                                (size_t)json_integer_value(place)));
        }
    }
    return H2P_OK;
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

static h2p_status set_regions(h2p_scene *scene, h2p_error *error) {
    const json_t *results = scene->report->results;
    scene->summaries = h2p_region_summaries(results);
    H2P_NEED(scene->summaries);
    H2P_TRY(read_regions(scene));
    if (scene->regions.ring_count > 0 &&
        strcasecmp(h2p_string_at(results, "inputs.boundary.crs"), "local") != 0) {
        H2P_TRY(project_regions(&scene->regions, error));
    }
    bool has_kappa = isfinite(h2p_range_of(scene->summaries, "kappa").low);
    scene->region_key = has_kappa ? "kappa" : "stations";
    scene->region_legend = has_kappa ? "Measured κ" : "Stations";
    scene->outline = scene->regions.ring_count > 0 ? &scene->regions : NULL;
    scene->bounds = h2p_box_around(scene->regions.points, scene->regions.point_count);
    return H2P_OK;
}

static h2p_status find_worst_spot(h2p_scene *scene, h2p_error *error) {
    const json_t *spot = h2p_at(scene->report->results, "service.worst_served");
    bool is_lonlat = h2p_at(spot, "lon") != NULL;
    scene->worst_spot = (h2p_point){h2p_json_get(spot, is_lonlat ? "lon" : "x"),
                                    h2p_json_get(spot, is_lonlat ? "lat" : "y")};
    scene->has_worst_spot = isfinite(scene->worst_spot.x + scene->worst_spot.y);
    return is_lonlat
               ? h2p_frame_project(scene->report->boundary->frame, &scene->worst_spot, 1, error)
               : H2P_OK;
}

/* A station outside the region is in view if it serves some of it. */
static h2p_box with_stations_in_use(h2p_box bounds, const h2p_plan *plan) {
    for (size_t i = 0; plan && i < plan->layout.count; i++) {
        bounds =
            h2p_plan_load(plan, i) > 0 ? h2p_box_with(bounds, plan->layout.stations[i].at) : bounds;
    }
    return bounds;
}

h2p_status h2p_scene_make(const h2p_report *report, h2p_scene *scene, h2p_error *error) {
    *scene = (h2p_scene){.report = report};
    if (h2p_result_kind_of(report->results) == H2P_OF_REGIONS) {
        return set_regions(scene, error);
    }
    if (!report->boundary) {
        return H2P_OK;
    }
    if (h2p_result_kind_of(report->results) == H2P_OF_SIMULATE) {
        const json_t *rows = h2p_at(report->results, "rows");
        scene->leading_row = json_array_get(rows, h2p_leading_row(rows, H2P_LEADING_SHARE));
        scene->leading_plan = h2p_plan_of_row(report, scene->leading_row);
    } else if (report->plan_count > 0) {
        scene->leading_plan = report->plans;
    }
    scene->outline = &report->boundary->region.outline;
    scene->bounds = with_stations_in_use(report->boundary->region.bounds, scene->leading_plan);
    return find_worst_spot(scene, error);
}

void h2p_scene_clear(h2p_scene *scene) {
    h2p_polygons_clear(&scene->regions);
    json_decref(scene->summaries);
    *scene = (h2p_scene){0};
}

static h2p_status choose_shades(h2p_shaded *shaded, size_t count) {
    H2P_AUTO_FREE double *scratch = H2P_NEW(double, count);
    H2P_NEED(scratch);
    memcpy(scratch, shaded->values, count * sizeof *scratch);
    shaded->shades = h2p_shades_for(scratch, count);
    return H2P_OK;
}

h2p_status h2p_shade_catchments(const h2p_plan *plan, h2p_fuel fuel, h2p_shaded *shaded) {
    shaded->shapes = &plan->service[fuel].catchments;
    shaded->legend = h2p_word_of("Mean distance%s to %s (km)", plan->by_road ? " by road" : "",
                                 plan->has_types ? h2p_fuel_name(fuel) : "the station");
    shaded->values = H2P_NEW(double, plan->layout.count);
    H2P_NEED(shaded->values);
    for (size_t i = 0; i < plan->layout.count; i++) {
        shaded->values[i] = h2p_plan_serves(plan, fuel, i)
                                ? plan->service[fuel].cells[i].mean_distance_m / H2P_M_PER_KM
                                : (double)NAN;
    }
    return choose_shades(shaded, plan->layout.count);
}

h2p_status h2p_shade_regions(const h2p_scene *scene, h2p_shaded *shaded) {
    size_t count = json_array_size(scene->summaries);
    shaded->shapes = &scene->regions;
    shaded->legend = h2p_word_of("%s", scene->region_legend);
    shaded->values = H2P_NEW(double, count);
    H2P_NEED(shaded->values);
    for (size_t i = 0; i < count; i++) {
        shaded->values[i] = h2p_json_get(json_array_get(scene->summaries, i), scene->region_key);
    }
    return choose_shades(shaded, count);
}

void h2p_shaded_clear(h2p_shaded *shaded) {
    free(shaded->values);
    *shaded = (h2p_shaded){0};
}

bool h2p_station_is_shown(const h2p_plan *plan, size_t station, size_t most) {
    h2p_random random = {station};
    return plan->layout.stations[station].origin == H2P_KEPT
               ? plan->layout.count <= most || station < most
               : h2p_random_below(&random, plan->layout.count) < most;
}
