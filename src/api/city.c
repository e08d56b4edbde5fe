#include <stdlib.h>
#include <string.h>

#include "api/api.h"
#include "base/limits.h"
#include "base/memory.h"
#include "distance/evaluate.h"
#include "request/choices.h"
#include "run/loaded_area.h"
#include "run/results.h"

struct h2p_city {
    h2p_loaded_area loaded;
    h2p_warnings warnings;
};

static h2p_status read_city(const h2p_source *source, h2p_city *city, h2p_error *error) {
    H2P_NEED(city);
    H2P_AUTO(h2p_warnings_clear) h2p_warnings warnings = {0};
    H2P_AUTO(h2p_inputs_clear) h2p_inputs inputs = {0};
    H2P_TRY(h2p_boundary_file_read(source, NULL, NULL, &warnings, &inputs.boundary, error));
    H2P_TRY(h2p_loaded_area_make(&inputs, 0, &warnings, &city->loaded, error));
    h2p_add_printable_warnings(&city->warnings, &warnings);
    return city->warnings.failed ? H2P_NO_MEMORY : H2P_OK;
}

h2p_status h2p_city_read(const char *path, const char *layer, const char *where, const char *crs,
                         h2p_city **city, h2p_error *error) {
    H2P_USE_C_LOCALE();
    h2p_error inner = {""};
    h2p_source source = {.path = path, .role = "", .layer = layer, .where = where, .crs = crs};
    *city = H2P_NEW(h2p_city, 1);
    h2p_status status = read_city(&source, *city, &inner);
    if (status != H2P_OK) {
        h2p_city_free(*city);
        *city = NULL;
    }
    return h2p_api_return(status, &inner, error);
}

void h2p_city_free(h2p_city *city) {
    if (city) {
        h2p_loaded_area_clear(&city->loaded);
        h2p_warnings_clear(&city->warnings);
        free(city);
    }
}

double h2p_city_area_km2(const h2p_city *city) {
    return city->loaded.boundary.region.area_m2 / H2P_M2_PER_KM2;
}

const char *h2p_city_warning(const h2p_city *city, size_t index) {
    return h2p_warning_at(&city->warnings, index);
}

static h2p_status check_count(size_t count, h2p_error *error) {
    if (count < 1 || count > H2P_MAX_STATIONS) {
        return H2P_REFUSE(error, "there must be from 1 to %zu stations, not %zu.", H2P_MAX_STATIONS,
                          count);
    }
    return H2P_OK;
}

static h2p_status check_coordinates(const h2p_frame *frame, const h2p_point *stations, size_t count,
                                    h2p_error *error) {
    h2p_point most = h2p_frame_is_local(frame) ? (h2p_point){1e9, 1e9} : (h2p_point){360, 90};
    for (size_t i = 0; i < count; i++) {
        if (!(fabs(stations[i].x) <= most.x && fabs(stations[i].y) <= most.y)) {
            return H2P_REFUSE(
                error, "station %zu, at x = %g and y = %g, is no place. Are x and y swapped?",
                i + 1, stations[i].x, stations[i].y);
        }
    }
    return H2P_OK;
}

static h2p_status evaluate(const h2p_city *city, const h2p_point *stations, size_t count,
                           h2p_nearness *nearness, h2p_error *error) {
    const h2p_frame *frame = city->loaded.boundary.frame;
    H2P_TRY(check_count(count, error));
    H2P_TRY(check_coordinates(frame, stations, count, error));
    H2P_AUTO(h2p_site_inputs_clear) h2p_site_inputs lists = {0};
    H2P_AUTO(h2p_layout_clear) h2p_layout layout = {0};
    H2P_TRY(h2p_site_list_of_points(stations, count, h2p_frame_is_local(frame), "the stations",
                                    &lists.of[H2P_GIVEN]));
    H2P_TRY(h2p_site_list_place(lists.of[H2P_GIVEN], &city->loaded.boundary, H2P_GIVEN, NULL,
                                &layout, error));
    h2p_score score;
    H2P_TRY(h2p_score_fuel(city->loaded.straight, &layout, H2P_HYDROGEN_FUEL, &score, error));
    double mean_km = score.mean_cost / H2P_M_PER_KM;
    *nearness = (h2p_nearness){
        mean_km, score.max_cost / H2P_M_PER_KM,
        h2p_kappa_of(mean_km, city->loaded.boundary.region.area_m2, h2p_layout_inside(&layout))};
    return H2P_OK;
}

h2p_status h2p_city_evaluate(h2p_city *city, const h2p_point *stations, size_t count,
                             h2p_nearness *nearness, h2p_error *error) {
    H2P_USE_C_LOCALE();
    h2p_error inner = {""};
    return h2p_api_return(evaluate(city, stations, count, nearness, &inner), &inner, error);
}

static h2p_status place(const h2p_city *city, const char *layout, uint64_t seed,
                        h2p_point *stations, size_t count, h2p_error *error) {
    size_t chosen = 0;
    H2P_TRY(h2p_choice_find("layout", h2p_layout_choice, layout, &chosen, error));
    H2P_TRY(check_count(count, error));
    h2p_layout_kind kind = (h2p_layout_kind)chosen;
    h2p_settings settings = {.scenario = h2p_scenario_default(),
                             .layouts = &kind,
                             .layout_count = 1,
                             .station_counts = &count,
                             .station_count_count = 1,
                             .effort = H2P_NORMAL,
                             .seed = seed,
                             .wants_layouts = true,
                             .workers = {.threads = h2p_available_threads()}};
    settings.scenario.area_km2 = h2p_city_area_km2(city);
    H2P_AUTO(h2p_outcome_clear) h2p_outcome outcome = {.results = json_object()};
    H2P_NEED(outcome.results);
    H2P_TRY(h2p_study_place(&city->loaded.area, &settings, &outcome, error));
    for (size_t i = 0; i < count; i++) {
        stations[i] = outcome.served[0].layout.stations[i].at;
    }
    return h2p_frame_unproject(city->loaded.boundary.frame, stations, count, error);
}

h2p_status h2p_city_place(h2p_city *city, const char *layout, uint64_t seed, h2p_point *stations,
                          size_t count, h2p_error *error) {
    H2P_USE_C_LOCALE();
    h2p_error inner = {""};
    return h2p_api_return(place(city, layout, seed, stations, count, &inner), &inner, error);
}
