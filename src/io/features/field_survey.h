/* What a layer's fields hold, for `inspect` and for messages that help to choose from them. */
#ifndef H2P_IO_FEATURES_FIELD_SURVEY_H
#define H2P_IO_FEATURES_FIELD_SURVEY_H

#include "base/json.h"
#include "io/features/filter.h"

/* Reads the records from their start, and fills the empty array `fields` with an object for each
   field: name, label, type, distinct, missing and samples. `filter` may be NULL. */
h2p_status h2p_survey_fields(h2p_records *records, h2p_filter *filter, json_t *fields, size_t *rows,
                             h2p_error *error);

/* Adds the fields and some of their values to the error's message, starting with those that
   `where` mentions. It leaves the records at their end. */
void h2p_explain_fields(h2p_records *records, const char *where, h2p_error *error);

/* Adds the fields' names to `list`; only the numeric ones if `only_numeric`. */
void h2p_list_fields(h2p_records *records, bool only_numeric, h2p_text *list);

#endif
