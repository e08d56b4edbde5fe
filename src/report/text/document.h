/* Headings, prose and tables, described once and set either for a terminal or in HTML. */
#ifndef H2P_REPORT_TEXT_DOCUMENT_H
#define H2P_REPORT_TEXT_DOCUMENT_H

#include "base/memory.h"
#include "base/text.h"
#include "report/text/results.h"
#include "report/text/units.h"

enum { H2P_TERMINAL_WIDTH = 100 };

/* Failure sticks in `text`. */
typedef struct {
    h2p_text *text;
    bool is_html;
    bool is_brief;       /* a summary for one screen: a terminal's, without --verbose */
    bool in_miles;       /* so is any column whose title or group has the word km */
    size_t most_rows;    /* a longer table is cut, and says so */
    h2p_magnitude money; /* the unit that costs are shown in */
} h2p_document;

typedef enum {
    H2P_AS_TEXT,  /* any value; the only style that is set flush left */
    H2P_AS_PLAIN, /* with the decimals that it needs */
    H2P_AS_FIXED,
    H2P_AS_SIGNIFICANT, /* `digits` counts significant digits, not decimals */
    H2P_AS_SHARE,       /* a percentage with the decimals that it needs */
    H2P_AS_PERCENT,
    H2P_AS_CHANGE, /* a percentage with a sign */
    H2P_AS_MONEY,
    H2P_AS_MONEY_CHANGE
} h2p_style;

/* A pair of numbers is shown as "low to high", and true and false as "yes" and "no". A column that
   no row has a value for is left out. */
typedef struct {
    const char *group; /* spans neighbouring columns of the same group; may be NULL */
    const char *title; /* a terminal breaks it at '\n' */
    const char *path;
    h2p_style style;
    int digits;
} h2p_column;

typedef struct {
    const h2p_column *columns;
    size_t column_count;
    const char *section_path; /* rows are headed by this value wherever it changes; may be NULL */
} h2p_columns;

#define H2P_COLUMNS(columns, section_path)                                                         \
    ((h2p_columns){columns, H2P_COUNT_OF(columns), section_path})

void h2p_document_heading(const h2p_document *document, const char *format, ...) H2P_PRINTF(2, 3);
void h2p_document_prose(const h2p_document *document, const char *prose);
void h2p_document_note(const h2p_document *document, const char *format, ...) H2P_PRINTF(2, 3);
/* The sentences that `write` adds for `results`, if any, as a note. */
void h2p_document_sentences(const h2p_document *document, void (*write)(const json_t *, h2p_text *),
                            const json_t *results);
void h2p_document_table(const h2p_document *document, h2p_columns table, const json_t *rows);

/* One line for each column that `object` has: its title, its value and, as the unit, its group. */
void h2p_document_facts(const h2p_document *document, h2p_columns table, const json_t *object);

/* Sets the document's unit of money so that the greatest cost at `path` has four to six digits, and
   names it, as in "million JPY a year". */
h2p_word h2p_choose_money(h2p_document *document, const json_t *results, const json_t *rows,
                          const char *path);

/* A column as the document shows it. It must not move, since it points into itself. */
typedef struct {
    h2p_column column;
    h2p_word title;
    h2p_word group;
    double scale;
} h2p_shown_column;

void h2p_show_column(const h2p_document *document, const h2p_column *column,
                     h2p_shown_column *shown);
void h2p_add_cell(const h2p_document *document, const h2p_shown_column *shown, const json_t *row,
                  h2p_text *text);

/* Adds a value as a column would show it, not yet made printable. */
void h2p_add_value(h2p_text *text, const json_t *value, const h2p_column *column,
                   h2p_magnitude money);

/* Adds words for a terminal, in lines that start at `indent`, where the text now stands. */
void h2p_add_wrapped(h2p_text *text, const char *words, size_t indent);

#endif
