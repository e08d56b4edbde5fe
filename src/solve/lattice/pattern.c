#include "solve/lattice/pattern.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/random.h"
#include "solve/lattice/lattice.h"
#include "solve/lattice/matching.h"
#include "solve/lattice/sharing.h"

typedef struct {
    h2p_point *sites;
    bool *is_used;
    size_t count;
} fuel_pattern;

static void fuel_pattern_clear(fuel_pattern *pattern) {
    free(pattern->sites);
    free(pattern->is_used);
}

static h2p_status make_way_for_kept(fuel_pattern *pattern, const h2p_layout *kept, h2p_fuel fuel) {
    H2P_AUTO_FREE h2p_point *standing = H2P_NEW(h2p_point, kept->count);
    H2P_AUTO_FREE size_t *replaced = H2P_NEW(size_t, kept->count);
    H2P_NEED(standing && replaced);
    size_t count = 0;
    for (size_t i = 0; i < kept->count; i++) {
        if (h2p_sells(kept->stations[i].type, fuel) && !kept->stations[i].is_outside) {
            standing[count++] = kept->stations[i].at;
        }
    }
    H2P_TRY(h2p_match_points(standing, count, pattern->sites, pattern->count, replaced));
    for (size_t i = 0; i < count; i++) {
        pattern->is_used[replaced[i]] = true;
    }
    size_t left = 0;
    for (size_t i = 0; i < pattern->count; i++) {
        if (!pattern->is_used[i]) {
            pattern->sites[left++] = pattern->sites[i];
        }
        pattern->is_used[i] = false;
    }
    pattern->count = left;
    return H2P_OK;
}

static h2p_status draw_fuel(const h2p_layout_request *request, h2p_pattern_fn draw,
                            const void *context, h2p_fuel fuel, fuel_pattern *pattern) {
    size_t outside = h2p_counts_selling(h2p_layout_counts(request->kept), fuel) -
                     h2p_counts_selling(h2p_layout_counts_inside(request->kept), fuel);
    pattern->count = h2p_counts_selling(request->counts, fuel) - outside;
    pattern->sites = H2P_NEW(h2p_point, pattern->count);
    pattern->is_used = H2P_NEW(bool, pattern->count);
    H2P_NEED(pattern->sites && pattern->is_used);
    if (pattern->count == 0) {
        return H2P_OK;
    }
    H2P_TRY(draw(context, pattern->count, h2p_derive_seed(request->seed, fuel), pattern->sites));
    return make_way_for_kept(pattern, request->kept, fuel);
}

static int compare_pairs(const void *left, const void *right) {
    const h2p_neighbour *a = left;
    const h2p_neighbour *b = right;
    if (a->distance_squared != b->distance_squared) {
        return a->distance_squared < b->distance_squared ? -1 : 1;
    }
    return (a->item > b->item) - (a->item < b->item);
}

static h2p_status add_hybrids(fuel_pattern *larger, fuel_pattern *smaller, size_t hybrids,
                              h2p_layout *layout) {
    H2P_AUTO_FREE size_t *partner = H2P_NEW(size_t, smaller->count);
    H2P_AUTO_FREE h2p_neighbour *pairs = H2P_NEW(h2p_neighbour, smaller->count);
    H2P_NEED(partner && pairs);
    H2P_TRY(
        h2p_match_points(smaller->sites, smaller->count, larger->sites, larger->count, partner));
    for (size_t i = 0; i < smaller->count; i++) {
        pairs[i] =
            (h2p_neighbour){i, h2p_distance_squared(smaller->sites[i], larger->sites[partner[i]])};
    }
    qsort(pairs, smaller->count, sizeof *pairs, compare_pairs);
    for (size_t i = 0; i < hybrids; i++) {
        size_t shared = partner[pairs[i].item];
        smaller->is_used[pairs[i].item] = true;
        larger->is_used[shared] = true;
        H2P_TRY(
            h2p_layout_add(layout, (h2p_station){.at = larger->sites[shared], .type = H2P_HYBRID}));
    }
    return H2P_OK;
}

