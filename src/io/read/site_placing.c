/* Bringing a list's sites into a region's plane, with the checks that they belong there. */
#include "base/memory.h"
#include "io/read/site_parts.h"

/* Of the sites of one file. */
typedef struct {
    size_t count;
    size_t inside;
    size_t far;
    size_t first_far; /* its number in the file */
    double nearest_m;
} spread;

/* A village's nearest station may well be in the next town. */
static double far_m_of(const h2p_boundary *boundary) {
    double across_m = h2p_distance(boundary->region.bounds.low, boundary->region.bounds.high);
    return h2p_frame_is_local(boundary->frame) ? 10 * across_m : h2p_max(across_m, 30e3);
}

static h2p_status refuse_as_far(const h2p_site_file *file, const h2p_boundary *boundary,
                                double nearest_m, h2p_error *error) {
    const char *label = file->label.text;
    if (h2p_axis_order_fits(&file->swap, boundary, far_m_of(boundary))) {
        return H2P_REFUSE(error, "%s: every site is far from the region, and " H2P_SWAP_ADVICE,
                          label);
    }
    if (file->role.text[0] == '\0') {
        return H2P_REFUSE(error, "%s: every site is far from the region, the nearest by %.0f km",
                          label, nearest_m / H2P_M_PER_KM);
    }
    return H2P_REFUSE(
        error,
        "%s: every site is far from the region, the nearest by %.0f km; check that it "
        "is the right file, and its CRS (--%scrs)",
        label, nearest_m / H2P_M_PER_KM, file->role.text);
}

static h2p_status judge_spread(const h2p_site_file *file, const h2p_boundary *boundary,
                               spread found, h2p_warnings *warnings, h2p_error *error) {
    const char *label = file->label.text;
    if (found.count > 0 && found.far == found.count) {
        return refuse_as_far(file, boundary, found.nearest_m, error);
    }
    if (found.count > 0 && found.inside == 0 && h2p_axis_order_fits(&file->swap, boundary, 0)) {
        if (found.count >= 3) {
            return H2P_REFUSE(error, "%s: no site is in the region, and " H2P_SWAP_ADVICE, label);
        }
        h2p_warn(warnings, "%s: no site is in the region; are the coordinates swapped?", label);
    }
    /* Where most are far, the list is one of a whole country. */
    if (found.far > 0 && 2 * found.far <= found.count) {
        h2p_warn(
            warnings,
            "%s: %zu of %zu sites lie over %.3g km from the region, the first at %s %zu; check "
            "their coordinates",
            label, found.far, found.count, far_m_of(boundary) / H2P_M_PER_KM, file->counted_in,
            found.first_far);
    }
    return H2P_OK;
}

static h2p_status locate(const h2p_site_list *list, size_t site, const h2p_boundary *boundary,
                         h2p_origin origin, h2p_station *station, h2p_error *error) {
    *station = (h2p_station){.at = list->rows[list->sites[site].row].at,
                             .type = list->sites[site].type,
                             .origin = origin,
                             .row = site};
    H2P_TRY(h2p_frame_project(boundary->frame, &station->at, 1, error));
    station->is_outside = !h2p_region_covers(&boundary->region, station->at);
    return H2P_OK;
}

static h2p_status check_planes(const h2p_site_list *list, const h2p_boundary *boundary,
                               h2p_error *error) {
    for (const h2p_site_file *file = list->files; file < list->files + list->file_count; file++) {
        H2P_TRY(h2p_boundary_check_plane(boundary, file->is_local, file->label.text, error));
    }
    return H2P_OK;
}

h2p_status h2p_site_list_place(const h2p_site_list *list, const h2p_boundary *boundary,
                               h2p_origin origin, h2p_warnings *warnings, h2p_layout *layout,
                               h2p_error *error) {
    H2P_TRY(check_planes(list, boundary, error));
    for (size_t file = 0, site = 0; file < list->file_count; file++) {
        spread found = {.nearest_m = HUGE_VAL};
        for (; site < list->count && list->rows[list->sites[site].row].file == file; site++) {
            h2p_station station;
            H2P_TRY(locate(list, site, boundary, origin, &station, error));
            H2P_TRY(h2p_layout_add(layout, station));
            double away_m =
                station.is_outside ? h2p_region_distance_m(&boundary->region, station.at) : 0;
            found.count++;
            found.inside += !station.is_outside;
            found.first_far =
                found.far == 0 ? list->rows[list->sites[site].row].number : found.first_far;
            found.far += away_m > far_m_of(boundary);
            found.nearest_m = h2p_min(found.nearest_m, away_m);
        }
        /* Rows that joined an earlier file's sites show that this one is not astray. */
        bool has_twins = found.count < list->files[file].end_row - list->files[file].first_row;
        H2P_TRY(has_twins ? H2P_OK
                          : judge_spread(&list->files[file], boundary, found, warnings, error));
    }
    return H2P_OK;
}

