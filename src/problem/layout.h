/* A layout of stations, and the request for one. */
#ifndef H2P_PROBLEM_LAYOUT_H
#define H2P_PROBLEM_LAYOUT_H

#include <stdint.h>

#include "base/parallel.h"
#include "base/station.h"
#include "geometry/box_tree.h"

typedef enum {
    H2P_HEX,
    H2P_SQUARE,
    H2P_TRIANGLE,
    H2P_RANDOM,
    H2P_OPTIMAL,
    H2P_LAYOUT_KINDS
} h2p_layout_kind;

typedef enum { H2P_QUICK, H2P_NORMAL, H2P_THOROUGH, H2P_EFFORTS } h2p_effort;

const char *h2p_layout_kind_name(h2p_layout_kind kind);
const char *h2p_effort_name(h2p_effort effort);

/* Where a station came from. All but placed ones have a row in a list of the user's. */
typedef enum {
    H2P_PLACED,
    H2P_GIVEN,
    H2P_KEPT,
    H2P_EXISTING,
    H2P_CANDIDATE,
    H2P_ORIGINS
} h2p_origin;

/* Rows of different lists that are this near each other are one site. */
#define H2P_SAME_SITE_M 1.0

typedef struct {
    h2p_point at;
    h2p_station_type type;
    h2p_origin origin;
    size_t row;
    size_t id;       /* from 1, or 0 for none yet; a listed station has one id in all layouts */
    bool is_outside; /* of the region: it serves demand there, but is not counted or paid for */
} h2p_station;

/* Starts as all zeros. */
typedef struct {
    h2p_station *stations;
    size_t count;
    size_t capacity;
} h2p_layout;

h2p_status h2p_layout_add(h2p_layout *layout, h2p_station station);
h2p_status h2p_layout_append(h2p_layout *layout, const h2p_layout *more);
/* Adds the stations of `more` that sell `fuel`, as stations that sell nothing else. */
h2p_status h2p_layout_append_selling(h2p_layout *layout, const h2p_layout *more, h2p_fuel fuel);
/* Adds all of `more` as one network, which solvers plan as that of a single fuel, hydrogen. */
h2p_status h2p_layout_append_untyped(h2p_layout *layout, const h2p_layout *more);
/* Counts leave out untyped stations. */
h2p_counts h2p_layout_counts(const h2p_layout *layout);
h2p_counts h2p_layout_counts_inside(const h2p_layout *layout);
size_t h2p_layout_inside(const h2p_layout *layout); /* of any type or none */
size_t h2p_layout_untyped(const h2p_layout *layout);
/* Gives each station that has no id the next after `last_id`, in order. */
void h2p_layout_number(h2p_layout *layout, size_t last_id);
/* A tree whose items are the stations. */
h2p_status h2p_layout_index(const h2p_layout *layout, h2p_box_tree *tree);
void h2p_layout_clear(h2p_layout *layout);

/* Copies out the places that sell `fuel`, in order, and returns how many. `sites`, and `stations`
   unless it is NULL, have room for the whole layout; `stations` gets each one's index in it. */
size_t h2p_layout_sites(const h2p_layout *layout, h2p_fuel fuel, h2p_point *sites,
                        size_t *stations);

/* Where types do not matter, as in `place`, every station is a hydrogen station. */
typedef struct {
    h2p_layout_kind kind;
    h2p_effort effort;
    bool is_brief; /* a study has many to make, and would rather have each sooner than a little
                      better */
    uint64_t seed;
    h2p_counts counts;             /* the kept stations among them, but see h2p_solve_layout */
    double fuel_weight[H2P_FUELS]; /* the cost to minimise is Σ weight × mean distance */
    const h2p_layout *kept;        /* never NULL; these keep their place and type, and come first */
    h2p_workers workers;
} h2p_layout_request;

/* The request for just the places that sell `fuel`, as stations of one type. The caller gives it
   kept stations from h2p_layout_append_selling. */
h2p_layout_request h2p_request_for_one_fuel(const h2p_layout_request *request, h2p_fuel fuel);

#endif
