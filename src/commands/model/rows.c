/* Finding the rows, and the parts of a row, that an answer speaks of. */
#include "commands/model/show.h"

const json_t *h2p_analytic_of(const json_t *row) {
    const json_t *analytic = h2p_at(row, "analytic");
    return analytic ? analytic : row;
}

const json_t *h2p_whole_counts(const json_t *row) {
    return h2p_at(row, h2p_at(row, "simulated") ? "simulated" : "whole");
}

const json_t *h2p_row_near(const json_t *results, double share) {
    const json_t *rows = h2p_at(results, "rows");
    const double rounding = 1e-9;
    size_t best = 0;
    for (size_t i = 1; i < json_array_size(rows); i++) {
        const json_t *row = json_array_get(rows, i);
        const json_t *leader = json_array_get(rows, best);
        double nearer =
            fabs(h2p_json_get(leader, "share") - share) - fabs(h2p_json_get(row, "share") - share);
        bool is_cheaper = h2p_json_get(row, "share") == h2p_json_get(leader, "share") &&
                          h2p_json_get(h2p_analytic_of(row), "total_cost") <
                              h2p_json_get(h2p_analytic_of(leader), "total_cost") * (1 - rounding);
        best = nearer > rounding || is_cheaper ? i : best;
    }
    return json_array_get(rows, best);
}

const json_t *h2p_leading_row_of(const json_t *results) {
    return h2p_row_near(results, 0.5);
}
