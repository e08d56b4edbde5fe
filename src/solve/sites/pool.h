/* Every place where a new station may stand: the candidates, or points on the region's roads. */
#ifndef H2P_SOLVE_SITES_POOL_H
#define H2P_SOLVE_SITES_POOL_H

#include "distance/metric.h"
#include "problem/layout.h"

/* The likely places come first: all candidates, or the junctions and the demand points' own spots
   on the road, which is where optimal sites tend to be. */
typedef struct {
    h2p_sample places;
    size_t likely_count;
    h2p_box_tree tree;
    h2p_box_tree likely_tree;
} h2p_pool;

h2p_status h2p_pool_of_candidates(h2p_pool *pool, const h2p_layout *candidates);
/* Has more than `wanted` places if any of the metric's roads is in the region. */
h2p_status h2p_pool_of_roads(h2p_pool *pool, const h2p_metric *road, size_t wanted);
void h2p_pool_clear(h2p_pool *pool);

/* The nearest of a tree's points that is not taken; SIZE_MAX if there is none. */
size_t h2p_nearest_untaken(const h2p_box_tree *tree, const h2p_sample *points, const bool *is_taken,
                           h2p_point point);

/* Marks about `wanted` places, and no fewer than `least` if there are so many, spread as the demand
   is. */
h2p_status h2p_pool_shortlist(const h2p_pool *pool, const h2p_sample *demand, size_t wanted,
                              size_t least, bool *is_listed);

#endif
