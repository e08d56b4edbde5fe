#include "run/load_sites.h"

#include "base/memory.h"

static const struct {
    const char *option;
    const char *role;
} list_names[H2P_ORIGINS] = {[H2P_GIVEN] = {"sites", "sites-"},
                             [H2P_KEPT] = {"keep", "keep-"},
                             [H2P_EXISTING] = {"existing", "existing-"},
                             [H2P_CANDIDATE] = {"candidates", "candidates-"}};

static h2p_layout *layout_of(h2p_study_area *area, h2p_origin origin) {
    h2p_layout *const layouts[H2P_ORIGINS] = {[H2P_GIVEN] = &area->sites,
                                              [H2P_KEPT] = &area->kept,
                                              [H2P_EXISTING] = &area->existing,
                                              [H2P_CANDIDATE] = &area->candidates};
    return layouts[origin];
}

h2p_status h2p_site_inputs_read(const h2p_request *request, h2p_warnings *warnings,
                                h2p_site_inputs *inputs, h2p_error *error) {
    for (h2p_origin origin = H2P_GIVEN; origin < H2P_ORIGINS; origin++) {
        const char *option = list_names[origin].option;
        for (size_t i = 0; i < h2p_request_count(request, option); i++) {
            h2p_source source = h2p_request_source(request, list_names[origin].role, i);
            H2P_TRY(h2p_site_list_read(&source, h2p_request_path_at(request, option, i).type,
                                       warnings, &inputs->of[origin], error));
        }
    }
    return H2P_OK;
}

void h2p_site_inputs_clear(h2p_site_inputs *inputs) {
    for (h2p_origin origin = H2P_GIVEN; origin < H2P_ORIGINS; origin++) {
        h2p_site_list_free(inputs->of[origin]);
    }
    *inputs = (h2p_site_inputs){0};
}

static void assume_type(h2p_study_area *area, h2p_origin origin, h2p_station_type type,
                        h2p_warnings *warnings) {
    h2p_layout *layout = layout_of(area, origin);
    if (h2p_layout_untyped(layout) > 0) {
        h2p_warn(warnings,
                 "The stations of --%s that have no type are taken to be %s stations. To say what "
                 "they are, write gas=FILE, hybrid=FILE or hydrogen=FILE, or give each a field "
                 "`type` with one of those words.",
                 list_names[origin].option, h2p_station_type_name(type));
    }
    for (size_t i = 0; i < layout->count; i++) {
        layout->stations[i].type =
            layout->stations[i].type == H2P_UNTYPED ? type : layout->stations[i].type;
    }
}

/* A station that is in both lists is kept, and sells what either list says. */
static h2p_status join_existing_to_kept(h2p_study_area *area, h2p_warnings *warnings) {
    H2P_AUTO(h2p_box_tree_clear) h2p_box_tree tree = {0};
    H2P_TRY(h2p_layout_index(&area->kept, &tree));
    size_t left = 0;
    for (size_t i = 0; i < area->existing.count; i++) {
        h2p_station station = area->existing.stations[i];
        h2p_neighbour nearest = {0, HUGE_VAL};
        h2p_box_tree_nearest(&tree, station.at, NULL, NULL, 1, &nearest);
        if (sqrt(nearest.distance_squared) <= H2P_SAME_SITE_M) {
            h2p_station *kept = &area->kept.stations[nearest.item];
            kept->type = h2p_type_of_both(kept->type, station.type);
        } else {
            area->existing.stations[left++] = station;
        }
    }
    if (left < area->existing.count) {
        h2p_warn(warnings, "%zu of the stations of --existing are also in --keep, and are kept.",
                 area->existing.count - left);
    }
    area->existing.count = left;
    return H2P_OK;
}

static h2p_status place_list(const h2p_site_list *list, h2p_origin origin, bool by_road,
                             const h2p_boundary *boundary, h2p_warnings *warnings,
                             h2p_study_area *area, h2p_error *error) {
    h2p_layout *layout = layout_of(area, origin);
    area->lists.of[origin] = list;
    H2P_TRY(
        area->is_one_of_many
            ? h2p_site_list_place_nearby(list, boundary, origin, by_road, warnings, layout, error)
            : h2p_site_list_place(list, boundary, origin, warnings, layout, error));
    if (origin != H2P_CANDIDATE) {
        for (size_t i = 0; i < layout->count; i++) {
            layout->stations[i].id = area->last_id + layout->stations[i].row + 1;
        }
        area->last_id += h2p_site_list_count(list);
    }
    return H2P_OK;
}

