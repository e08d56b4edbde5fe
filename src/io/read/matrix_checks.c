/* What can only be judged once a whole matrix is read: repeated pairs, and missing ones. */
#include "base/memory.h"
#include "io/read/matrix_parts.h"

static bool lists(const h2p_matrix_origin *origin, size_t destination) {
    for (size_t k = 0; k < origin->count; k++) {
        if (origin->offers[k].site == destination) {
            return true;
        }
    }
    return false;
}

static size_t itself(const h2p_matrix *matrix, size_t origin) {
    return h2p_id_number(&matrix->destination_ids, h2p_id_at(&matrix->origin_ids, origin));
}

static bool lacks_whole_diagonal(const h2p_matrix *matrix) {
    bool lacks = matrix->origin_count == matrix->destination_count;
    for (size_t i = 0; lacks && i < matrix->origin_count; i++) {
        size_t same = itself(matrix, i);
        lacks = same != SIZE_MAX && !lists(&matrix->origins[i], same);
    }
    return lacks;
}

/* Tools that route among one set of points often leave out each point's trip to itself. */
static h2p_status fill_diagonal(h2p_matrix_reader *reader) {
    h2p_matrix *matrix = reader->matrix;
    if (!reader->ids_are_places && !lacks_whole_diagonal(matrix)) {
        return H2P_OK;
    }
    for (size_t i = 0; i < matrix->origin_count; i++) {
        size_t same = itself(matrix, i);
        if (same != SIZE_MAX && !lists(&matrix->origins[i], same)) {
            H2P_TRY(h2p_matrix_add_cost(&matrix->origins[i], same, 0));
            h2p_warn(reader->warnings,
                     "%s has the same ids for origins and destinations, but no row from any to "
                     "itself. That cost is taken as 0.",
                     reader->label.text);
        }
    }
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

static h2p_status check_origin(const h2p_matrix_reader *reader, size_t number, h2p_error *error) {
    const h2p_matrix_origin *origin = &reader->matrix->origins[number];
    const char *id = h2p_id_at(&reader->matrix->origin_ids, number);
    if (reader->has_weights && origin->weight_line == 0) {
        return H2P_REFUSE(error, "%s: origin '%s' has no weight. Give it one, or 0.",
                          reader->label.text, id);
    }
    if (origin->count == 0 && origin->weight > 0 && !reader->files->allows_unreachable) {
        return H2P_REFUSE(error,
                          "%s: origin '%s' cannot reach any destination. Give it a cost to one, "
                          "or use --allow-unreachable to serve the others.",
                          reader->label.text, id);
    }
    return H2P_OK;
}

h2p_status h2p_matrix_check(h2p_matrix_reader *reader, h2p_error *error) {
    h2p_matrix *matrix = reader->matrix;
    const char *path = reader->label.text;
    if (matrix->origin_count == 0) {
        return H2P_REFUSE(error, "%s has no rows below its header.", path);
    }
    H2P_TRY(fill_diagonal(reader));
    H2P_TRY(reader->files->counts.path ? h2p_matrix_join_weights(reader, error) : H2P_OK);
    H2P_AUTO_FREE last_offer *last = H2P_NEW(last_offer, matrix->destination_count);
    H2P_NEED(last);
    size_t missing = 0;
    double total_weight = 0;
    double routed_weight = 0;
    for (size_t i = 0; i < matrix->origin_count; i++) {
        H2P_TRY(drop_repeats(matrix, i, last, path, error));
        H2P_TRY(check_origin(reader, i, error));
        missing += matrix->destination_count - matrix->origins[i].count;
        total_weight += matrix->origins[i].weight;
        routed_weight += matrix->origins[i].count > 0 ? matrix->origins[i].weight : 0;
    }
    if (routed_weight == 0) {
        return H2P_REFUSE(error, "%s: %s, so there is no demand to serve.", path,
                          total_weight == 0 ? "every weight is 0"
                                            : "no origin with a weight has a route");
    }
    if (missing > 0) {
        h2p_warn(reader->warnings,
                 "%s: %zu of the %zu pairs of origin and destination have no cost, and are taken "
                 "to have no route. A cost counts in its own direction only.",
                 path, missing, matrix->origin_count * matrix->destination_count);
    }
    return H2P_OK;
}
