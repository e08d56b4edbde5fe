/* How the results of any command under --by are shown. */
#ifndef H2P_COMMANDS_REGIONS_SHOW_H
#define H2P_COMMANDS_REGIONS_SHOW_H

#include "report/report.h"

extern const h2p_presenter h2p_regions_presenter;

h2p_concluder h2p_conclude_regions;
h2p_tables_writer h2p_region_tables;
h2p_figures_writer h2p_region_figures;

/* What follows the table: the sentences `first`, where the vehicles came from, and the regions that
   failed. Each of `summaries` has a region's `name` and `error`. */
h2p_status h2p_add_region_notes(const h2p_document *document, const json_t *results,
                                const json_t *summaries, const char *first);

/* One object for each region: `name`, `error`, `area_km2`, `compactness`, `vehicles`, `stations`,
   `kappa`, `kappa_ci95`, `mean_distance_km`, `mean_road_distance_km`, `total_cost`, `difference`,
   `model`, `share` and `layout`, as far as its command has them. NULL when memory ran out. */
json_t *h2p_region_summaries(const json_t *results);

/* All of a region that is needed but for results.json and results.csv: its `name`, `error`,
   `warnings` and `summary`, and what its command's presenter adds. NULL when memory ran out. */
json_t *h2p_abridge_region(const json_t *results, const json_t *region);

#endif
