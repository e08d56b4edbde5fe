/* Plans and regions as RFC 7946 GeoJSON; in a local frame, coordinates stay in metres. */
#ifndef H2P_IO_WRITE_GEOJSON_H
#define H2P_IO_WRITE_GEOJSON_H

#include <stdio.h>

#include "commands/study.h"
#include "io/read/sites.h"

/* The files that stations came from, by origin; NULL where there is none. */
typedef struct {
    const h2p_site_file *of[H2P_CANDIDATE + 1];
} h2p_site_files;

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

/* The vehicles of both fuels that use a station. */
static inline double h2p_station_load(const h2p_served_layout *served, size_t station) {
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

/* The caller finds failed writes by ferror and fclose. */
h2p_status h2p_write_stations(FILE *stream, const h2p_served_layout *served,
                              const h2p_site_files *files, const h2p_frame *frame,
                              h2p_error *error);
h2p_status h2p_write_catchments(FILE *stream, const h2p_served_layout *served,
                                const h2p_frame *frame, h2p_error *error);

/* Adds a region's outline to `text` as a GeoJSON geometry. */
h2p_status h2p_outline_geojson(const h2p_boundary *boundary, h2p_text *text, h2p_error *error);

#endif
