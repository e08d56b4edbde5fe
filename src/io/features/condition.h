/* Finding the fields in a --where as people write it: with spaces or Japanese in their names and
   no quotes round them, or with the quotes and full-width signs that word processors put in. */
#ifndef H2P_IO_FEATURES_CONDITION_H
#define H2P_IO_FEATURES_CONDITION_H

#include "io/features/records.h"

typedef enum {
    H2P_NO_LITERAL,
    H2P_TEXT_LITERAL,
    H2P_NUMBER_LITERAL,
    H2P_DATE_LITERAL,  /* which the SQL has as an h2p_date */
    H2P_TRUTH_LITERAL, /* which it has as 1 or 0 */
} h2p_literal;

/* One mention of a field. */
typedef struct {
    size_t field;
    h2p_literal compared_with;
    char date_separator; /* of that literal if it starts as a date does, else zero */
    bool is_ordered;     /* the test asks which comes first, and not only whether they are equal */
    bool has_time;       /* a date among its literals goes on to a time of day */
} h2p_mention;

/* Starts as all zeros. */
typedef struct {
    h2p_text sql; /* plain OGR SQL, in which mention i is called H2P_MENTION_NAME with that i */
    h2p_mention *mentions;
    size_t mention_count;
    size_t mention_capacity;
} h2p_condition;

#define H2P_MENTION_NAME "field%zu"

/* Refuses, with the bare reason, a word that is no field and a test that names none. Of the
   records it uses only the names, the labels and `add_tag_field`. */
h2p_status h2p_condition_read(const char *where, h2p_records *records, h2p_condition *condition,
                              h2p_error *error);
void h2p_condition_clear(h2p_condition *condition);

#endif
