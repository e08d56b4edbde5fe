/* What a study is asked to do. */
#ifndef H2P_COMMANDS_SETTINGS_H
#define H2P_COMMANDS_SETTINGS_H

#include "model/model.h"
#include "problem/goal.h"

/* What the user asked for. All is borrowed. Where a list is empty or a number 0, the study has its
   own default; `models` is never empty, nor is `shares` for model and simulate. */
typedef struct {
    h2p_scenario scenario; /* its area is the region's, where there is one */
    const h2p_model_kind *models;
    size_t model_count;
    const double *shares;
    size_t share_count;
    const h2p_layout_kind *layouts; /* at most one, except for kappa */
    size_t layout_count;
    const size_t *station_counts; /* at most one for place */
    size_t station_count_count;
    const double *within_km; /* or minutes, if that is what trips are measured in */
    size_t within_count;
    size_t trials;
    double capacity;   /* the vehicles that one station can serve */
    double break_even; /* the hydrogen vehicles that a station needs in order to pay */
    /* With --by: the part of the scenario's vehicles that the region has; NaN if a field gives its
     * own. */
    double region_share;
    bool forbids_new_sites;
    h2p_goal_kind goal;
    bool seeks_best;    /* the options make no sense for a lattice, which is then not the default */
    size_t added;       /* new stations, in place of `station_counts` */
    double cover_share; /* that the fewest stations are to cover */
    const char *cost_field;
    double max_load; /* in vehicles, or a matrix's weights. Unlike `capacity`, it binds */
    const char *max_load_field;
    h2p_effort effort;
    bool effort_is_given; /* and not the default */
    uint64_t seed;
    bool in_minutes; /* trips are measured in driving time */
    bool in_miles;   /* distances that the program chooses are then round in miles */
    bool wants_layouts;
    bool skips_comparison; /* with hex and optimal layouts, or with simpler roll-outs */
    const void *input;     /* what the command's `read_input` gave */
    h2p_workers workers;
} h2p_settings;

static inline bool h2p_has_max_loads(const h2p_settings *settings) {
    return settings->max_load > 0 || settings->max_load_field;
}

#endif
