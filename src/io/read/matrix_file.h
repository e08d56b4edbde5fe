/* Costs from origins to destinations, as routing tools write them. */
#ifndef H2P_IO_READ_MATRIX_FILE_H
#define H2P_IO_READ_MATRIX_FILE_H

#include "base/json.h"
#include "base/text.h"
#include "io/source/source.h"
#include "problem/cost_table.h"

/* Ids, numbered in the order in which they first appear. */
typedef struct {
    json_t *list;
    json_t *number_of; /* by the id as it looks, whatever kind of space or dash it has */
} h2p_ids;

typedef struct {
    h2p_offer *offers; /* to the destinations that it can reach */
    size_t count;
    size_t capacity;
    double weight;
    size_t weight_line; /* where its weight was given; 0 if nowhere */
} h2p_matrix_origin;

/* Starts as all zeros. */
typedef struct {
    h2p_ids origin_ids;
    h2p_ids destination_ids;
    h2p_matrix_origin *origins;
    size_t origin_count;
    size_t origin_capacity;
    size_t destination_count;
} h2p_matrix;

/* Where a matrix comes from. All but `costs` may be zeros. */
typedef struct {
    h2p_source costs;
    h2p_source counts; /* the origins' weights, by id */
    const char *weight_field;
    const char *join;
    bool allows_unreachable; /* so an origin with demand may have no offers */
} h2p_matrix_files;

/* The caller clears `matrix`, on failure too. */
h2p_status h2p_matrix_read(const h2p_matrix_files *files, h2p_warnings *warnings,
                           h2p_matrix *matrix, h2p_error *error);
void h2p_matrix_clear(h2p_matrix *matrix);

/* A column of numbers in a list of destinations. */
typedef struct {
    const char *option; /* that names it, as in "cost-field" */
    const char *name;   /* NULL where it is not wanted */
    bool may_be_blank;  /* and the destination's number is then left as it is */
    double *numbers;    /* by destination */
} h2p_destination_field;

/* Reads a list of destinations' ids, marks them in `is_listed`, and reads their `fields`. */
h2p_status h2p_matrix_read_destinations(const h2p_matrix *matrix, const h2p_source *source,
                                        const h2p_destination_field *fields, size_t field_count,
                                        h2p_warnings *warnings, bool *is_listed, h2p_error *error);

static inline const char *h2p_id_at(const h2p_ids *ids, size_t number) {
    return json_string_value(json_array_get(ids->list, number));
}

/* SIZE_MAX for an id that is not there. */
size_t h2p_id_number(const h2p_ids *ids, const char *id);

#endif
