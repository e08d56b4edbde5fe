#include "io/read/road_speeds.h"

#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/units.h"

#define MPH(speed) ((speed)*H2P_KM_PER_MILE)

typedef struct {
    const char *name;
    double kph;
} named_speed;

/* The speeds of OSRM's car profile. */
static const named_speed class_speeds[] = {
    {"motorway", 90},      {"motorway_link", 45}, {"trunk", 85},        {"trunk_link", 40},
    {"primary", 65},       {"primary_link", 30},  {"secondary", 55},    {"secondary_link", 25},
    {"tertiary", 40},      {"tertiary_link", 20}, {"unclassified", 25}, {"residential", 25},
    {"living_street", 10}, {"service", 15},       {"road", 10},         {"track", 10}};

/* The limits that hold in a kind of zone. A country's own come before the usual ones. */
static const named_speed zone_limits[] = {{"at:rural", 100},
                                          {"at:trunk", 100},
                                          {"be:motorway", 120},
                                          {"be-bru:rural", 70},
                                          {"be-bru:urban", 30},
                                          {"be-vlg:rural", 70},
                                          {"bg:motorway", 140},
                                          {"by:urban", 60},
                                          {"by:motorway", 110},
                                          {"ca-on:rural", 80},
                                          {"ch:rural", 80},
                                          {"ch:trunk", 100},
                                          {"ch:motorway", 120},
                                          {"de:living_street", 7},
                                          {"de:rural", 100},
                                          {"dk:rural", 80},
                                          {"es:trunk", 90},
                                          {"es:motorway", 120},
                                          {"fr:rural", 80},
                                          {"gb:motorway", MPH(70)},
                                          {"uk:motorway", MPH(70)},
                                          {"jp:nsl", 60},
                                          {"jp:urban", 60},
                                          {"jp:rural", 60},
                                          {"jp:express", 100},
                                          {"jp:motorway", 100},
                                          {"nl:rural", 80},
                                          {"nl:trunk", 100},
                                          {"no:rural", 80},
                                          {"no:motorway", 110},
                                          {"ph:urban", 40},
                                          {"ph:rural", 80},
                                          {"ph:motorway", 100},
                                          {"pl:expressway", 120},
                                          {"pl:motorway", 140},
                                          {"ro:trunk", 100},
                                          {"ru:urban", 60},
                                          {"ru:motorway", 110},
                                          {"urban", 50},
                                          {"rural", 90},
                                          {"trunk", 110},
                                          {"motorway", 130},
                                          {"living_street", 20},
                                          {"bicycle_road", 30},
                                          {"nsl_single", MPH(60)},
                                          {"nsl_dual", MPH(70)},
                                          {"nsl_restricted", MPH(30)},
                                          {"walk", 7},
                                          {"none", 140}};

static double speed_named(const named_speed *speeds, size_t count, const char *name) {
    for (size_t i = 0; i < count; i++) {
        if (strcmp(speeds[i].name, name) == 0) {
            return speeds[i].kph;
        }
    }
    return 0;
}

/* A number with or without a unit. 0 if it is not one, or no car drives so. */
static double speed_in(const char *text, double bare_unit_kph) {
    static const named_speed units[] = {{"km/h", 1},     {"kmh", 1},       {"kph", 1},
                                        {"mph", MPH(1)}, {"mp/h", MPH(1)}, {"knots", 1.852}};
    size_t digits = strspn(text, "0123456789.");
    double unit_kph =
        text[digits] ? speed_named(units, H2P_COUNT_OF(units), text + digits) : bare_unit_kph;
    h2p_tag_value number = {{0}};
    memcpy(number.text, text, digits < sizeof number.text ? digits : 0);
    double speed = 0;
    double kph = h2p_parse_number(number.text, &speed) ? speed * unit_kph : 0;
    return kph >= H2P_SLOWEST_KPH && kph <= H2P_FASTEST_KPH ? kph : 0;
}

