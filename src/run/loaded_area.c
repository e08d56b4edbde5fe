#include "run/loaded_area.h"

#include "base/memory.h"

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
                                    .demand = &loaded->demand,
                                    .straight = loaded->straight,
                                    .travel = loaded->straight};
    return H2P_OK;
}

void h2p_loaded_area_clear(h2p_loaded_area *loaded) {
    h2p_layout_clear(&loaded->area.sites);
    h2p_layout_clear(&loaded->area.kept);
    h2p_layout_clear(&loaded->area.candidates);
    h2p_loaded_roads_clear(&loaded->roads);
    h2p_metric_free(loaded->straight);
    h2p_demand_clear(&loaded->demand);
    h2p_boundary_clear(&loaded->boundary);
    *loaded = (h2p_loaded_area){0};
}

static h2p_status add_stations(h2p_loaded_area *loaded, const h2p_request *request,
                               const h2p_inputs *inputs, h2p_warnings *warnings, h2p_error *error) {
    h2p_study_area *area = &loaded->area;
    h2p_layout *const layouts[] = {
        [H2P_GIVEN] = &area->sites, [H2P_KEPT] = &area->kept, [H2P_CANDIDATE] = &area->candidates};
    bool is_one_of_many = h2p_request_value(request, "by") != NULL;
    for (h2p_origin origin = H2P_GIVEN; origin <= H2P_CANDIDATE; origin++) {
        if (!inputs->sites[origin]) {
            continue;
        }
        H2P_TRY(h2p_site_file_place(inputs->sites[origin], &loaded->boundary, origin,
                                    is_one_of_many, warnings, layouts[origin], error));
        /* To a study, no candidates would mean that stations may go anywhere. */
        if (origin != H2P_KEPT && layouts[origin]->count == 0) {
            return H2P_REFUSE(error, "%s: none of its sites is in this region",
                              h2p_request_source(request, h2p_origin_role(origin), 0).path);
        }
    }
    area->sites_have_types =
        area->sites.count > 0 && h2p_site_file_has_types(inputs->sites[H2P_GIVEN]);
    area->kept_have_types =
        area->kept.count > 0 && h2p_site_file_has_types(inputs->sites[H2P_KEPT]);
    return H2P_OK;
}

static h2p_status describe(const h2p_loaded_area *loaded, json_t *results) {
    const h2p_region *region = &loaded->boundary.region;
    double compactness = 4 * M_PI * region->area_m2 / (region->perimeter_m * region->perimeter_m);
    H2P_TRY(h2p_json_merge(
        results, json_pack("{sO sf sf}", "boundary", loaded->boundary.description, "area_km2",
                           region->area_m2 / H2P_M2_PER_KM2, "compactness", compactness)));
    return h2p_describe_demand(&loaded->demand, results);
}

static h2p_status unproject_worst_served(const h2p_frame *frame, json_t *results,
                                         h2p_error *error) {
    json_t *service = json_object_get(results, "service");
    json_t *worst = json_object_get(service, "worst_served");
    if (!json_is_object(worst) || h2p_frame_is_local(frame)) {
        return H2P_OK;
    }
    h2p_point at = {h2p_json_get(worst, "x"), h2p_json_get(worst, "y")};
    H2P_TRY(h2p_frame_unproject(frame, &at, 1, error));
    json_object_del(worst, "x");
    json_object_del(worst, "y");
    return h2p_json_merge(
        worst, json_pack("{so so}", "lon", h2p_json_number(at.x), "lat", h2p_json_number(at.y)));
}

h2p_status h2p_loaded_area_study(h2p_loaded_area *loaded, const h2p_request *request,
                                 const h2p_inputs *inputs, h2p_settings *settings,
                                 h2p_outcome *outcome, h2p_error *error) {
    settings->scenario.area_km2 = loaded->boundary.region.area_m2 / H2P_M2_PER_KM2;
    H2P_TRY(describe(loaded, outcome->results));
    H2P_TRY(add_stations(loaded, request, inputs, &outcome->warnings, error));
    H2P_TRY(h2p_load_roads(&inputs->roads, &loaded->boundary, settings, outcome, &loaded->roads,
                           &loaded->area, error));
    H2P_TRY(request->command->study(&loaded->area, settings, outcome, error));
    return unproject_worst_served(loaded->boundary.frame, outcome->results, error);
}
