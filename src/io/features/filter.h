/* --where, in OGR SQL. It runs on decoded values and never reaches a file's own SQL engine, so it
   means the same in every format and can open nothing. */
#ifndef H2P_IO_FEATURES_FILTER_H
#define H2P_IO_FEATURES_FILTER_H

#include "io/features/records.h"

typedef struct h2p_filter h2p_filter;

/* Compiles the `where` of the catalogue's source. The caller closes `filter`, on failure too. */
h2p_status h2p_filter_open(h2p_catalogue *catalogue, h2p_records *records, h2p_filter **filter,
                           h2p_error *error);
void h2p_filter_close(h2p_filter **filter);

/* Whether it tests a field with one of these names, which are as for h2p_find_column. */
bool h2p_filter_tests(const h2p_filter *filter, const char *names);

/* Whether the present row of the records passes. */
bool h2p_filter_passes(h2p_filter *filter);

#endif