/* As "50", "30mph", "de:rural", "de:zone30" or "de:zone:30". */
static double limit_in(const char *text) {
    double kph = speed_named(zone_limits, H2P_COUNT_OF(zone_limits), text);
    const char *colon = strrchr(text, ':');
    if (kph > 0 || !colon) {
        return kph > 0 ? kph : speed_in(text, 1);
    }
    const char *zone = colon + 1;
    bool is_in_miles =
        strncmp(text, "gb", 2) == 0 || strncmp(text, "uk", 2) == 0 || strncmp(text, "us", 2) == 0;
    kph = speed_in(strncmp(zone, "zone", 4) == 0 ? zone + 4 : zone, is_in_miles ? MPH(1) : 1);
    return kph > 0 ? kph : speed_named(zone_limits, H2P_COUNT_OF(zone_limits), zone);
}

typedef struct {
    double hours_per_km;
    int count;
} mean_speed;

static void add_speed(mean_speed *mean, double kph) {
    if (kph > 0) {
        mean->hours_per_km += 1 / kph;
        mean->count++;
    }
}

/* As if each speed held for the same distance. */
static double kph_of(mean_speed mean) {
    return mean.count > 0 ? mean.count / mean.hours_per_km : 0;
}

double h2p_speed_limit_kph(const char *value) {
    mean_speed mean = {0};
    for (h2p_tag_value part; h2p_next_part(&value, ";|", &part);) {
        add_speed(&mean, limit_in(part.text));
    }
    return kph_of(mean);
}

static double limit_of(const h2p_road_tags *tags, h2p_road_use use) {
    mean_speed mean = {0};
    for (h2p_drawn_way way = H2P_FORWARD; way <= H2P_BACKWARD; way++) {
        if (use != (way == H2P_FORWARD ? H2P_AGAINST_DRAWN : H2P_AS_DRAWN)) {
            add_speed(&mean, h2p_speed_limit_kph(h2p_tag_for_way(tags, H2P_TAG_MAXSPEED, way)));
        }
    }
    for (h2p_road_tag tag = H2P_TAG_MAXSPEED_TYPE; mean.count == 0 && tag <= H2P_TAG_ZONE_MAXSPEED;
         tag++) {
        const char *zone = tags->of[tag].text;
        add_speed(&mean, strchr(zone, ':') ? h2p_speed_limit_kph(zone) : 0);
    }
    return kph_of(mean);
}

bool h2p_is_usual_road_class(const char *class) {
    return speed_named(class_speeds, H2P_COUNT_OF(class_speeds), class) > 0;
}

const h2p_class_speed *h2p_speed_table_find(const h2p_speed_table *table, const char *class) {
    for (size_t i = 0; i < table->count; i++) {
        if (strcmp(table->items[i].class.text, class) == 0) {
            return &table->items[i];
        }
    }
    return NULL;
}

static void take_class_speed(const h2p_speed_rules *rules, const char *class,
                             h2p_road_speed *speed) {
    mean_speed mean = {0};
    for (h2p_tag_value part; h2p_next_part(&class, "|", &part);) {
        const h2p_class_speed *own = h2p_speed_table_find(&rules->table, part.text);
        speed->is_from_table |= own != NULL;
        add_speed(&mean, own ? own->kph
                             : speed_named(class_speeds, H2P_COUNT_OF(class_speeds), part.text));
    }
    speed->kph = mean.count > 0 ? kph_of(mean) : rules->otherwise_kph;
    speed->source = mean.count > 0 ? H2P_SPEED_FROM_CLASS : H2P_SPEED_FROM_SCENARIO;
}

h2p_road_speed h2p_road_speed_of(const h2p_speed_rules *rules, const h2p_road_tags *tags,
                                 const char *class, h2p_road_use use) {
    const char *field = tags->of[H2P_TAG_SPEED_KPH].text;
    h2p_road_speed speed = {speed_in(field, 1), H2P_SPEED_FROM_FIELD, false, false};
    if (speed.kph > 0) {
        return speed;
    }
    speed.has_bad_field = field[0] != '\0';
    speed.kph = rules->limit_factor * limit_of(tags, use);
    speed.source = H2P_SPEED_FROM_LIMIT;
    if (speed.kph == 0) {
        take_class_speed(rules, class, &speed);
    }
    return speed;
}
