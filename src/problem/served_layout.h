/* A layout with what each of its stations serves. */
#ifndef H2P_PROBLEM_SERVED_LAYOUT_H
#define H2P_PROBLEM_SERVED_LAYOUT_H

#include "geometry/polygons.h"
#include "problem/cell.h"
#include "problem/layout.h"

/* How one fuel is served. The arrays go by station, and are NULL for a fuel that nobody uses. */
typedef struct {
    h2p_cell *cells;         /* by the study area's travel metric */
    double *area_km2;        /* of each catchment */
    double *vehicles;        /* each station's load, split evenly among stations at one spot */
    h2p_polygons catchments; /* owned by stations, in their order */
} h2p_service;

/* A layout to be written and drawn. */
typedef struct {
    /* Relative to the output folder. Models may share a layout at one share. */
    char stations_file[96];
    char catchments_file[96];
    h2p_layout layout;
    bool has_types;   /* else types and fuels go unsaid, and only the hydrogen service is filled */
    bool shows_types; /* on maps; given stations may, though they are served as one network */
    bool has_demand;  /* else a cell's demand is only its area */
    bool by_road;
    bool in_minutes; /* so its cells' costs are seconds, not metres */
    double vehicles; /* that the loads are of */
    double capacity;
    h2p_service service[H2P_FUELS];
    /* Given stations with types also have the loads of the main results, without catchments. */
    h2p_service network;
} h2p_served_layout;

/* Whether the layout has figures for this fuel at this station. */
static inline bool h2p_station_serves(const h2p_served_layout *served, h2p_fuel fuel,
                                      size_t station) {
    return served->service[fuel].cells &&
           (!served->has_types || h2p_sells(served->layout.stations[station].type, fuel));
}

/* Hydrogen, unless nobody uses it. */
static inline h2p_fuel h2p_served_leading_fuel(const h2p_served_layout *served) {
    return served->service[H2P_HYDROGEN_FUEL].cells ? H2P_HYDROGEN_FUEL : H2P_GAS_FUEL;
}

/* The vehicles that use a station: the network's, or else those of both fuels. */
static inline double h2p_station_load(const h2p_served_layout *served, size_t station) {
    if (served->network.vehicles) {
        return served->network.vehicles[station];
    }
    double vehicles = 0;
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        vehicles +=
            h2p_station_serves(served, fuel, station) ? served->service[fuel].vehicles[station] : 0;
    }
    return vehicles;
}

static inline bool h2p_station_is_over_capacity(const h2p_served_layout *served, size_t station) {
    return served->capacity > 0 && h2p_station_load(served, station) > served->capacity;
}

/* A cell's cost as it is shown: in minutes or kilometres. */
static inline double h2p_served_figure(const h2p_served_layout *served, double cost) {
    return cost / (served->in_minutes ? 60 : H2P_M_PER_KM);
}

#endif
