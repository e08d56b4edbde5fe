/* The constants of lattice layouts. A change to any of them changes the layout of a given seed. */
#ifndef H2P_SOLVE_LATTICE_TUNING_H
#define H2P_SOLVE_LATTICE_TUNING_H

enum {
    H2P_MOST_FITTING_STEPS = 100, /* of one draw's spacing; more than a double has bits to halve */
    H2P_MOST_LATTICE_DRAWS = 100, /* a draw fails only if two points cross the edge at once */
    H2P_MATCH_CHOICES = 8,        /* the nearest targets that a point bids for */
    H2P_PROBES_PER_STATION = 12,  /* on which a trade of places is judged */
    H2P_MOST_TRADING_PASSES = 8,
};

/* A bid raises a price by at least this share of the bidder's budget, so that the auction ends. */
#define H2P_LEAST_RAISE 0.002

/* A hybrid may trade with stations this many spacings of all sites away. */
#define H2P_PARTNER_REACH 1.2

/* The probes around it reach so many spacings of its fuel's stations, plus so many of all sites. */
#define H2P_PROBE_REACH_OF_FUEL 0.8
#define H2P_PROBE_REACH_OF_SITES 0.7

/* Other stations count up to this many spacings of its fuel beyond the probes. */
#define H2P_RIVAL_REACH 0.5

#endif
