/* Reading the results object. Whatever is missing reads as NULL, NaN or "". */
#ifndef H2P_REPORT_TEXT_RESULTS_H
#define H2P_REPORT_TEXT_RESULTS_H

#include "base/json.h"

/* A path is keys and array indices joined by dots, as in "search.loss_ci95.0"; "" is `root`. */
json_t *h2p_at(const json_t *root, const char *path);
double h2p_number_at(const json_t *root, const char *path);
const char *h2p_string_at(const json_t *root, const char *path);
bool h2p_string_is(const json_t *root, const char *path, const char *expected);

typedef enum {
    H2P_OF_MODEL,
    H2P_OF_SIMULATE,
    H2P_OF_KAPPA,
    H2P_OF_LAYOUT, /* place and evaluate */
    H2P_OF_MATRIX,
    H2P_OF_INSPECT,
    H2P_OF_REGIONS,
    H2P_RESULT_KINDS
} h2p_result_kind;

h2p_result_kind h2p_result_kind_of(const json_t *results);

/* Both are NaN where no row has a number. */
typedef struct {
    double low;
    double high;
} h2p_range;

h2p_range h2p_range_with(h2p_range range, double value);
h2p_range h2p_range_of(const json_t *rows, const char *path);

/* Least first. None is NaN. */
void h2p_sort_numbers(double *numbers, size_t count);

/* Of a row of `simulate` or `model`: the part that the formula gives. */
const json_t *h2p_analytic_of(const json_t *row);

/* The row that an answer leads with: the share nearest `share`, by the model that the formula finds
   cheapest there. Simulated cost does not choose, since chance would then have a say. */
size_t h2p_leading_row(const json_t *rows, double share);
#define H2P_LEADING_SHARE 0.5

/* The row of `kappa` that its verdict rests on. */
const json_t *h2p_verdict_row(const json_t *region);

/* One object for each region: `name`, `error`, `area_km2`, `compactness`, `vehicles`, `stations`,
   `kappa`, `kappa_ci95`, `mean_distance_km`, `mean_road_distance_km`, `total_cost`, `difference`,
   `model`, `share` and `layout`, as far as its command has them. NULL when memory ran out. */
json_t *h2p_region_summaries(const json_t *results);

/* The κ that the scenario assumes, with or without --by. */
double h2p_assumed_kappa(const json_t *results);
const char *h2p_currency(const json_t *results);

#endif
