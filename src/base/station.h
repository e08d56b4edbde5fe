/* The kinds of station and the fuels that they sell. */
#ifndef H2P_BASE_STATION_H
#define H2P_BASE_STATION_H

#include <stdbool.h>
#include <stddef.h>

typedef enum { H2P_GAS, H2P_HYBRID, H2P_HYDROGEN, H2P_STATION_TYPES } h2p_station_type;
typedef enum { H2P_GAS_FUEL, H2P_HYDROGEN_FUEL, H2P_FUELS } h2p_fuel;

typedef struct {
    size_t of[H2P_STATION_TYPES];
} h2p_counts;

static inline const char *h2p_station_type_name(h2p_station_type type) {
    static const char *const names[] = {"gas", "hybrid", "hydrogen"};
    return names[type];
}

/* The type that sells this fuel and no other. */
static inline h2p_station_type h2p_type_selling_only(h2p_fuel fuel) {
    return fuel == H2P_GAS_FUEL ? H2P_GAS : H2P_HYDROGEN;
}

static inline const char *h2p_fuel_name(h2p_fuel fuel) {
    return h2p_station_type_name(h2p_type_selling_only(fuel));
}

static inline bool h2p_sells(h2p_station_type type, h2p_fuel fuel) {
    return type == H2P_HYBRID || type == h2p_type_selling_only(fuel);
}

static inline size_t h2p_counts_total(h2p_counts counts) {
    return counts.of[H2P_GAS] + counts.of[H2P_HYBRID] + counts.of[H2P_HYDROGEN];
}

static inline size_t h2p_counts_selling(h2p_counts counts, h2p_fuel fuel) {
    return counts.of[H2P_HYBRID] + counts.of[h2p_type_selling_only(fuel)];
}

#endif
