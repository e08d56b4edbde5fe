/* How the results of `kappa` are shown, and the charts of κ that others draw too. */
#ifndef H2P_COMMANDS_KAPPA_SHOW_H
#define H2P_COMMANDS_KAPPA_SHOW_H

#include "report/report.h"

h2p_concluder h2p_conclude_kappa;
h2p_tables_writer h2p_kappa_tables;
h2p_figures_writer h2p_kappa_figures;
h2p_tiles_writer h2p_kappa_tiles;

/* The row that the verdict rests on. */
const json_t *h2p_verdict_row(const json_t *region);

h2p_chart h2p_kappa_chart(const char *title, const char *x_title, double assumed);
/* A point with the row's `kappa_ci95` as its bar. */
h2p_datum h2p_kappa_datum(const json_t *row, const char *x_key, const char *y_key);

#endif
