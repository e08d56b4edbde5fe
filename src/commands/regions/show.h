/* How the results of any command under --by are shown. */
#ifndef H2P_COMMANDS_REGIONS_SHOW_H
#define H2P_COMMANDS_REGIONS_SHOW_H

#include "report/report.h"

/* By the question that the command answers: how many stations, how long the trips are, or what κ
   is. */
extern const h2p_presenter h2p_regions_presenter;
extern const h2p_presenter h2p_trip_regions_presenter;
extern const h2p_presenter h2p_kappa_regions_presenter;

h2p_concluder h2p_conclude_regions;
h2p_concluder h2p_conclude_trip_regions;
h2p_concluder h2p_conclude_kappa_regions;
h2p_tables_writer h2p_region_tables;
h2p_tables_writer h2p_trip_region_tables;
h2p_tables_writer h2p_kappa_region_tables;
h2p_figures_writer h2p_trip_region_figures;
h2p_figures_writer h2p_region_figures;

/* These take regions or their summaries. One that has an `error` has failed, and is not done. */
double h2p_regions_done(const json_t *summaries);
void h2p_add_failed_regions(const json_t *summaries, h2p_text *text);

/* The mean trip as the summaries measure it: in minutes, by road or in a straight line. */
h2p_column h2p_mean_trip_column(const json_t *summaries);

/* What follows the table: the sentences `first`, where the vehicles came from, and the regions that
   failed. Each of `summaries` has a region's `name` and `error`. */
h2p_status h2p_add_region_notes(const h2p_document *document, const json_t *results,
                                const json_t *summaries, const char *first);

/* One object for each region: `name`, `error`, `area_km2`, `compactness`, `vehicles`, `stations`,
   `kappa`, `kappa_ci95`, `mean_distance_km`, `mean_road_distance_km`, `mean_minutes`, `max_km`,
   `max_minutes`, `goal`, `within_km`, `within_minutes`, `covered_share`, `cut_off_share`, `kept`,
   `total_cost`, `difference`, `model`, `share` and `layout`, as far as its command has them. NULL
   when memory ran out. */
json_t *h2p_region_summaries(const json_t *results);

/* All of a region that is needed but for results.json and results.csv: its `name`, `error`,
   `warnings` and `summary`, and what its command's presenter adds. NULL when memory ran out. */
json_t *h2p_abridge_region(const json_t *results, const json_t *region);

#endif
