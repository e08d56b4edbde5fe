/* What the studies that lay out stations have in common. */
#ifndef H2P_COMMANDS_STUDY_AREA_H
#define H2P_COMMANDS_STUDY_AREA_H

#include "commands/settings.h"
#include "distance/figures.h"
#include "io/read/site_list.h"
#include "solve/layout_solver.h"

/* What is known of the place, in metres. All is borrowed. */
typedef struct {
    const h2p_region *region;
    const h2p_frame *frame;   /* to give places in the user's coordinates */
    const h2p_demand *demand; /* uniform if the user gave none */
    const h2p_metric *straight;
    const h2p_metric *travel; /* what vehicles really pay; `straight` itself if nothing else */
    h2p_layout sites;         /* to evaluate */
    h2p_layout kept;
    h2p_layout existing; /* may convert or close; none is untyped, or at a kept station's site */
    h2p_layout candidates;
    h2p_site_lists lists; /* for the fields and names of those stations */
    size_t last_id;       /* of the listed stations; new ones get the ids after it */
    bool is_one_of_many; /* with --by: of the stations outside, only those that serve it are here */
} h2p_study_area;

/* The one asked for; else optimal where there are kept stations or candidates, and hex otherwise.
 */
h2p_layout_kind h2p_chosen_layout(const h2p_study_area *area, const h2p_settings *settings);

/* `kept` stands in for the study area's own, and outlives the solver. */
h2p_status h2p_study_area_solver(const h2p_study_area *area, const h2p_settings *settings,
                                 const h2p_layout *kept, h2p_warnings *warnings,
                                 h2p_layout_solver *solver);

/* The kept stations as one network, with a warning if that hides a difference of type. */
h2p_status h2p_untyped_kept(const h2p_study_area *area, h2p_warnings *warnings, h2p_layout *kept);

/* The stations that --stations and the results' `stations` count: every one that is listed, but
   with
   --by only those in the region, so that the regions add up. */
size_t h2p_stations_counted(const h2p_study_area *area, const h2p_layout *layout);

/* How many of the `asked` stations of `place --stations` are in the region. */
h2p_status h2p_stations_asked_inside(const h2p_study_area *area, size_t asked, size_t *inside,
                                     h2p_error *error);

/* A request for `count` stations of one kind in the region, around the solver's kept ones. */
h2p_layout_request h2p_untyped_request(const h2p_layout_solver *solver, h2p_layout_kind kind,
                                       size_t count, uint64_t seed);

/* Whether the results have travel figures of their own, beside those of straight lines. */
static inline bool h2p_has_travel_figures(const h2p_study_area *area) {
    return area->travel != area->straight;
}

/* A fuel's mean trip under one layout. */
typedef struct {
    double straight_km;
    double costed_km; /* as h2p_costed_km_of_all */
    /* These two are over the demand that can reach a station, and NaN if none can. */
    double travel; /* by the area's travel metric, in kilometres or minutes */
    double reached_straight_km;
    double unreachable_share;
    uint64_t unreachable_set; /* as in h2p_score */
} h2p_distances;

static const h2p_distances h2p_no_distances = {NAN, NAN, NAN, NAN, 0, 0};

h2p_status h2p_measure_fuel(const h2p_study_area *area, const h2p_scenario *scenario,
                            const h2p_layout *layout, h2p_fuel fuel, h2p_distances *distances,
                            h2p_error *error);

/* NaN where the region has no station of its own. */
double h2p_kappa_of(double distance_km, double area_m2, size_t stations);

/* For a study that costs its layouts. */
void h2p_warn_of_unreachable(h2p_warnings *warnings, double share);

#endif
