/* Each target's nearest site by round trip.

   One search out from all sites and one home give each target its shortest way out and its shortest
   way home. Where both use one site, that settles it. For the rest, the best site's two ways exceed
   those shortest ones by some slack in all. So each site searches alone, but only along roads that
   lead to such a target within a margin; the margin grows until it covers the slack that is found.
 */
#include <stdlib.h>

#include "base/memory.h"
#include "network/trips.h"

#define ROUNDING 1e-6

typedef struct {
    uint32_t target;
    double shortest[H2P_WAYS];
} open_case;

typedef struct {
    const h2p_targets *targets;
    h2p_trip *nearest;
    h2p_targets sites;
    bool *has_site;           /* by edge */
    h2p_round_trips from_all; /* from every site at once */
    open_case *cases;
    size_t case_count;
    size_t case_capacity;
    h2p_targets open; /* the cases' places */
    uint32_t searching_site;
} assignment;

static void assignment_clear(assignment *work) {
    h2p_targets_clear(&work->sites);
    h2p_targets_clear(&work->open);
    h2p_round_trips_clear(&work->from_all);
    free(work->has_site);
    free(work->cases);
}

static h2p_status search_from_all(assignment *work) {
    const h2p_graph *graph = work->targets->graph;
    work->has_site = H2P_NEW(bool, graph->edge_count);
    H2P_NEED(work->has_site);
    for (size_t i = 0; i < work->sites.count; i++) {
        if (work->sites.places[i].edge != H2P_NOWHERE) {
            work->has_site[work->sites.places[i].edge] = true;
        }
    }
    H2P_TRY(h2p_round_trips_make(&work->from_all, graph));
    for (h2p_way way = 0; way < (graph->one_way_count ? H2P_WAYS : H2P_HOMEWARD); way++) {
        h2p_paths *paths = &work->from_all.of[way];
        h2p_paths_begin(paths, way, (h2p_path_limit){.most = HUGE_VAL});
        for (uint32_t i = 0; i < work->sites.count; i++) {
            h2p_paths_start_at(paths, &work->sites.places[i], work->sites.places[i].leg, i);
        }
        h2p_paths_run_to(paths, work->targets);
    }
    return H2P_OK;
}

static inline h2p_path_label shortest_way(const assignment *work, const h2p_attachment *place,
                                          h2p_way way) {
    h2p_path_label best = h2p_paths_at(&work->from_all.of[way], place);
    if (place->edge == H2P_NOWHERE || !work->has_site[place->edge]) {
        return best;
    }
    const h2p_buckets *ends = &work->sites.ends;
    for (uint32_t i = ends->first[place->ends[0]]; i < ends->first[place->ends[0] + 1]; i++) {
        const h2p_attachment *site = &work->sites.places[ends->items[i] / 2];
        double cost = site->leg + (way == H2P_OUTWARD ? h2p_drive_within_edge(site, place)
                                                      : h2p_drive_within_edge(place, site));
        if (cost < best.cost) {
            best = (h2p_path_label){cost, ends->items[i] / 2, H2P_NOWHERE};
        }
    }
    return best;
}

static h2p_status settle_plain_cases(assignment *work) {
    bool has_one_ways = work->targets->graph->one_way_count > 0;
    for (uint32_t i = 0; i < work->targets->count; i++) {
        const h2p_attachment *place = &work->targets->places[i];
        h2p_path_label out = shortest_way(work, place, H2P_OUTWARD);
        h2p_path_label home = has_one_ways ? shortest_way(work, place, H2P_HOMEWARD) : out;
        work->nearest[i] = (h2p_trip){(out.cost + home.cost) / 2 + place->leg, out.start};
        if (out.start != home.start) {
            work->nearest[i] = (h2p_trip){HUGE_VAL, H2P_NOWHERE};
            H2P_NEED(H2P_RESERVE(work->cases, work->case_capacity, work->case_count + 1));
            work->cases[work->case_count++] = (open_case){i, {out.cost, home.cost}};
        }
    }
    return H2P_OK;
}

static double slack(const assignment *work, open_case open) {
    double best = work->nearest[open.target].cost - work->targets->places[open.target].leg;
    return 2 * best - open.shortest[H2P_OUTWARD] - open.shortest[H2P_HOMEWARD];
}

