/* A local least of the greatest straight trip over zones of demand, by successive linear programs.
   Each takes the far corners of all cells, with how their trips change as the stations move. */
#ifndef H2P_SOLVE_STANDARD_MINIMAX_H
#define H2P_SOLVE_STANDARD_MINIMAX_H

#include "distance/metric.h"

typedef struct {
    const h2p_metric *metric;
    h2p_point *sites; /* those after the first `kept` are moved, within the region */
    size_t kept;
    size_t count;
    double least_gain; /* it ends when a step promises less than this share */
    double most_work;  /* in corners visited */
} h2p_minimax;

/* Never makes the greatest trip longer. Adds what it does to `work`. */
h2p_status h2p_step_to_minimax(const h2p_minimax *problem, double *work);

#endif
