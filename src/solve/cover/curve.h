/* How the covered share grows with the number of stations. */
#ifndef H2P_SOLVE_COVER_CURVE_H
#define H2P_SOLVE_COVER_CURVE_H

#include "solve/cover/most.h"

enum { H2P_MOST_CURVE_POINTS = 25 };

typedef struct {
    size_t count;
    size_t stations[H2P_MOST_CURVE_POINTS];
    double share[H2P_MOST_CURVE_POINTS];
} h2p_cover_curve;

/* The share of the whole demand that a choice covers. Threads call it at once. */
typedef h2p_status h2p_share_measure(const void *context, const uint8_t *is_open, double *share,
                                     h2p_error *error);

/* Runs from the fewest stations there can be to a few more than `chosen` has. Each point is the
   best that a quick search finds. `measure` is NULL if the cover's clients are the whole demand. */
h2p_status h2p_trace_cover(const h2p_cover_job *job, const uint8_t *chosen,
                           h2p_share_measure *measure, const void *context, h2p_cover_curve *curve,
                           h2p_error *error);

#endif
