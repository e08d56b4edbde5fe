/* CSV files. A record is a flat object, whose columns are named by the path of keys to each value.
 */
#ifndef H2P_REPORT_TEXT_CSV_H
#define H2P_REPORT_TEXT_CSV_H

#include "base/json.h"
#include "base/text.h"

/* Adds the records of results.csv. */
typedef h2p_status h2p_csv_collector(const json_t *results, json_t *records);

h2p_csv_collector h2p_csv_of_rows;    /* one record for each of `rows` */
h2p_csv_collector h2p_csv_of_results; /* a single record */

/* Puts all that `value` holds into `record`, in columns whose names start with `name`. */
h2p_status h2p_csv_flatten(json_t *record, const char *name, json_t *value);

/* Adds a record for each of `rows`, or one if there are none. Each starts as a copy of `lead`,
   which may be NULL. */
h2p_status h2p_csv_add_records(json_t *records, json_t *lead, const json_t *rows);

/* A header and a line for each record, safe to open in a spreadsheet. */
h2p_status h2p_csv_text(const json_t *records, h2p_text *text);

/* The same in parts, for more records than memory holds. Starts as all zeros. */
typedef struct {
    json_t *columns;
    bool needs_mark; /* of byte order, since some text is not ASCII */
} h2p_csv_head;

/* Widens the head to fit the records, and adds their lines. */
h2p_status h2p_csv_add_lines(h2p_csv_head *head, const json_t *records, h2p_text *text);
h2p_status h2p_csv_add_head(const h2p_csv_head *head, h2p_text *text);
void h2p_csv_head_clear(h2p_csv_head *head);

#endif