/* Gives each node minus the longest way to it that could still matter to an open case. */
static void mark_roads_that_matter(const assignment *work, h2p_way way, double margin,
                                   h2p_paths *marks) {
    h2p_way against = way == H2P_OUTWARD ? H2P_HOMEWARD : H2P_OUTWARD;
    h2p_paths_begin(marks, against, (h2p_path_limit){0, .rest = &work->from_all.of[way]});
    for (size_t i = 0; i < work->case_count; i++) {
        open_case open = work->cases[i];
        double longest = open.shortest[way] + h2p_min(margin, slack(work, open));
        h2p_paths_start_at(marks, &work->targets->places[open.target], -longest - ROUNDING, 0);
    }
    h2p_paths_run(marks, NULL, 0);
}

static void take_if_nearer(void *context, uint32_t open, double cost) {
    assignment *work = context;
    h2p_trip *nearest = &work->nearest[work->cases[open].target];
    if (cost < nearest->cost - ROUNDING) {
        *nearest = (h2p_trip){cost, work->searching_site};
    }
}

static h2p_status index_open_cases(assignment *work) {
    work->open.count = work->case_count;
    for (size_t i = 0; i < work->case_count; i++) {
        work->open.places[i] = work->targets->places[work->cases[i].target];
    }
    return h2p_targets_index(&work->open);
}

/* Enough to drive round a one-way block, unless the trips themselves are shorter. */
static double first_margin(const assignment *work) {
    const h2p_graph *graph = work->targets->graph;
    double ways = 0;
    for (size_t i = 0; i < work->case_count; i++) {
        ways += work->cases[i].shortest[H2P_OUTWARD];
    }
    return ROUNDING + h2p_min(4 * graph->one_way_cost / (double)graph->one_way_count,
                              ways / (double)work->case_count / 4);
}

static h2p_status settle_open_cases(assignment *work) {
    const h2p_graph *graph = work->targets->graph;
    H2P_AUTO(h2p_round_trips_clear) h2p_round_trips marks = {0};
    H2P_AUTO(h2p_round_trips_clear) h2p_round_trips alone = {0};
    H2P_TRY(h2p_round_trips_make(&marks, graph));
    H2P_TRY(h2p_round_trips_make(&alone, graph));
    const h2p_path_limit limits[H2P_WAYS] = {{0, .rest = &marks.of[H2P_OUTWARD]},
                                             {0, .rest = &marks.of[H2P_HOMEWARD]}};
    double margin = first_margin(work);
    work->open = (h2p_targets){.graph = graph, .places = H2P_NEW(h2p_attachment, work->case_count)};
    H2P_NEED(work->open.places);
    while (work->case_count > 0) {
        H2P_TRY(index_open_cases(work));
        mark_roads_that_matter(work, H2P_OUTWARD, margin, &marks.of[H2P_OUTWARD]);
        mark_roads_that_matter(work, H2P_HOMEWARD, margin, &marks.of[H2P_HOMEWARD]);
        for (uint32_t site = 0; site < work->sites.count; site++) {
            work->searching_site = site;
            h2p_visit_trips(&alone, &work->open, &work->sites.places[site], limits, take_if_nearer,
                            work);
        }
        size_t still_open = 0;
        for (size_t i = 0; i < work->case_count; i++) {
            if (slack(work, work->cases[i]) > margin) {
                work->cases[still_open++] = work->cases[i];
            }
        }
        work->case_count = still_open;
        margin *= 4;
    }
    return H2P_OK;
}

h2p_status h2p_nearest_by_road(const h2p_targets *targets, const h2p_point *sites, size_t count,
                               h2p_trip *nearest) {
    H2P_AUTO(assignment_clear) assignment work = {.targets = targets, .nearest = nearest};
    H2P_TRY(h2p_targets_make(&work.sites, targets->graph, sites, sizeof *sites, count,
                             &(h2p_workers){0}));
    H2P_TRY(search_from_all(&work));
    H2P_TRY(settle_plain_cases(&work));
    return work.case_count > 0 ? settle_open_cases(&work) : H2P_OK;
}