typedef struct {
    h2p_position centre;
    double radius_m;
    double nearest_m;
    size_t nearest_file;
    double reach_m[H2P_FUELS];
} neighbourhood;

/* No point of the region is further from its nearest station than from the one nearest the centre.
   That bounds the straight line to any station that serves it, and it is stretched this much. By
   road the nearest may be across a bay, and the one that serves the region far down the coast. */
static double room_for_detours(bool by_road) {
    return by_road ? 12 : 3;
}

static h2p_status survey(const h2p_site_list *list, const h2p_boundary *boundary, h2p_origin origin,
                         bool by_road, neighbourhood *around, h2p_error *error) {
    h2p_box bounds = boundary->region.bounds;
    h2p_point centre = h2p_box_centre(bounds);
    H2P_TRY(h2p_frame_unproject(boundary->frame, &centre, 1, error));
    *around =
        (neighbourhood){.centre = h2p_position_of(centre, h2p_frame_is_local(boundary->frame)),
                        .radius_m = h2p_distance(bounds.low, bounds.high) / 2,
                        .nearest_m = HUGE_VAL,
                        .reach_m = {HUGE_VAL, HUGE_VAL}};
    for (const h2p_site *site = list->sites; site < list->sites + list->count; site++) {
        const h2p_site_row *row = &list->rows[site->row];
        double away_m = h2p_chord_m(around->centre, row->position);
        around->nearest_file = away_m < around->nearest_m ? row->file : around->nearest_file;
        around->nearest_m = h2p_min(around->nearest_m, away_m);
        bool may_close = origin == H2P_EXISTING && away_m <= 1.01 * around->radius_m;
        for (h2p_fuel fuel = 0; fuel < H2P_FUELS && !may_close; fuel++) {
            double reach_m = room_for_detours(by_road) * (away_m + 2 * around->radius_m);
            if (h2p_sells(site->type, fuel)) {
                around->reach_m[fuel] = h2p_min(around->reach_m[fuel], reach_m);
            }
        }
    }
    return H2P_OK;
}

static bool may_serve(const neighbourhood *around, const h2p_site_list *list, size_t site) {
    double away_m = h2p_chord_m(around->centre, list->rows[list->sites[site].row].position);
    bool is_in_reach = false;
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        is_in_reach |= h2p_sells(list->sites[site].type, fuel) && away_m <= around->reach_m[fuel];
    }
    return is_in_reach;
}

/* A remote region is no fault of a national list, unless the list is on another continent. */
static h2p_status judge_remoteness(const h2p_site_list *list, const h2p_boundary *boundary,
                                   const neighbourhood *around, h2p_warnings *warnings,
                                   h2p_error *error) {
    const double too_far_m = 2000e3;
    const h2p_site_file *file = &list->files[around->nearest_file];
    double away_m = around->nearest_m - around->radius_m;
    if (away_m <= far_m_of(boundary)) {
        return H2P_OK;
    }
    if (away_m > too_far_m || h2p_axis_order_fits(&file->swap, boundary, far_m_of(boundary))) {
        return refuse_as_far(file, boundary, away_m, error);
    }
    h2p_warn(warnings, "%s: the nearest station is over %.0f km from this region.",
             file->label.text, floor(away_m / H2P_M_PER_KM));
    return H2P_OK;
}

h2p_status h2p_site_list_place_nearby(const h2p_site_list *list, const h2p_boundary *boundary,
                                      h2p_origin origin, bool by_road, h2p_warnings *warnings,
                                      h2p_layout *layout, h2p_error *error) {
    H2P_TRY(check_planes(list, boundary, error));
    bool takes_neighbours = origin != H2P_CANDIDATE;
    neighbourhood around = {0};
    if (takes_neighbours) {
        H2P_TRY(survey(list, boundary, origin, by_road, &around, error));
        H2P_TRY(judge_remoteness(list, boundary, &around, warnings, error));
    }
    for (size_t site = 0; site < list->count; site++) {
        h2p_point at = list->rows[list->sites[site].row].at;
        if (takes_neighbours ? may_serve(&around, list, site)
                             : h2p_boundary_may_meet(boundary, (h2p_box){at, at})) {
            h2p_station station;
            H2P_TRY(locate(list, site, boundary, origin, &station, error));
            H2P_TRY(takes_neighbours || !station.is_outside ? h2p_layout_add(layout, station)
                                                            : H2P_OK);
        }
    }
    return H2P_OK;
}
