/* The kinds of station and the fuels that they sell. */
#ifndef H2P_BASE_STATION_H
#define H2P_BASE_STATION_H

#include <stdbool.h>
#include <stddef.h>

/* The model has the first three. An untyped station, from a list that does not say, serves
   whichever fuel is asked about. */
typedef enum {
    H2P_GAS,
    H2P_HYBRID,
    H2P_HYDROGEN,
    H2P_STATION_TYPES,
    H2P_UNTYPED = H2P_STATION_TYPES
} h2p_station_type;
typedef enum { H2P_GAS_FUEL, H2P_HYDROGEN_FUEL, H2P_FUELS } h2p_fuel;

typedef struct {
    size_t of[H2P_STATION_TYPES];
} h2p_counts;

static inline const char *h2p_station_type_name(h2p_station_type type) {
    static const char *const names[] = {"gas", "hybrid", "hydrogen", "untyped"};
    return names[type];
}

/* By the first `length` bytes of `name`, in any case. Untyped where they name none of the three. */
h2p_station_type h2p_station_type_named(const char *name, size_t length);

/* Of a site that is a station of both of these types. */
static inline h2p_station_type h2p_type_of_both(h2p_station_type one, h2p_station_type other) {
    if (one == H2P_UNTYPED || other == H2P_UNTYPED) {
        return one == H2P_UNTYPED ? other : one;
    }
    return one == other ? one : H2P_HYBRID;
}

/* The type that sells this fuel and no other. */
static inline h2p_station_type h2p_type_selling_only(h2p_fuel fuel) {
    return fuel == H2P_GAS_FUEL ? H2P_GAS : H2P_HYDROGEN;
}

static inline const char *h2p_fuel_name(h2p_fuel fuel) {
    return h2p_station_type_name(h2p_type_selling_only(fuel));
}

static inline bool h2p_sells(h2p_station_type type, h2p_fuel fuel) {
    return type == H2P_HYBRID || type == H2P_UNTYPED || type == h2p_type_selling_only(fuel);
}

static inline size_t h2p_counts_total(h2p_counts counts) {
    return counts.of[H2P_GAS] + counts.of[H2P_HYBRID] + counts.of[H2P_HYDROGEN];
}

static inline size_t h2p_counts_selling(h2p_counts counts, h2p_fuel fuel) {
    return counts.of[H2P_HYBRID] + counts.of[h2p_type_selling_only(fuel)];
}

#endif
