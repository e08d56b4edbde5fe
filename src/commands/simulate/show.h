/* How the results of `simulate` are shown. */
#ifndef H2P_COMMANDS_SIMULATE_SHOW_H
#define H2P_COMMANDS_SIMULATE_SHOW_H

#include "commands/model/show.h"

h2p_concluder h2p_conclude_simulate;
h2p_tables_writer h2p_simulate_tables;
h2p_figures_writer h2p_simulate_figures;

void h2p_add_case_summary(const json_t *results, const json_t *row, h2p_text *text);

#endif
