/* The most weight that so many stations cover, and the fewest stations that cover so much. */
#ifndef H2P_SOLVE_COVER_MOST_H
#define H2P_SOLVE_COVER_MOST_H

#include "problem/goal.h"
#include "solve/cover/cover.h"

typedef struct {
    const h2p_cover *cover;
    h2p_effort effort;
    uint64_t seed;
    h2p_workers workers;
} h2p_cover_job;

/* In each of these `is_open` holds a first guess of any size, and then the answer. Numbers of
   stations and weights include the kept stations', and results are as h2p_goal_result has them. */

/* `result` may be NULL, which spares the work of a bound. */
h2p_status h2p_cover_most(const h2p_cover_job *job, size_t stations, uint8_t *is_open,
                          h2p_goal_result *result, h2p_error *error);

/* If `weight` cannot be covered, it covers all that can be. */
h2p_status h2p_cover_fewest(const h2p_cover_job *job, double weight, uint8_t *is_open,
                            h2p_goal_result *result, h2p_error *error);

/* Improves a good choice without losing its shape, and keeps its size. */
h2p_status h2p_cover_refine(const h2p_cover_job *job, uint8_t *is_open);

/* The most of `open_weight` that a choice which covers `weight` in all may miss. */
double h2p_cover_slack(const h2p_cover *cover, double weight);

size_t h2p_count_open(const uint8_t *is_open, size_t sites);

#endif
