/* Every site of a roll-out: today's stations, and the places where new ones may open. */
#ifndef H2P_COMMANDS_ROLLOUT_SITES_H
#define H2P_COMMANDS_ROLLOUT_SITES_H

#include "commands/study_area.h"
#include "solve/formula/formula.h"
#include "solve/rollout/rollout.h"

/* Starts as all zeros. */
typedef struct {
    h2p_layout layout; /* today's stations, and then the empty sites, whose type means nothing */
    size_t today_count;
    size_t laid_out;  /* of today's stations: those that no list gave */
    bool is_anywhere; /* new stations may open anywhere, so the empty sites are ours */
    bool omits_some;  /* there are places for new stations that are not among the sites */
} h2p_rollout_sites;

/* Refuses more stations than a roll-out on the map can hold. */
h2p_status h2p_check_rollout_size(double stations, h2p_error *error);

/* Takes today's stations from the lists, or else lays out the counts of `formula`. Afterwards
   `formula` has the counts of any lists. */
h2p_status h2p_find_todays_stations(const h2p_study_area *area, const h2p_settings *settings,
                                    h2p_formula_problem *formula, h2p_warnings *warnings,
                                    h2p_rollout_sites *sites, h2p_error *error);

/* Adds the candidates, or else enough places, spread as `demand` is, for a plan that may have this
   many stations. */
h2p_status h2p_add_empty_sites(const h2p_study_area *area, const h2p_settings *settings,
                               const h2p_sample *demand, double stations, h2p_warnings *warnings,
                               h2p_rollout_sites *sites);

h2p_rollout_site h2p_site_rules(const h2p_rollout_sites *sites, size_t site);

/* Fills an empty layout with the sites that are not empty in `states`. `site_of`, unless it is
   NULL, has room for all sites and gets each station's. */
h2p_status h2p_stations_in(const h2p_rollout_sites *sites, const h2p_site_state *states,
                           h2p_layout *layout, size_t *site_of);

#endif
