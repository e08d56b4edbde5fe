/* Reading the results object. Whatever is missing reads as NULL, NaN or "". */
#ifndef H2P_REPORT_TEXT_RESULTS_H
#define H2P_REPORT_TEXT_RESULTS_H

#include "base/json.h"

/* A path is keys and array indices joined by dots, as in "search.loss_ci95.0"; "" is `root`. */
json_t *h2p_at(const json_t *root, const char *path);
double h2p_number_at(const json_t *root, const char *path);
const char *h2p_string_at(const json_t *root, const char *path);
bool h2p_string_is(const json_t *root, const char *path, const char *expected);

/* Both are NaN where no row has a number. */
typedef struct {
    double low;
    double high;
} h2p_range;

h2p_range h2p_range_with(h2p_range range, double value);
h2p_range h2p_range_of(const json_t *rows, const char *path);

/* Least first. None is NaN. */
void h2p_sort_numbers(double *numbers, size_t count);

/* The κ that the scenario assumes, with or without --by. */
double h2p_assumed_kappa(const json_t *results);
const char *h2p_currency(const json_t *results);

#endif
