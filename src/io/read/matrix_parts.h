/* What the readers of a matrix's different forms share. */
#ifndef H2P_IO_READ_MATRIX_PARTS_H
#define H2P_IO_READ_MATRIX_PARTS_H

#include "io/read/matrix_file.h"
#include "io/table/id_table.h"

#define H2P_LARGEST_COST 1e15

typedef struct {
    const h2p_matrix_files *files;
    h2p_shown label;
    h2p_warnings *warnings;
    h2p_matrix *matrix;
    h2p_id_table origins; /* each origin's id, and another name for it, for joining */
    bool has_weights;
    bool ids_are_places; /* an origin and a destination of one id are certainly the same place */
} h2p_matrix_reader;

/* The caller clears `reader` and its matrix, on failure too. */
h2p_status h2p_matrix_reader_start(h2p_matrix_reader *reader, const h2p_matrix_files *files,
                                   h2p_warnings *warnings, h2p_matrix *matrix);
void h2p_matrix_reader_clear(h2p_matrix_reader *reader);

/* Each gives the number of an id, which it adds if it is new. `other_name` may be "". */
h2p_status h2p_matrix_add_origin(h2p_matrix_reader *reader, const char *id, const char *other_name,
                                 size_t *number);
h2p_status h2p_matrix_add_destination(h2p_matrix *matrix, const char *id, size_t *number);
/* A cost of NaN, or the largest number of a routing tool's type, stands for no route. */
h2p_status h2p_matrix_add_cost(h2p_matrix_origin *origin, size_t destination, double cost);
bool h2p_means_no_route(double cost);

/* A row for each pair, or a row for each origin and a column for each destination. */
h2p_status h2p_matrix_read_table(h2p_matrix_reader *reader, h2p_table *table, h2p_error *error);
bool h2p_names_matrix_ends(const char *const *cells, size_t count); /* an h2p_header_test */
size_t h2p_find_destination_column(const char *const *cells, size_t count);

/* A routing service's reply. `*is_reply` is false for a layer of features, which is left unread. */
h2p_status h2p_matrix_read_reply(h2p_matrix_reader *reader, const char *json, bool *is_reply,
                                 h2p_error *error);

/* Takes the origins' weights from the table of counts. */
h2p_status h2p_matrix_join_weights(h2p_matrix_reader *reader, h2p_error *error);

/* Judges repeated pairs and missing ones, and removes repeats and pairs without a route. */
h2p_status h2p_matrix_check(h2p_matrix_reader *reader, h2p_error *error);

#endif
