#include "network/strays.h"

#include <stdlib.h>

#include "base/memory.h"
#include "geometry/patches.h"

#define LEAST_SHARE_OF_LARGEST 0.1

typedef struct {
    double by_speed_source_m[H2P_SPEED_SOURCES];
    double length_m;
} part_in_region;

typedef struct {
    const h2p_network *network;
    h2p_patches patches;
    h2p_region *islands;   /* by patch */
    uint32_t *longest;     /* by patch: the longest component that enters it */
    part_in_region *parts; /* by component */
    double spacing_m;
    h2p_point probe;
    uint32_t probed_component;
    bool is_inside;
} survey;

static void survey_clear(survey *roads) {
    for (size_t i = 0; roads->islands && i < roads->patches.count; i++) {
        h2p_region_clear(&roads->islands[i]);
    }
    h2p_patches_clear(&roads->patches);
    free(roads->islands);
    free(roads->longest);
    free(roads->parts);
}

static void probe_island(void *context, size_t patch) {
    survey *roads = context;
    const double *component_m = roads->network->component_m;
    if (h2p_region_contains(&roads->islands[patch], roads->probe)) {
        roads->is_inside = true;
        if (component_m[roads->probed_component] > component_m[roads->longest[patch]]) {
            roads->longest[patch] = roads->probed_component;
        }
    }
}

/* A long stretch is probed at many points, since it may cross the region with both ends outside. */
static void measure_in_region(void *context, size_t stretch) {
    enum { MOST_PROBES = 1000 };
    survey *roads = context;
    const h2p_graph *graph = &roads->network->graph;
    const h2p_bend *from = h2p_stretch_start(graph, stretch);
    double length_m = h2p_stretch_m(from);
    int probes = (int)h2p_min(MOST_PROBES, ceil(length_m / roads->spacing_m));
    roads->probed_component = graph->edges[from->edge].component;
    part_in_region *part = &roads->parts[roads->probed_component];
    for (int k = 0; k < probes; k++) {
        roads->probe = h2p_between(from[0].at, from[1].at, (k + 0.5) / probes);
        roads->is_inside = false;
        h2p_box_tree_search(&roads->patches.tree, (h2p_box){roads->probe, roads->probe},
                            probe_island, roads);
        if (roads->is_inside) {
            part->length_m += length_m / probes;
            part->by_speed_source_m[from->speed_source] += length_m / probes;
        }
    }
}

static h2p_status take_survey(survey *roads, const h2p_region *region) {
    H2P_TRY(h2p_patches_make(&roads->patches, &region->outline));
    roads->islands = H2P_NEW(h2p_region, roads->patches.count);
    roads->longest = H2P_NEW(uint32_t, roads->patches.count);
    roads->parts = H2P_NEW(part_in_region, roads->network->component_count);
    H2P_NEED(roads->islands && roads->longest && roads->parts);
    for (size_t i = 0; i < roads->patches.count; i++) {
        H2P_TRY(h2p_patch_region(&roads->patches, i, &roads->islands[i]));
    }
    roads->spacing_m = sqrt(region->area_m2) / 32;
    h2p_box_tree_search(&roads->network->graph.stretches, region->bounds, measure_in_region, roads);
    return H2P_OK;
}

static void choose(const survey *roads, bool *is_used) {
    const h2p_network *network = roads->network;
    double most_in_region_m = 0;
    uint32_t longest = 0;
    for (uint32_t i = 1; i < network->component_count; i++) {
        most_in_region_m = h2p_max(most_in_region_m, roads->parts[i].length_m);
        longest = network->component_m[i] > network->component_m[longest] ? i : longest;
    }
    double enough_m = h2p_min(H2P_ALWAYS_A_NETWORK_M, LEAST_SHARE_OF_LARGEST * most_in_region_m);
    for (uint32_t i = 1; i < network->component_count; i++) {
        is_used[i] = enough_m > 0 ? roads->parts[i].length_m > enough_m : i == longest;
    }
    for (size_t i = 0; i < roads->patches.count; i++) {
        is_used[roads->longest[i]] = roads->longest[i] != 0;
    }
}

h2p_status h2p_choose_components(const h2p_network *network, const h2p_region *region,
                                 bool *is_used, h2p_road_summary *summary) {
    H2P_AUTO(survey_clear) survey roads = {.network = network};
    H2P_TRY(take_survey(&roads, region));
    choose(&roads, is_used);
    for (uint32_t i = 0; i < network->component_count; i++) {
        const part_in_region *part = &roads.parts[i];
        if (!is_used[i]) {
            summary->stray_in_region_m += part->length_m;
            continue;
        }
        summary->networks++;
        summary->length_in_region_m += part->length_m;
        for (int source = 0; source < H2P_SPEED_SOURCES; source++) {
            summary->by_speed_source_m[source] += part->by_speed_source_m[source];
        }
    }
    return H2P_OK;
}
