/* Which sites are near enough to which clients: all that a search for cover needs to know. */
#ifndef H2P_SOLVE_COVER_COVER_H
#define H2P_SOLVE_COVER_COVER_H

#include "problem/cost_table.h"

/* List i runs from items[first[i]] up to items[first[i + 1]]. Starts as all zeros. */
typedef struct {
    size_t count;
    size_t *first;
    uint32_t *items;
} h2p_lists;

static inline const uint32_t *h2p_list_start(const h2p_lists *lists, size_t list) {
    return lists->items + lists->first[list];
}

static inline size_t h2p_list_length(const h2p_lists *lists, size_t list) {
    return lists->first[list + 1] - lists->first[list];
}

/* For each of the `item_count` items, the lists that hold it, in rising order. */
h2p_status h2p_lists_transpose(const h2p_lists *lists, size_t item_count, h2p_lists *transposed);
void h2p_lists_clear(h2p_lists *lists);

/* Clients that a kept station covers, or that no site does, are left out, and those with the same
   sites are merged. Read-only once made. */
typedef struct {
    h2p_lists sites_of;   /* by client */
    h2p_lists clients_of; /* by site; empty for a kept one */
    double *weights;      /* rounded in the last bits, so that all their sums are exact */
    uint32_t *given_as;   /* by client: the first of the given clients that it stands for */
    const bool *is_kept;  /* borrowed */
    size_t kept_count;

    double kept_weight;   /* covered whatever is chosen */
    double open_weight;   /* the sum of `weights` */
    double beyond_weight; /* that no site covers */
    double grain;         /* two choices cover the same, or differ by this much at least */
} h2p_cover;

static inline size_t h2p_cover_pairs(const h2p_cover *cover) {
    return cover->sites_of.first[cover->sites_of.count];
}

static inline double h2p_cover_total(const h2p_cover *cover) {
    return cover->kept_weight + cover->open_weight + cover->beyond_weight;
}

/* `sites_of` and `weights` go by given client. */
h2p_status h2p_cover_make(h2p_cover *cover, const h2p_lists *sites_of, const double *weights,
                          size_t site_count, const bool *is_kept);

/* A site covers the clients that it costs `within` or less. The table need not be indexed. With
   `is_unweighted` each client weighs 1. */
h2p_status h2p_cover_of_table(h2p_cover *cover, const h2p_cost_table *costs, const bool *is_kept,
                              double within, bool is_unweighted);
void h2p_cover_clear(h2p_cover *cover);

/* The part of `open_weight` that a choice leaves uncovered. */
double h2p_cover_missed(const h2p_cover *cover, const uint8_t *is_open);

#endif
