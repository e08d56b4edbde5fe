#include "run/loaded_area.h"

#include "base/memory.h"
#include "io/write/geojson_globe.h"
#include "run/defaults.h"

h2p_status h2p_loaded_area_outline(const h2p_inputs *inputs, size_t region, h2p_warnings *warnings,
                                   h2p_loaded_area *loaded, h2p_error *error) {
    H2P_TRY(h2p_boundary_make(inputs->boundary, region, warnings, &loaded->boundary, error));
    return h2p_load_demand(&inputs->demand, &loaded->boundary, warnings, &loaded->demand, error);
}

h2p_status h2p_loaded_area_make(const h2p_inputs *inputs, size_t region, h2p_warnings *warnings,
                                h2p_loaded_area *loaded, h2p_error *error) {
    H2P_TRY(h2p_loaded_area_outline(inputs, region, warnings, loaded, error));
    H2P_TRY(h2p_straight_metric_new(&loaded->boundary.region, &loaded->demand, &loaded->straight));
    loaded->area = (h2p_study_area){.region = &loaded->boundary.region,
                                    .frame = loaded->boundary.frame,
                                    .demand = &loaded->demand,
                                    .straight = loaded->straight,
                                    .travel = loaded->straight};
    return H2P_OK;
}

void h2p_loaded_area_clear(h2p_loaded_area *loaded) {
    h2p_layout_clear(&loaded->area.sites);
    h2p_layout_clear(&loaded->area.kept);
    h2p_layout_clear(&loaded->area.existing);
    h2p_layout_clear(&loaded->area.candidates);
    h2p_loaded_roads_clear(&loaded->roads);
    h2p_metric_free(loaded->straight);
    h2p_demand_clear(&loaded->demand);
    h2p_boundary_clear(&loaded->boundary);
    *loaded = (h2p_loaded_area){0};
}

static h2p_status describe(const h2p_loaded_area *loaded, json_t *results) {
    const h2p_region *region = &loaded->boundary.region;
    double compactness = 4 * M_PI * region->area_m2 / (region->perimeter_m * region->perimeter_m);
    H2P_TRY(h2p_json_merge(
        results, json_pack("{sO sf sf}", "boundary", loaded->boundary.description, "area_km2",
                           region->area_m2 / H2P_M2_PER_KM2, "compactness", compactness)));
    return h2p_describe_demand(&loaded->demand, results);
}

static h2p_status unproject_point(const h2p_frame *frame, json_t *point, h2p_error *error) {
    if (!json_is_object(point) || h2p_frame_is_local(frame)) {
        return H2P_OK;
    }
    h2p_point at = {h2p_json_get(point, "x"), h2p_json_get(point, "y")};
    H2P_TRY(h2p_frame_unproject(frame, &at, 1, error));
    /* About a centimetre, as in the GeoJSON, which hides the error of projecting there and back. */
    at.x = round(at.x * H2P_STEPS_PER_DEGREE) / H2P_STEPS_PER_DEGREE;
    at.y = round(at.y * H2P_STEPS_PER_DEGREE) / H2P_STEPS_PER_DEGREE;
    json_object_del(point, "x");
    json_object_del(point, "y");
    return h2p_json_merge(
        point, json_pack("{so so}", "lon", h2p_json_number(at.x), "lat", h2p_json_number(at.y)));
}

static h2p_status unproject_results(const h2p_frame *frame, json_t *results, h2p_error *error) {
    json_t *added = json_object_get(results, "added");
    for (size_t i = 0; i < json_array_size(added); i++) {
        H2P_TRY(
            unproject_point(frame, json_object_get(json_array_get(added, i), "location"), error));
    }
    json_t *service = json_object_get(results, "service");
    return unproject_point(frame, json_object_get(service, "worst_served"), error);
}

h2p_status h2p_loaded_area_study(h2p_loaded_area *loaded, const h2p_job *job,
                                 const h2p_inputs *inputs, h2p_settings *settings,
                                 h2p_outcome *outcome, h2p_error *error) {
    settings->scenario.area_km2 = loaded->boundary.region.area_m2 / H2P_M2_PER_KM2;
    H2P_TRY(h2p_warn_of_defaults(job, settings, &loaded->boundary, &outcome->warnings));
    H2P_TRY(describe(loaded, outcome->results));
    H2P_TRY(h2p_load_sites(&inputs->sites, job->request, &loaded->boundary, &outcome->warnings,
                           &loaded->area, error));
    H2P_TRY(h2p_load_roads(&inputs->roads, &loaded->boundary, settings, outcome, &loaded->roads,
                           &loaded->area, error));
    H2P_TRY(h2p_settle_neighbours(&loaded->area, &outcome->warnings, error));
    H2P_TRY(h2p_begin_study(&settings->workers));
    H2P_TRY(job->command->study(&loaded->area, settings, outcome, error));
    return unproject_results(loaded->boundary.frame, outcome->results, error);
}
