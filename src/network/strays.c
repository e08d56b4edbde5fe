/* Telling road networks from stray fragments. A round trip stays within one strongly connected
   component, so these are the units that are kept or left out. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "geometry/patches.h"
#include "network/segments.h"

#define LEAST_SHARE_OF_LARGEST 0.1
#define ALWAYS_A_NETWORK_M 10e3

typedef struct {
    uint32_t vertex;
    uint32_t next_end;
} visit;

typedef struct {
    const h2p_segments *segments;
    uint32_t *label; /* by vertex; 0 until it is seen */
    visit *stack;
    uint32_t *finished;
    size_t finished_count;
} depth_first;

/* Labels all that can be reached from `root`, or with `backward` all that can reach it. */
static void explore(depth_first *search, uint32_t root, uint32_t label, bool backward) {
    const h2p_buckets *ends = &search->segments->ends;
    size_t depth = 0;
    search->label[root] = label;
    search->stack[depth++] = (visit){root, ends->first[root]};
    while (depth > 0) {
        visit *top = &search->stack[depth - 1];
        if (top->next_end == ends->first[top->vertex + 1]) {
            if (!backward) {
                search->finished[search->finished_count++] = top->vertex;
            }
            depth--;
            continue;
        }
        uint32_t end = ends->items[top->next_end++];
        h2p_segment segment = search->segments->items[end / 2];
        uint32_t other = segment.ends[1 - end % 2];
        if (!search->label[other] && (!segment.one_way || end % 2 == backward)) {
            search->label[other] = label;
            search->stack[depth++] = (visit){other, ends->first[other]};
        }
    }
}

/* Kosaraju's method. Components are numbered from 1, and `*count` is one more than the last. */
static h2p_status label_components(const h2p_segments *segments, uint32_t *label, uint32_t *count) {
    H2P_AUTO_FREE visit *stack = H2P_NEW(visit, segments->vertex_count);
    H2P_AUTO_FREE uint32_t *finished = H2P_NEW(uint32_t, segments->vertex_count);
    H2P_NEED(stack && finished);
    depth_first search = {segments, label, stack, finished, 0};
    for (uint32_t vertex = 0; vertex < segments->vertex_count; vertex++) {
        if (!label[vertex]) {
            explore(&search, vertex, 1, false);
        }
    }
    memset(label, 0, segments->vertex_count * sizeof *label);
    *count = 1;
    for (size_t i = segments->vertex_count; i-- > 0;) {
        if (!label[finished[i]]) {
            explore(&search, finished[i], (*count)++, true);
        }
    }
    return H2P_OK;
}

typedef struct {
    double length_m;
    double length_in_region_m;
    bool is_kept;
} component;

typedef struct {
    h2p_patches patches;
    h2p_region *islands;   /* by patch */
    uint32_t *longest;     /* by patch: the longest component that enters it */
    component *components; /* number 0 gathers the one-way roads between the others */
    uint32_t component_count;
    uint32_t *label;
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
    free(roads->components);
    free(roads->label);
}

static uint32_t component_of(const survey *roads, h2p_segment segment) {
    uint32_t label = roads->label[segment.ends[0]];
    return label == roads->label[segment.ends[1]] ? label : 0;
}

static void probe_island(void *context, size_t patch) {
    survey *roads = context;
    if (h2p_region_contains(&roads->islands[patch], roads->probe)) {
        roads->is_inside = true;
        if (roads->components[roads->probed_component].length_m >
            roads->components[roads->longest[patch]].length_m) {
            roads->longest[patch] = roads->probed_component;
        }
    }
}

/* A long segment is probed at many points, since it may cross the region with both ends outside. */
static void measure_in_region(survey *roads, const h2p_segments *segments, double spacing_m) {
    enum { MOST_PROBES = 1000 };
    for (size_t i = 0; i < segments->count; i++) {
        h2p_segment segment = segments->items[i];
        double length_m = h2p_segment_length_m(segments, segment);
        int probes = (int)h2p_min(MOST_PROBES, ceil(length_m / spacing_m));
        roads->probed_component = component_of(roads, segment);
        for (int k = 0; k < probes; k++) {
            roads->probe = h2p_between(segments->vertices[segment.ends[0]],
                                       segments->vertices[segment.ends[1]], (k + 0.5) / probes);
            roads->is_inside = false;
            h2p_box_tree_search(&roads->patches.tree, (h2p_box){roads->probe, roads->probe},
                                probe_island, roads);
            roads->components[roads->probed_component].length_in_region_m +=
                roads->is_inside ? length_m / probes : 0;
        }
    }
}

static h2p_status take_survey(survey *roads, const h2p_segments *segments,
                              const h2p_region *region) {
    H2P_TRY(h2p_patches_make(&roads->patches, &region->outline));
    roads->islands = H2P_NEW(h2p_region, roads->patches.count);
    roads->longest = H2P_NEW(uint32_t, roads->patches.count);
    roads->label = H2P_NEW(uint32_t, segments->vertex_count);
    H2P_NEED(roads->islands && roads->longest && roads->label);
    for (size_t i = 0; i < roads->patches.count; i++) {
        H2P_TRY(h2p_patch_region(&roads->patches, i, &roads->islands[i]));
    }
    H2P_TRY(label_components(segments, roads->label, &roads->component_count));
    roads->components = H2P_NEW(component, roads->component_count);
    H2P_NEED(roads->components);
    for (size_t i = 0; i < segments->count; i++) {
        roads->components[component_of(roads, segments->items[i])].length_m +=
            h2p_segment_length_m(segments, segments->items[i]);
    }
    roads->components[0].length_m = 0;
    measure_in_region(roads, segments, sqrt(region->area_m2) / 32);
    return H2P_OK;
}

static void choose_networks(survey *roads) {
    component *components = roads->components;
    double most_in_region_m = 0;
    uint32_t longest = 0;
    for (uint32_t i = 1; i < roads->component_count; i++) {
        most_in_region_m = h2p_max(most_in_region_m, components[i].length_in_region_m);
        longest = components[i].length_m > components[longest].length_m ? i : longest;
    }
    double enough_m = h2p_min(ALWAYS_A_NETWORK_M, LEAST_SHARE_OF_LARGEST * most_in_region_m);
    for (uint32_t i = 1; i < roads->component_count; i++) {
        components[i].is_kept =
            enough_m > 0 ? components[i].length_in_region_m > enough_m : i == longest;
    }
    for (size_t i = 0; i < roads->patches.count; i++) {
        components[roads->longest[i]].is_kept = roads->longest[i] != 0;
    }
}

h2p_status h2p_segments_drop_strays(h2p_segments *segments, const h2p_region *region,
                                    h2p_road_summary *summary) {
    H2P_AUTO(survey_clear) survey roads = {0};
    H2P_TRY(take_survey(&roads, segments, region));
    choose_networks(&roads);
    *summary = (h2p_road_summary){0};
    for (uint32_t i = 0; i < roads.component_count; i++) {
        component part = roads.components[i];
        if (part.is_kept) {
            summary->networks++;
            summary->length_m += part.length_m;
            summary->length_in_region_m += part.length_in_region_m;
        } else {
            summary->stray_in_region_m += part.length_in_region_m;
        }
    }
    size_t kept = 0;
    for (size_t i = 0; i < segments->count; i++) {
        if (roads.components[component_of(&roads, segments->items[i])].is_kept) {
            segments->items[kept++] = segments->items[i];
        }
    }
    segments->count = kept;
    return h2p_segments_index(segments);
}