static h2p_status add_unused(const fuel_pattern *pattern, h2p_station_type type,
                             h2p_layout *layout) {
    for (size_t i = 0; i < pattern->count; i++) {
        if (!pattern->is_used[i]) {
            H2P_TRY(h2p_layout_add(layout, (h2p_station){.at = pattern->sites[i], .type = type}));
        }
    }
    return H2P_OK;
}

h2p_status h2p_lay_patterns(const h2p_layout_request *request, h2p_pattern_fn draw,
                            const void *context, h2p_layout *layout) {
    H2P_AUTO(fuel_pattern_clear) fuel_pattern gas = {0};
    H2P_AUTO(fuel_pattern_clear) fuel_pattern hydrogen = {0};
    H2P_TRY(draw_fuel(request, draw, context, H2P_GAS_FUEL, &gas));
    H2P_TRY(draw_fuel(request, draw, context, H2P_HYDROGEN_FUEL, &hydrogen));
    H2P_TRY(h2p_layout_append(layout, request->kept));
    size_t hybrids =
        request->counts.of[H2P_HYBRID] - h2p_layout_counts(request->kept).of[H2P_HYBRID];
    if (hybrids > 0) {
        H2P_TRY(gas.count >= hydrogen.count ? add_hybrids(&gas, &hydrogen, hybrids, layout)
                                            : add_hybrids(&hydrogen, &gas, hybrids, layout));
    }
    H2P_TRY(add_unused(&gas, H2P_GAS, layout));
    return add_unused(&hydrogen, H2P_HYDROGEN, layout);
}

typedef struct {
    const h2p_region *region;
    h2p_layout_kind kind;
} lattice_choice;

static h2p_status draw_lattice(const void *context, size_t count, uint64_t seed, h2p_point *sites) {
    const lattice_choice *choice = context;
    return h2p_draw_pattern(choice->region, choice->kind, count, seed, sites);
}

h2p_status h2p_lay_lattices(const h2p_region *region, const h2p_layout_request *request,
                            h2p_layout *layout) {
    lattice_choice choice = {region, request->kind == H2P_OPTIMAL ? H2P_HEX : request->kind};
    H2P_TRY(h2p_lay_patterns(request, draw_lattice, &choice, layout));
    h2p_counts kept = h2p_layout_counts(request->kept);
    size_t placed[H2P_STATION_TYPES];
    for (int type = 0; type < H2P_STATION_TYPES; type++) {
        placed[type] = request->counts.of[type] - kept.of[type];
    }
    if (choice.kind == H2P_RANDOM || placed[H2P_HYBRID] == 0 ||
        placed[H2P_GAS] + placed[H2P_HYDROGEN] == 0) {
        return H2P_OK;
    }
    h2p_fuel smaller = placed[H2P_GAS] >= placed[H2P_HYDROGEN] ? H2P_HYDROGEN_FUEL : H2P_GAS_FUEL;
    return h2p_spread_hybrids(region, smaller, h2p_derive_seed(request->seed, H2P_FUELS), layout);
}

h2p_status h2p_snap_to_candidates(h2p_layout *layout, const h2p_layout *candidates) {
    H2P_AUTO_FREE h2p_point *placed = H2P_NEW(h2p_point, layout->count);
    H2P_AUTO_FREE h2p_point *plots = H2P_NEW(h2p_point, candidates->count);
    H2P_AUTO_FREE size_t *chosen = H2P_NEW(size_t, layout->count);
    H2P_NEED(placed && plots && chosen);
    size_t count = 0;
    for (size_t i = 0; i < layout->count; i++) {
        if (layout->stations[i].origin == H2P_PLACED) {
            placed[count++] = layout->stations[i].at;
        }
    }
    for (size_t i = 0; i < candidates->count; i++) {
        plots[i] = candidates->stations[i].at;
    }
    H2P_TRY(h2p_match_points(placed, count, plots, candidates->count, chosen));
    const size_t *next = chosen;
    for (h2p_station *station = layout->stations; station < layout->stations + layout->count;
         station++) {
        if (station->origin == H2P_PLACED) {
            h2p_station plot = candidates->stations[*next++];
            plot.type = station->type;
            *station = plot;
        }
    }
    return H2P_OK;
}