h2p_status h2p_load_sites(const h2p_site_inputs *inputs, const h2p_request *request,
                          const h2p_boundary *boundary, h2p_warnings *warnings,
                          h2p_study_area *area, h2p_error *error) {
    area->is_one_of_many = h2p_request_value(request, "by") != NULL;
    bool by_road = h2p_request_value(request, "roads") != NULL;
    for (h2p_origin origin = H2P_GIVEN; origin < H2P_ORIGINS; origin++) {
        if (inputs->of[origin]) {
            H2P_TRY(
                place_list(inputs->of[origin], origin, by_road, boundary, warnings, area, error));
        }
    }
    /* To a study, no candidates would mean that stations may go anywhere. */
    if (inputs->of[H2P_CANDIDATE] && area->candidates.count == 0) {
        return H2P_REFUSE(error, "%s: none of its sites is in this region",
                          h2p_request_path_at(request, "candidates", 0).path);
    }
    H2P_TRY(area->existing.count > 0 ? join_existing_to_kept(area, warnings) : H2P_OK);
    if (request->command->plans_each_fuel) {
        assume_type(area, H2P_KEPT, H2P_HYDROGEN, warnings);
        assume_type(area, H2P_EXISTING, H2P_GAS, warnings);
    }
    return H2P_OK;
}

static h2p_status mark_serving(const h2p_metric *metric, const h2p_layout *layout, bool *serves,
                               h2p_error *error) {
    H2P_AUTO_FREE h2p_cell *cells = H2P_NEW(h2p_cell, layout->count);
    H2P_NEED(cells);
    bool is_untyped = h2p_layout_untyped(layout) == layout->count;
    for (h2p_fuel fuel = is_untyped ? H2P_HYDROGEN_FUEL : H2P_GAS_FUEL; fuel < H2P_FUELS; fuel++) {
        if (h2p_layout_untyped(layout) + h2p_counts_selling(h2p_layout_counts(layout), fuel) == 0) {
            continue;
        }
        h2p_score score;
        H2P_TRY(h2p_assign_reachable(metric, layout, fuel, &score, cells, error));
        for (size_t i = 0; i < layout->count; i++) {
            serves[i] |= cells[i].demand > 0;
        }
    }
    return H2P_OK;
}

/* More stations only take demand away, so one that is idle beside those that stay for good is idle
   in every plan. */
static h2p_status drop_idle_neighbours(const h2p_study_area *area, h2p_layout *layout,
                                       h2p_error *error) {
    H2P_AUTO(h2p_layout_clear) h2p_layout staying = {0};
    for (size_t i = 0; i < layout->count; i++) {
        h2p_station station = layout->stations[i];
        bool stays = station.is_outside || station.origin != H2P_EXISTING;
        H2P_TRY(stays ? h2p_layout_add(&staying, station) : H2P_OK);
    }
    H2P_AUTO_FREE bool *serves = H2P_NEW(bool, staying.count);
    H2P_NEED(serves);
    H2P_TRY(mark_serving(area->straight, &staying, serves, error));
    H2P_TRY(h2p_has_travel_figures(area) ? mark_serving(area->travel, &staying, serves, error)
                                         : H2P_OK);
    size_t left = 0;
    for (size_t i = 0, place = 0; i < layout->count; i++) {
        h2p_station station = layout->stations[i];
        if (!station.is_outside || serves[place]) {
            layout->stations[left++] = station;
        }
        place += station.is_outside || station.origin != H2P_EXISTING;
    }
    layout->count = left;
    return H2P_OK;
}

h2p_status h2p_settle_neighbours(h2p_study_area *area, h2p_warnings *warnings, h2p_error *error) {
    for (h2p_origin origin = H2P_GIVEN; origin < H2P_CANDIDATE; origin++) {
        h2p_layout *layout = layout_of(area, origin);
        size_t inside = h2p_layout_inside(layout);
        if (inside < layout->count && area->is_one_of_many) {
            H2P_TRY(drop_idle_neighbours(area, layout, error));
        } else if (inside < layout->count) {
            h2p_warn(warnings,
                     "Of the %zu stations of --%s, the region has %zu. Those outside it serve any "
                     "demand that is nearest to them, but are not in the region's count of "
                     "stations or its costs.",
                     layout->count, list_names[origin].option, inside);
        }
    }
    return H2P_OK;
}
