/* Means of trials, and intervals for them by Student's t. */
#ifndef H2P_COMMANDS_STATISTICS_H
#define H2P_COMMANDS_STATISTICS_H

#include "base/json.h"

/* A running summary, which starts as all zeros. */
typedef struct {
    size_t count;
    double mean;
    double squared_deviations;
    double least;
} h2p_tally;

void h2p_tally_add(h2p_tally *tally, double value);
double h2p_tally_sd(const h2p_tally *tally); /* NaN for one value */

typedef struct {
    double value;
    double standard_error; /* NaN if it cannot be known */
    double degrees_of_freedom;
} h2p_estimate;

h2p_estimate h2p_tally_estimate(const h2p_tally *tally);

/* The t that |T| stays below with probability `confidence`. */
double h2p_student_t(double confidence, size_t degrees_of_freedom);

double h2p_half_width(h2p_estimate estimate, double confidence);

/* Whether any further values, up to `final_count` in all, could put the mean more than its
   half-width above 0. */
bool h2p_may_prove_positive(const h2p_tally *tally, size_t final_count, double confidence);

/* The 95% interval as [low, high], or null. */
json_t *h2p_interval_json(h2p_estimate estimate);

typedef struct {
    double x;
    h2p_estimate y;
    double weight;
} h2p_fit_point;

typedef struct {
    h2p_estimate intercept;
    h2p_estimate slope;
} h2p_line;

/* Weighted least squares through independent estimates, at two or more different x. The errors are
   those that the estimates carry into the line; they do not say how well a line fits. */
h2p_line h2p_fit_line(const h2p_fit_point *points, size_t count);

#endif
