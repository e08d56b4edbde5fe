/* Words for trips, whether the results measure them by straight line, by road or in minutes. */
#ifndef H2P_REPORT_TEXT_TRAVEL_H
#define H2P_REPORT_TEXT_TRAVEL_H

#include "report/text/document.h"

/* The key of what vehicles really travel: the first that `object` has of STEM_minutes,
   STEM_road_distance_km, STEM_distance_km and STEM_km. */
h2p_word h2p_trip_key(const json_t *object, const char *stem);
/* Its value, and that in the unit that the results ask for: "2.41 km", "7.30 minutes". */
double h2p_trip_figure(const json_t *object, const char *stem);
h2p_word h2p_trip_at(const json_t *results, const json_t *object, const char *stem);

/* Sentences on where the speeds come from, and on what an hour costs. They add nothing unless the
   results are in minutes. */
void h2p_add_time_basis(const json_t *results, h2p_text *text);
void h2p_add_time_cost(const json_t *results, h2p_text *text);
void h2p_explain_time(const json_t *results, h2p_text *text); /* both */

/* To follow a trip's length: " by road", " in a straight line", or nothing after minutes. */
const char *h2p_way_of_trips(const json_t *results);

/* A note for a table with a column "cut off", if that has a `greatest_share` above 0. */
void h2p_explain_cut_off(const h2p_document *document, double greatest_share);

#endif
