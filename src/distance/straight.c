#include "distance/metric.h"

#include <stdlib.h>

#include "base/memory.h"
#include "distance/straight_cells.h"
#include "distance/straight_distribution.h"
#include "geometry/catchments.h"

typedef struct {
    h2p_metric base;
    h2p_mesh_use use;
} straight_metric;

static h2p_cell finish_cell(const h2p_cell_sums *sums, const h2p_cell_reach *reach, double total) {
    /* A cell that only touches the demand's edge is left with rounding noise. */
    if (sums->demand <= 1e-13 * total) {
        return (h2p_cell){0, NAN, NAN};
    }
    return (h2p_cell){sums->demand, sums->distance / sums->demand, sqrt(reach->distance_squared)};
}

static h2p_status score_sites(const h2p_metric *metric, const h2p_point *sites, size_t count,
                              h2p_score *score, h2p_cell *cells, h2p_error *error) {
    H2P_AUTO(h2p_voronoi_clear) h2p_voronoi diagram = {0};
    H2P_TRY(h2p_voronoi_build_for(((const straight_metric *)metric)->use, &diagram, sites, count,
                                  metric->region->bounds));
    H2P_AUTO_FREE h2p_cell_sums *sums = H2P_NEW(h2p_cell_sums, count);
    H2P_AUTO_FREE h2p_cell_reach *reach = H2P_NEW(h2p_cell_reach, count);
    H2P_NEED(sums && reach);
    H2P_TRY(h2p_sum_cells(&diagram, metric->demand, 0, sums, reach));
    double total = metric->demand->total;
    double served = 0;
    *score = (h2p_score){.max_cost = -1};
    for (size_t i = 0; i < count; i++) {
        h2p_cell cell = finish_cell(&sums[i], &reach[i], total);
        served += sums[i].demand;
        score->mean_cost += sums[i].distance / total;
        if (cell.max_cost > score->max_cost) {
            score->max_cost = cell.max_cost;
            score->worst_point = reach[i].at;
        }
        if (cells) {
            cells[i] = cell;
        }
    }
    if (!(fabs(served - total) <= 1e-7 * total)) {
        return H2P_FAIL(error, H2P_INTERNAL,
                        "the catchments hold %.9g of the demand, not all of it, so no figure is "
                        "given; this is a fault in h2plan, not in the input",
                        served / total);
    }
    return H2P_OK;
}

static h2p_status distribute(const h2p_metric *metric, const h2p_point *sites, size_t count,
                             const h2p_distribution *distribution, h2p_error *error) {
    (void)error;
    H2P_AUTO(h2p_voronoi_clear) h2p_voronoi diagram = {0};
    H2P_TRY(h2p_voronoi_build(&diagram, sites, count, metric->region->bounds));
    return h2p_distribute_over_cells(&diagram, metric->demand, distribution);
}

static h2p_status outline_catchments(const h2p_metric *metric, const h2p_point *sites, size_t count,
                                     h2p_polygons *catchments, h2p_error *error) {
    return h2p_voronoi_catchments(metric->region, sites, count, catchments, error);
}

static h2p_status demand_points(const h2p_metric *metric, size_t wanted, uint64_t seed,
                                h2p_sample *points) {
    return h2p_sample_demand(metric->demand, wanted, seed, points);
}

static h2p_status search_points(const h2p_metric *metric, h2p_search_needs needs,
                                h2p_sample *points) {
    enum { FEWEST_POINTS = 65536, POINTS_PER_STATION = 100, MOST_POINTS = 2000000 };
    size_t wanted = FEWEST_POINTS + POINTS_PER_STATION * needs.stations;
    return demand_points(metric, wanted < MOST_POINTS ? wanted : MOST_POINTS, needs.seed, points);
}

static void destroy(h2p_metric *metric) {
    free(metric);
}

static h2p_status metric_new(const h2p_region *region, const h2p_demand *demand, h2p_mesh_use use,
                             h2p_metric **metric) {
    static const h2p_metric_methods methods = {score_sites,   distribute,    outline_catchments,
                                               demand_points, search_points, destroy};
    straight_metric *made = H2P_NEW(straight_metric, 1);
    H2P_NEED(made);
    *made = (straight_metric){{&methods, region, demand, H2P_METRES, NULL, 1}, use};
    *metric = &made->base;
    return H2P_OK;
}

h2p_status h2p_straight_metric_new(const h2p_region *region, const h2p_demand *demand,
                                   h2p_metric **metric) {
    return metric_new(region, demand, H2P_FOR_RESULT, metric);
}

h2p_status h2p_straight_metric_for_search(const h2p_region *region, const h2p_demand *demand,
                                          h2p_metric **metric) {
    return metric_new(region, demand, H2P_FOR_SEARCH, metric);
}
