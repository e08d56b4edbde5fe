#include "problem/layout.h"

#include <stdlib.h>

#include "base/memory.h"

const char *h2p_layout_kind_name(h2p_layout_kind kind) {
    static const char *const names[] = {"hex", "square", "triangle", "random", "optimal"};
    return names[kind];
}

const char *h2p_effort_name(h2p_effort effort) {
    static const char *const names[] = {"quick", "normal", "thorough"};
    return names[effort];
}

h2p_status h2p_layout_add(h2p_layout *layout, h2p_station station) {
    H2P_NEED(H2P_RESERVE(layout->stations, layout->capacity, layout->count + 1));
    layout->stations[layout->count++] = station;
    return H2P_OK;
}

h2p_status h2p_layout_append(h2p_layout *layout, const h2p_layout *more) {
    for (size_t i = 0; i < more->count; i++) {
        H2P_TRY(h2p_layout_add(layout, more->stations[i]));
    }
    return H2P_OK;
}

static h2p_status add_as(h2p_layout *layout, h2p_station station, h2p_station_type type) {
    station.type = type;
    return h2p_layout_add(layout, station);
}

h2p_status h2p_layout_append_selling(h2p_layout *layout, const h2p_layout *more, h2p_fuel fuel) {
    for (size_t i = 0; i < more->count; i++) {
        if (h2p_sells(more->stations[i].type, fuel)) {
            H2P_TRY(add_as(layout, more->stations[i], h2p_type_selling_only(fuel)));
        }
    }
    return H2P_OK;
}

h2p_status h2p_layout_append_untyped(h2p_layout *layout, const h2p_layout *more) {
    for (size_t i = 0; i < more->count; i++) {
        H2P_TRY(add_as(layout, more->stations[i], H2P_HYDROGEN));
    }
    return H2P_OK;
}

static h2p_counts count_types(const h2p_layout *layout, bool with_outside) {
    h2p_counts counts = {{0}};
    for (size_t i = 0; i < layout->count; i++) {
        const h2p_station *station = &layout->stations[i];
        if (station->type != H2P_UNTYPED && (with_outside || !station->is_outside)) {
            counts.of[station->type]++;
        }
    }
    return counts;
}

h2p_counts h2p_layout_counts(const h2p_layout *layout) {
    return count_types(layout, true);
}

h2p_counts h2p_layout_counts_inside(const h2p_layout *layout) {
    return count_types(layout, false);
}

size_t h2p_layout_inside(const h2p_layout *layout) {
    size_t inside = 0;
    for (size_t i = 0; i < layout->count; i++) {
        inside += !layout->stations[i].is_outside;
    }
    return inside;
}

size_t h2p_layout_untyped(const h2p_layout *layout) {
    return layout->count - h2p_counts_total(h2p_layout_counts(layout));
}

void h2p_layout_number(h2p_layout *layout, size_t last_id) {
    for (size_t i = 0; i < layout->count; i++) {
        layout->stations[i].id = layout->stations[i].id ? layout->stations[i].id : ++last_id;
    }
}

static h2p_box box_of_station(const void *context, size_t item) {
    h2p_point at = ((const h2p_layout *)context)->stations[item].at;
    return (h2p_box){at, at};
}

h2p_status h2p_layout_index(const h2p_layout *layout, h2p_box_tree *tree) {
    return h2p_box_tree_build(tree, layout->count, box_of_station, layout);
}

void h2p_layout_clear(h2p_layout *layout) {
    free(layout->stations);
    *layout = (h2p_layout){0};
}

size_t h2p_layout_sites(const h2p_layout *layout, h2p_fuel fuel, h2p_point *sites,
                        size_t *stations) {
    size_t count = 0;
    for (size_t i = 0; i < layout->count; i++) {
        if (h2p_sells(layout->stations[i].type, fuel)) {
            if (stations) {
                stations[count] = i;
            }
            sites[count++] = layout->stations[i].at;
        }
    }
    return count;
}

h2p_layout_request h2p_request_for_one_fuel(const h2p_layout_request *request, h2p_fuel fuel) {
    h2p_layout_request alone = {.kind = request->kind,
                                .effort = request->effort,
                                .is_brief = request->is_brief,
                                .seed = request->seed,
                                .workers = request->workers};
    alone.counts.of[h2p_type_selling_only(fuel)] = h2p_counts_selling(request->counts, fuel);
    alone.fuel_weight[fuel] = request->fuel_weight[fuel];
    return alone;
}
