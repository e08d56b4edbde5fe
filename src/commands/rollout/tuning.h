/* How large a problem the roll-out on the map hands to its solver, and how finely it is solved. */
#ifndef H2P_COMMANDS_ROLLOUT_TUNING_H
#define H2P_COMMANDS_ROLLOUT_TUNING_H

#include "problem/layout.h"

typedef struct {
    /* Where new stations may go anywhere: the places tried for each station of the busiest period.
     */
    double places_per_station;
    double most_candidates;     /* unless there are under ten for each station */
    double clients_per_station; /* where the demand has to be merged */
    double most_whole_points;   /* demand of no more points than this is not merged */
    double most_offers;         /* client and site pairs, of 24 bytes each */
    /* A search on a sample stops at this gap, since the sample itself is off by about 0.1%. */
    double enough_gap;
} h2p_rollout_sizes;

static const h2p_rollout_sizes h2p_rollout_sizes_by_effort[H2P_EFFORTS] = {
    [H2P_QUICK] = {1, 1500, 8, 2500, 6e6, 2e-3},
    [H2P_NORMAL] = {1.5, 4000, 12, 5000, 1.6e7, 5e-4},
    [H2P_THOROUGH] = {4, 10000, 40, 20000, 3e7, 1e-4},
};

static const struct {
    /* Added to the stations before the sizes above apply, so that small towns get fine detail. */
    double spare_stations;
    /* The sample that is merged into clients has this many points for each of them. */
    double points_per_client;
    /* Where the offers run short, lists are cut to hold about this many stations of the scarcer
       fuel. Then the clients get fewer, down to this many for each station. Then lists are cut
       further. */
    double stations_in_a_list;
    double fewest_clients_per_station;
    /* New sites that may go anywhere are moved towards their demand this many times. */
    int moves;
} h2p_rollout_tuning = {.spare_stations = 100,
                        .points_per_client = 16,
                        .stations_in_a_list = 5,
                        .fewest_clients_per_station = 4,
                        .moves = 8};

#endif
