#include "io/read/matrix_checks.h"

#include "base/memory.h"

h2p_status h2p_matrix_add_offer(h2p_matrix_origin *origin, h2p_offer offer) {
    H2P_NEED(H2P_RESERVE(origin->offers, origin->capacity, origin->count + 1));
    origin->offers[origin->count++] = offer;
    return H2P_OK;
}

/* Tools that route among one set of points often leave out each point's trip to itself. */
static h2p_status fill_diagonal(h2p_matrix *matrix, const char *path, h2p_warnings *warnings) {
    if (matrix->origin_count != matrix->destination_count) {
        return H2P_OK;
    }
    H2P_AUTO_FREE size_t *itself = H2P_NEW(size_t, matrix->origin_count);
    H2P_NEED(itself);
    for (size_t i = 0; i < matrix->origin_count; i++) {
        itself[i] = h2p_id_number(&matrix->destination_ids, h2p_id_at(&matrix->origin_ids, i));
        for (size_t k = 0; k < matrix->origins[i].count; k++) {
            if (itself[i] == SIZE_MAX || matrix->origins[i].offers[k].site == itself[i]) {
                return H2P_OK;
            }
        }
    }
    for (size_t i = 0; i < matrix->origin_count; i++) {
        H2P_TRY(h2p_matrix_add_offer(&matrix->origins[i], (h2p_offer){0, (uint32_t)itself[i]}));
    }
    h2p_warn(warnings,
             "%s has the same ids for origins and destinations, but no row from any to "
             "itself. That cost is taken as 0.",
             path);
    return H2P_OK;
}

typedef struct {
    size_t origin; /* plus 1 */
    double cost;
} last_offer;

static h2p_status drop_repeats(h2p_matrix *matrix, size_t number, last_offer *last,
                               const char *path, h2p_error *error) {
    h2p_matrix_origin *origin = &matrix->origins[number];
    size_t kept = 0;
    for (size_t k = 0; k < origin->count; k++) {
        h2p_offer offer = origin->offers[k];
        bool is_repeat = last[offer.site].origin == number + 1;
        if (is_repeat && last[offer.site].cost != offer.cost) {
            return H2P_REFUSE(error,
                              "%s has two costs from '%s' to '%s': %.15g and %.15g. Keep one row "
                              "for each pair.",
                              path, h2p_id_at(&matrix->origin_ids, number),
                              h2p_id_at(&matrix->destination_ids, offer.site),
                              last[offer.site].cost, offer.cost);
        }
        last[offer.site] = (last_offer){number + 1, offer.cost};
        if (!is_repeat && offer.cost < HUGE_VAL) {
            origin->offers[kept++] = offer;
        }
    }
    origin->count = kept;
    return H2P_OK;
}

static h2p_status check_origin(const h2p_matrix *matrix, size_t number, bool has_weights,
                               const char *path, h2p_error *error) {
    const h2p_matrix_origin *origin = &matrix->origins[number];
    const char *id = h2p_id_at(&matrix->origin_ids, number);
    if (has_weights && origin->weight_line == 0) {
        return H2P_REFUSE(error, "%s: origin '%s' has no weight. Give it one, or 0.", path, id);
    }
    if (origin->count == 0 && origin->weight > 0) {
        return H2P_REFUSE(error,
                          "%s: origin '%s' cannot reach any destination. Give it a cost to one, "
                          "or remove its rows.",
                          path, id);
    }
    return H2P_OK;
}

h2p_status h2p_matrix_check(h2p_matrix *matrix, bool has_weights, const char *path,
                            h2p_warnings *warnings, h2p_error *error) {
    if (matrix->origin_count == 0) {
        return H2P_REFUSE(error, "%s has no rows below its header.", path);
    }
    H2P_TRY(fill_diagonal(matrix, path, warnings));
    H2P_AUTO_FREE last_offer *last = H2P_NEW(last_offer, matrix->destination_count);
    H2P_NEED(last);
    size_t missing = 0;
    double total_weight = 0;
    for (size_t i = 0; i < matrix->origin_count; i++) {
        H2P_TRY(drop_repeats(matrix, i, last, path, error));
        H2P_TRY(check_origin(matrix, i, has_weights, path, error));
        missing += matrix->destination_count - matrix->origins[i].count;
        total_weight += matrix->origins[i].weight;
    }
    if (total_weight == 0) {
        return H2P_REFUSE(error, "%s: every weight is 0, so there is no demand to serve.", path);
    }
    if (missing > 0) {
        h2p_warn(warnings,
                 "%s: %zu of the %zu pairs of origin and destination have no cost, and are taken "
                 "to have no route. A cost counts in its own direction only.",
                 path, missing, matrix->origin_count * matrix->destination_count);
    }
    return H2P_OK;
}
