#ifndef H2P_PROBLEM_CELL_H
#define H2P_PROBLEM_CELL_H

/* What one station serves. Of stations at one spot, the first serves all and the rest nothing. */
typedef struct {
    double demand;
    double mean_cost; /* NaN with no demand */
    double max_cost;  /* likewise */
} h2p_cell;

#endif
