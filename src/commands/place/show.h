/* How the results of `place` are shown, on a map or for a matrix. */
#ifndef H2P_COMMANDS_PLACE_SHOW_H
#define H2P_COMMANDS_PLACE_SHOW_H

#include "report/report.h"

extern const h2p_presenter h2p_place_presenter;
extern const h2p_presenter h2p_matrix_presenter;

/* The answer to the goal's question, and then how near it is to the best possible. */
bool h2p_add_goal_sentences(const json_t *results, h2p_text *text); /* false for the mean */
void h2p_add_bound_sentences(const json_t *results, h2p_text *text);
/* What the stations of --add gain. It returns whether it gave the mean trip. */
bool h2p_add_added_sentences(const json_t *results, h2p_text *text);

/* The stations of --add, and the cover at other numbers of stations. */
h2p_status h2p_add_goal_tables(const h2p_document *document, const json_t *results);
h2p_status h2p_add_coverage_figure(const json_t *results, h2p_gallery *gallery);
h2p_tiles_writer h2p_place_tiles;
h2p_status h2p_write_added(FILE *stream, const h2p_report *report, h2p_error *error);

/* As h2p_trip_at; but a matrix's costs have no unit, and `stem` is their whole key. */
h2p_word h2p_trip_word(const json_t *results, const json_t *object, const char *stem);
h2p_word h2p_longest_trip_word(const json_t *results);

/* The standard as the user gave it, as in "2 km by road" or "10 minutes". */
h2p_word h2p_standard_word(const json_t *results);

#endif
