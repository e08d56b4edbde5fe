/* The selector's tuning constants. They trade time and memory for the quality of a layout. */
#ifndef H2P_SOLVE_SITES_TUNING_H
#define H2P_SOLVE_SITES_TUNING_H

#include "problem/layout.h"

/* What each effort may spend. A study of many counts takes the table of the effort below. */
typedef struct {
    double offers;              /* in the table */
    double node_visits;         /* in the searches by road that fill it */
    double road_sites;          /* on the shortlist, where there are no candidates */
    double clients_per_station; /* that are enough to tell good sites from bad */
    int polish_rounds;
    int polish_tries; /* of each station, in each round */
} h2p_selector_budget;

static const h2p_selector_budget h2p_selector_budgets[H2P_EFFORTS] = {
    [H2P_QUICK] = {1.5e6, 2e7, 1000, 16, 1, 3},
    [H2P_NORMAL] = {6e6, 1e8, 2000, 40, 8, 6},
    [H2P_THOROUGH] = {2.4e7, 1e9, 5000, 100, 24, 8},
};

static const struct {
    /* The demand. */
    size_t few_candidates;            /* with no more, it is not merged, and the choice is exact */
    double most_exact_points;         /* with no more and no zones, each point is a client */
    double stations_of_slack;         /* added to the count, so that few still get many clients */
    size_t ample_clients_per_station; /* with as many, merging loses too little to polish for */

    /* The sites. */
    double places_along_roads; /* in the pool, beside the junctions */
    double least_sites_per_station;
    double road_sites_per_station;
    double stations_in_reach; /* a client's list reaches far enough to hold about this many */

    /* The fewest clients that are worth searching the roads from. */
    double fewest_clients;
    double fewest_exact_clients;
    double fewest_clients_per_station;

    /* The polish's first and last steps, as shares of a station's mean trip. */
    double longest_step;
    double shortest_step;
    double clear_gain; /* a layout this much of its start's cost needs no closer comparison */
} h2p_selector_tuning = {
    .few_candidates = 40,
    .most_exact_points = 1e4,
    .stations_of_slack = 50,
    .ample_clients_per_station = 200,
    .places_along_roads = 5e4,
    .least_sites_per_station = 4,
    .road_sites_per_station = 12,
    .stations_in_reach = 8,
    .fewest_clients = 200,
    .fewest_exact_clients = 1000,
    .fewest_clients_per_station = 12,
    .longest_step = 0.4,
    .shortest_step = 0.02,
    .clear_gain = 0.9,
};

#endif
