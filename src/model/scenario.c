#include "model/scenario.h"

#include <string.h>
#include <strings.h>

#include "base/limits.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/spelling.h"
#include "base/units.h"

/* Within these, no product of parameters overflows or vanishes. */
#define SMALLEST 1e-12
#define LARGEST 1e18

#define MOST_FINAL_YEARS 1000

typedef enum { OF_PAPER, OF_ROLLOUT, OF_TIME } key_group;

typedef struct {
    const char *name;
    size_t offset;
    double least;
    double most;
    key_group group;
    bool is_whole;
} number_key;

#define AT(member) offsetof(h2p_scenario, member)
#define PAPER_KEY(name, member, least)                                                             \
    { name, AT(member), least, LARGEST, OF_PAPER, false }
#define CHANGE_KEY(member)                                                                         \
    { #member, AT(change_costs.member), 0, LARGEST, OF_ROLLOUT, false }
#define TODAY_KEY(name, type)                                                                      \
    { name, AT(stations_today[type]), 0, (double)H2P_MAX_STATIONS, OF_ROLLOUT, true }

static const number_key number_keys[] = {
    PAPER_KEY("area_km2", area_km2, SMALLEST),
    PAPER_KEY("vehicles", vehicles, SMALLEST),
    PAPER_KEY("gas_station_cost", station_cost[H2P_GAS], SMALLEST),
    PAPER_KEY("hydrogen_station_cost", station_cost[H2P_HYDROGEN], SMALLEST),
    PAPER_KEY("hybrid_station_cost", station_cost[H2P_HYBRID], SMALLEST),
    PAPER_KEY("cost_per_km", cost_per_km, SMALLEST),
    PAPER_KEY("gas_refuels_per_year", refuels_per_year[H2P_GAS_FUEL], SMALLEST),
    PAPER_KEY("hydrogen_refuels_per_year", refuels_per_year[H2P_HYDROGEN_FUEL], SMALLEST),
    PAPER_KEY("kappa", kappa, SMALLEST),
    PAPER_KEY("detour", detour, 1),
    PAPER_KEY("max_stations", max_stations, 1),
    PAPER_KEY("min_stations", min_stations, 0),
    {"speed_kph", AT(speed_kph), SMALLEST, LARGEST, OF_TIME, false},
    {"maxspeed_factor", AT(maxspeed_factor), 0.01, 2, OF_TIME, false},
    CHANGE_KEY(gas_build_cost),
    CHANGE_KEY(hydrogen_build_cost),
    CHANGE_KEY(add_hydrogen_cost),
    CHANGE_KEY(add_gas_cost),
    CHANGE_KEY(remove_fuel_cost),
    CHANGE_KEY(close_cost),
    {"discount_rate", AT(discount_rate), 0, 1, OF_ROLLOUT, false},
    {"final_years", AT(final_years), 1, MOST_FINAL_YEARS, OF_ROLLOUT, true},
    TODAY_KEY("gas_stations_today", H2P_GAS),
    TODAY_KEY("hybrid_stations_today", H2P_HYBRID),
    TODAY_KEY("hydrogen_stations_today", H2P_HYDROGEN),
};

/* Another way to give cost_per_km. */
static const number_key mile_key = PAPER_KEY("cost_per_mile", cost_per_km, SMALLEST);

enum { CURRENCY_KEY = H2P_COUNT_OF(number_keys), MILE_KEY };

static const char *key_name(size_t key) {
    if (key < CURRENCY_KEY) {
        return number_keys[key].name;
    }
    if (key == MILE_KEY) {
        return mile_key.name;
    }
    return key == CURRENCY_KEY ? "currency" : NULL;
}

bool h2p_scenario_has_key(const char *key) {
    for (size_t i = 0; key_name(i); i++) {
        if (strcmp(key, key_name(i)) == 0) {
            return true;
        }
    }
    return false;
}

static const number_key *find_number_key(const char *name) {
    for (size_t i = 0; i < H2P_COUNT_OF(number_keys); i++) {
        if (strcasecmp(name, number_keys[i].name) == 0) {
            return &number_keys[i];
        }
    }
    return NULL;
}

double *h2p_scenario_number(h2p_scenario *scenario, const char *key) {
    const number_key *found = find_number_key(key);
    return found ? (void *)((char *)scenario + found->offset) : NULL;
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
        .speed_kph = 15,
        .maxspeed_factor = 0.8,
        .change_costs = h2p_change_costs_default(),
        .discount_rate = 0.04,
        .final_years = 20,
        .stations_today = {NAN, NAN, NAN},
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
    if (number > key->most) {
        return H2P_REFUSE(error, "%s must be at most %g, not %s.%s", key->name, key->most, shown,
                          key->most == 1 ? " Write 4% as 0.04." : "");
    }
    if (key->is_whole && number != floor(number)) {
        return H2P_REFUSE(error, "%s must be a whole number, not %s.", key->name, shown);
    }
    number /= key == &mile_key ? H2P_KM_PER_MILE : 1;
    memcpy((char *)scenario + key->offset, &number, sizeof number);
    return H2P_OK;
}

h2p_status h2p_scenario_set(h2p_scenario *scenario, const char *key, const char *value,
                            h2p_error *error) {
    if (strcasecmp(key, key_name(CURRENCY_KEY)) == 0) {
        return set_currency(scenario, value, error);
    }
    const number_key *found =
        strcasecmp(key, mile_key.name) == 0 ? &mile_key : find_number_key(key);
    return found ? set_number(scenario, found, value, error) : refuse_key(key, error);
}

void h2p_scenario_warn(const h2p_scenario *scenario, h2p_warnings *warnings) {
    const double *cost = scenario->station_cost;
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        const char *name = h2p_fuel_name(fuel);
        if (cost[H2P_HYBRID] <= cost[h2p_type_selling_only(fuel)]) {
            h2p_warn(warnings,
                     "hybrid_station_cost is no more than %s_station_cost, so hybrid stations can "
                     "replace every %s station. The answer allows for that, though the paper's "
                     "formulas do not.",
                     name, name);
        }
    }
    if (cost[H2P_HYBRID] >= cost[H2P_GAS] + cost[H2P_HYDROGEN]) {
        h2p_warn(warnings, "hybrid_station_cost is no less than gas_station_cost and "
                           "hydrogen_station_cost together, so hybrid stations never pay. The "
                           "answer allows for that, though the paper's formulas do not.");
    }
}

static double value_of(const h2p_scenario *scenario, const number_key *key) {
    double number = 0;
    memcpy(&number, (const char *)scenario + key->offset, sizeof number);
    return number;
}

static json_t *keys_json(const h2p_scenario *scenario, key_group also) {
    h2p_scenario defaults = h2p_scenario_default();
    json_auto_t *object = json_object();
    for (size_t i = 0; i < H2P_COUNT_OF(number_keys); i++) {
        const number_key *key = &number_keys[i];
        double number = value_of(scenario, key);
        bool is_listed = key->group == OF_PAPER || key->group == also ||
                         (!isnan(number) && number != value_of(&defaults, key));
        if (is_listed && h2p_json_put(object, key->name, h2p_json_number(number)) != H2P_OK) {
            return NULL;
        }
    }
    if (h2p_json_put(object, key_name(CURRENCY_KEY), json_string(scenario->currency)) != H2P_OK) {
        return NULL;
    }
    return json_incref(object);
}

json_t *h2p_scenario_json(const h2p_scenario *scenario) {
    return keys_json(scenario, OF_PAPER);
}

json_t *h2p_scenario_rollout_json(const h2p_scenario *scenario) {
    return keys_json(scenario, OF_ROLLOUT);
}
