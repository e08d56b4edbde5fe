/* Finding the rows, and the parts of a row, that an answer speaks of. */
#include "commands/model/show.h"

const json_t *h2p_analytic_of(const json_t *row) {
    const json_t *analytic = h2p_at(row, "analytic");
    return analytic ? analytic : row;
}

const json_t *h2p_whole_counts(const json_t *row) {
    return h2p_at(row, h2p_at(row, "simulated") ? "simulated" : "whole");
}

#define ROUNDING 1e-9

static bool is_cheaper(const json_t *row, const json_t *other) {
    return h2p_json_get(h2p_analytic_of(row), "total_cost") <
           h2p_json_get(h2p_analytic_of(other), "total_cost") * (1 - ROUNDING);
}

const json_t *h2p_row_near(const json_t *results, double share) {
    const json_t *rows = h2p_at(results, "rows");
    size_t best = 0;
    for (size_t i = 1; i < json_array_size(rows); i++) {
        const json_t *row = json_array_get(rows, i);
        const json_t *leader = json_array_get(rows, best);
        double nearer =
            fabs(h2p_json_get(leader, "share") - share) - fabs(h2p_json_get(row, "share") - share);
        bool is_level = h2p_json_get(row, "share") == h2p_json_get(leader, "share");
        best = nearer > ROUNDING || (is_level && is_cheaper(row, leader)) ? i : best;
    }
    return json_array_get(rows, best);
}

/* The rows of each model stand together, in one order of shares. */
static const json_t *cheapest_at(const json_t *rows, size_t share, size_t share_count) {
    const json_t *cheapest = json_array_get(rows, share);
    for (size_t i = share; i < json_array_size(rows); i += share_count) {
        cheapest =
            is_cheaper(json_array_get(rows, i), cheapest) ? json_array_get(rows, i) : cheapest;
    }
    return cheapest;
}

json_t *h2p_summary_rows(const json_t *results) {
    enum { MOST_ROWS = 11 };
    json_t *rows = h2p_at(results, "rows");
    if (json_array_size(rows) <= MOST_ROWS) {
        return json_incref(rows);
    }
    size_t shares = 1;
    while (h2p_string_is(json_array_get(rows, shares), "model", h2p_string_at(rows, "0.model"))) {
        shares++;
    }
    size_t count = shares < MOST_ROWS ? shares : MOST_ROWS;
    json_auto_t *summary = json_array();
    for (size_t i = 0; i < count; i++) {
        size_t share = count > 1 ? i * (shares - 1) / (count - 1) : 0;
        if (json_array_append(summary, (json_t *)cheapest_at(rows, share, shares)) != 0) {
            return NULL;
        }
    }
    return json_incref(summary);
}

const json_t *h2p_leading_row_of(const json_t *results) {
    return h2p_row_near(results, 0.5);
}
