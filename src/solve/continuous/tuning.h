/* How hard the search for stations anywhere works, and how. A step evaluates the whole layout once,
   and its work is counted in edges. The values were set on real boundaries and on TSPLIB's p654. */
#ifndef H2P_SOLVE_CONTINUOUS_TUNING_H
#define H2P_SOLVE_CONTINUOUS_TUNING_H

#include "problem/layout.h"

typedef struct {
    double first_heat; /* as a share of one station's cost; a lattice melts near 0.01 */
    double last_heat;  /* as a share of the first */
    double time_step;  /* where a station's mass is its stiffness; past 1.6 it is unstable */
} h2p_cooling;

typedef struct {
    size_t work;
    size_t shared_work;       /* instead, where two fuels share some of their sites */
    size_t steps_per_station; /* small layouts need fewer steps than the work would buy */
    size_t longest_round;     /* in steps, reached at H2P_STATIONS_OF_LONGEST_ROUND */
    double annealing_share;   /* of a round; the rest relocates stations */
    h2p_cooling cooling;

    double fineness; /* of the coarse demand, whose errors a long search would end by fitting */
    size_t polish_steps;
    double polish_tolerance;
} h2p_search_tuning;

/* A brief search anneals hotter and for longer, and relocates less. In a fifth of the time its mean
   distance is then within about 0.05% of a normal one's. */
static inline const h2p_search_tuning *h2p_search_tuning_of(const h2p_layout_request *request) {
    static const h2p_search_tuning by_effort[H2P_EFFORTS] = {
        [H2P_QUICK] = {1000000, 1000000, 40, 250, 0.5, {0.01, 0.3, 1.2}, 1, 15, 1e-4},
        [H2P_NORMAL] = {120000000, 120000000, 1000, 1500, 0.5, {0.01, 0.3, 1.2}, 1, 150, 1e-6},
        [H2P_THOROUGH] = {1800000000, 1800000000, 15000, 4000, 0.5, {0.01, 0.3, 1.2}, 4, 150, 1e-6},
    };
    static const h2p_search_tuning brief = {20000000,           44000000, 250, 1500, 0.8,
                                            {0.018, 0.12, 1.4}, 1,        150, 1e-6};
    return request->is_brief && request->effort == H2P_NORMAL ? &brief
                                                              : &by_effort[request->effort];
}

enum {
    H2P_EDGES_PER_STATION = 12, /* the work of one station's cell */
    H2P_STATIONS_OF_LONGEST_ROUND = 250,
    H2P_LONGEST_DESCENT = 300, /* in steps */
    H2P_SHORTEST_ANNEAL = 200,
    H2P_POINTS_FOR_A_LATTICE = 50, /* for each station; fewer demand points are not annealed */

    H2P_DESCENT_WINDOW = 4,  /* steps over which a descent's gain is judged */
    H2P_WINDOWS_TO_COME = 6, /* a descent slows down, and rarely has more than these left to gain */
    H2P_MOST_RELOCATION_DRAWS = 8, /* a move is the best of up to so many, so some are bold */

    /* Relocations are ranked on a sample of the demand, and the search runs on a larger one. */
    H2P_SAMPLE_POINTS = 1000,
    H2P_SAMPLE_POINTS_PER_STATION = 8,
    H2P_COARSE_POINTS = 5000,
    H2P_COARSE_POINTS_PER_STATION = 100,
};

#define H2P_SEARCH_TOLERANCE 1e-4 /* of a descent, as a share of one station's cost */
#define H2P_SPEED_KEPT 0.95       /* from one step of annealing to the next */
#define H2P_SHARE_OF_DOUBLE_MOVES 0.2

/* The spring that draws a station back into the region, in stiffnesses of the usual cell. */
#define H2P_SEARCH_WALL 10
#define H2P_POLISH_WALL 30

/* The kink at a demand point is rounded off over this share of the mean distance. */
#define H2P_SMOOTHING 1e-3

/* The outline is simplified by this share of a cell's side. The second limit, a share of area over
   perimeter, spares thin shapes and archipelagos. */
#define H2P_SIMPLIFY_BY_CELL 0.02
#define H2P_SIMPLIFY_BY_WIDTH 0.03

#endif
