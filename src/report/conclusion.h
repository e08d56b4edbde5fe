/* The sentences that answer each command. Each ends with a space, for the next. */
#ifndef H2P_REPORT_CONCLUSION_H
#define H2P_REPORT_CONCLUSION_H

#include "report/text/results.h"
#include "report/text/words.h"

typedef h2p_status h2p_concluder(const json_t *results, h2p_text *text);

h2p_concluder h2p_conclude_model;
h2p_concluder h2p_conclude_simulate;
h2p_concluder h2p_conclude_regions;

/* "2.1% above", "0.43% below" or "level with". */
h2p_word h2p_against(double relative_change);

/* "12 gas, 140 hybrid and 3 hydrogen stations", from an object with those counts. */
void h2p_add_counts(h2p_text *text, const json_t *counts);

#endif
