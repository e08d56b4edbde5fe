#include "model/scenario.h"

#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/spelling.h"

/* Within these, no product of parameters overflows or vanishes. */
#define SMALLEST 1e-12
#define LARGEST 1e18

typedef struct {
    const char *name;
    size_t offset;
    double least;
} number_key;

static const number_key number_keys[] = {
    {"area_km2", offsetof(h2p_scenario, area_km2), SMALLEST},
    {"vehicles", offsetof(h2p_scenario, vehicles), SMALLEST},
    {"gas_station_cost", offsetof(h2p_scenario, station_cost[H2P_GAS]), SMALLEST},
    {"hydrogen_station_cost", offsetof(h2p_scenario, station_cost[H2P_HYDROGEN]), SMALLEST},
    {"hybrid_station_cost", offsetof(h2p_scenario, station_cost[H2P_HYBRID]), SMALLEST},
    {"cost_per_km", offsetof(h2p_scenario, cost_per_km), SMALLEST},
    {"gas_refuels_per_year", offsetof(h2p_scenario, refuels_per_year[H2P_GAS_FUEL]), SMALLEST},
    {"hydrogen_refuels_per_year", offsetof(h2p_scenario, refuels_per_year[H2P_HYDROGEN_FUEL]),
     SMALLEST},
    {"kappa", offsetof(h2p_scenario, kappa), SMALLEST},
    {"detour", offsetof(h2p_scenario, detour), 1},
    {"max_stations", offsetof(h2p_scenario, max_stations), 1},
    {"min_stations", offsetof(h2p_scenario, min_stations), 0},
};

enum { CURRENCY_KEY = H2P_COUNT_OF(number_keys) };

static const char *key_name(size_t key) {
    if (key < CURRENCY_KEY) {
        return number_keys[key].name;
    }
    return key == CURRENCY_KEY ? "currency" : NULL;
}

h2p_scenario h2p_scenario_default(void) {
    return (h2p_scenario){
        .area_km2 = 437,
        .vehicles = 1353000,
        .station_cost = {[H2P_GAS] = 45e6, [H2P_HYBRID] = 109e6, [H2P_HYDROGEN] = 79e6},
        .cost_per_km = 300,
        .refuels_per_year = {[H2P_GAS_FUEL] = 40, [H2P_HYDROGEN_FUEL] = 50},
        .kappa = 0.4,
        .detour = 1.3,
        .max_stations = NAN,
        .min_stations = NAN,
        .currency = "JPY",
    };
}

static h2p_status refuse_key(const char *typed, h2p_error *error) {
    char shown[80];
    h2p_format(shown, sizeof shown, "%s", typed);
    const char *nearest = h2p_nearest_name(typed, key_name);
    if (nearest) {
        return H2P_REFUSE(error, "'%s' is not a scenario key. Did you mean %s?", shown, nearest);
    }
    H2P_AUTO(h2p_text_clear) h2p_text all = {0};
    for (size_t key = 0; key_name(key); key++) {
        h2p_text_add(&all, "%s%s", key ? ", " : "", key_name(key));
    }
    return H2P_REFUSE(error, "'%s' is not a scenario key. The keys are %s.", shown,
                      h2p_text_string(&all));
}

static h2p_status set_currency(h2p_scenario *scenario, const char *value, h2p_error *error) {
    size_t length = strlen(value);
    json_auto_t *as_utf8 = json_string(value);
    bool fits = as_utf8 && length > 0 && length < sizeof scenario->currency;
    for (size_t i = 0; fits && i < length; i++) {
        fits = (unsigned char)value[i] >= ' ' && value[i] != '\x7f';
    }
    if (!fits) {
        return H2P_REFUSE(error, "currency must be a short name such as JPY or EUR.");
    }
    memset(scenario->currency, 0, sizeof scenario->currency);
    memcpy(scenario->currency, value, length + 1);
    return H2P_OK;
}

static h2p_status set_number(h2p_scenario *scenario, const number_key *key, const char *value,
                             h2p_error *error) {
    char shown[80];
    h2p_format(shown, sizeof shown, "%s", value);
    double number = 0;
    if (!h2p_parse_number(value, &number)) {
        return H2P_REFUSE(error,
                          "%s must be a number, not '%s'. Write it as in 1353000, 45e6 or 0.4: "
                          "with a decimal point, and without thousands separators or units.",
                          key->name, shown);
    }
    if (number <= 0 && key->least == SMALLEST) {
        return H2P_REFUSE(error, "%s must be more than 0, not %s.", key->name, shown);
    }
    if (number < key->least) {
        return H2P_REFUSE(error, "%s must be at least %g, not %s.", key->name, key->least, shown);
    }
    if (number > LARGEST) {
        return H2P_REFUSE(error, "%s must be at most %g, not %s.", key->name, LARGEST, shown);
    }
    memcpy((char *)scenario + key->offset, &number, sizeof number);
    return H2P_OK;
}

h2p_status h2p_scenario_set(h2p_scenario *scenario, const char *key, const char *value,
                            h2p_error *error) {
    if (strcasecmp(key, key_name(CURRENCY_KEY)) == 0) {
        return set_currency(scenario, value, error);
    }
    for (size_t i = 0; i < H2P_COUNT_OF(number_keys); i++) {
        if (strcasecmp(key, number_keys[i].name) == 0) {
            return set_number(scenario, &number_keys[i], value, error);
        }
    }
    return refuse_key(key, error);
}

void h2p_scenario_warn(const h2p_scenario *scenario, h2p_warnings *warnings) {
    const double *cost = scenario->station_cost;
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        const char *name = h2p_fuel_name(fuel);
        if (cost[H2P_HYBRID] <= cost[h2p_type_selling_only(fuel)]) {
            h2p_warn(warnings,
                     "The paper's assumption fails: hybrid_station_cost is no more than "
                     "%s_station_cost. The true optimum is given, in which hybrids can stand in "
                     "for every %s station.",
                     name, name);
        }
    }
    if (cost[H2P_HYBRID] >= cost[H2P_GAS] + cost[H2P_HYDROGEN]) {
        h2p_warn(warnings, "The paper's assumption fails: hybrid_station_cost is no less than "
                           "gas_station_cost and hydrogen_station_cost together. The true optimum "
                           "is given, which has no hybrid stations.");
    }
}

json_t *h2p_scenario_json(const h2p_scenario *scenario) {
    json_auto_t *object = json_object();
    for (size_t i = 0; i < H2P_COUNT_OF(number_keys); i++) {
        double number = 0;
        memcpy(&number, (const char *)scenario + number_keys[i].offset, sizeof number);
        if (h2p_json_put(object, number_keys[i].name, h2p_json_number(number)) != H2P_OK) {
            return NULL;
        }
    }
    if (h2p_json_put(object, key_name(CURRENCY_KEY), json_string(scenario->currency)) != H2P_OK) {
        return NULL;
    }
    return json_incref(object);
}
