#include "support/testing.h"

#include "io/read/road_speeds.h"

static h2p_road_tags tags_of(const char *highway, const char *other_tags) {
    h2p_road_tags tags = {0};
    tags.of[H2P_TAG_HIGHWAY] = h2p_tag_value_of(highway);
    h2p_road_tags_add_others(&tags, other_tags);
    return tags;
}

TEST(tags_say_whether_and_which_way_a_car_may_drive) {
    const struct {
        const char *highway;
        const char *others;
        h2p_road_use use;
    } cases[] = {
        {"residential", "", H2P_BOTH_WAYS},
        {"footway", "", H2P_CLOSED_TO_CARS},
        {"", "", H2P_CLOSED_TO_CARS},
        {"track", "", H2P_CLOSED_TO_CARS},
        {"track", "\"motor_vehicle\"=>\"yes\"", H2P_BOTH_WAYS},
        {"service", "\"access\"=>\"private\"", H2P_CLOSED_TO_CARS},
        {"service", "\"access\"=>\"no\",\"motorcar\"=>\"yes\"", H2P_BOTH_WAYS},
        {"service", "\"access\"=>\"yes\",\"motor_vehicle\"=>\"no\"", H2P_CLOSED_TO_CARS},
        {"service", "\"vehicle\"=>\"agricultural; forestry\"", H2P_CLOSED_TO_CARS},
        {"service", "\"vehicle\"=>\"agricultural;destination\"", H2P_BOTH_WAYS},
        {"primary", "\"oneway\"=>\"Yes\"", H2P_AS_DRAWN},
        {"primary", "\"oneway\"=>\"-1\"", H2P_AGAINST_DRAWN},
        {"primary", "\"oneway:bicycle\"=>\"yes\"", H2P_BOTH_WAYS},
        {"primary", "\"note\"=>\"\\\"oneway\\\"=>\\\"yes\\\"\"", H2P_BOTH_WAYS},
        {"primary", "\"oneway\"=>\"sometimes\"", H2P_UNKNOWN_ONEWAY},
        {"primary", "\"junction\"=>\"roundabout\"", H2P_AS_DRAWN},
        {"motorway", "", H2P_AS_DRAWN},
        {"motorway", "\"oneway\"=>\"no\"", H2P_BOTH_WAYS},
        {"primary", "\"oneway\"=>\"ye", H2P_UNKNOWN_ONEWAY},
        {"primary", "\"oneway\"=>\"reversible\"", H2P_CLOSED_TO_CARS},
        {"primary", "\"oneway\"=>\"alternating\"", H2P_BOTH_WAYS},
        {"primary", "\"access\"=>\"taxi\"", H2P_CLOSED_TO_CARS},
        {"service", "\"access\"=>\"customers\"", H2P_CLOSED_TO_CARS},
        {"primary", "\"motor_vehicle:backward\"=>\"no\"", H2P_AS_DRAWN},
        {"primary", "\"access:forward\"=>\"no\"", H2P_AGAINST_DRAWN},
        {"primary", "\"oneway\"=>\"yes\",\"motorcar:forward\"=>\"no\"", H2P_CLOSED_TO_CARS},
        {"primary", "\"vehicle\"=>\"no\",\"vehicle:forward\"=>\"yes\"", H2P_AS_DRAWN},
        {"primary", "\"vehicle:forward\"=>\"no\",\"motorcar\"=>\"yes\"", H2P_BOTH_WAYS},
        {"primary", "\"oneway\"=>\"yes\",\"oneway:vehicle\"=>\"no\"", H2P_BOTH_WAYS},
        {"primary", "\"smoothness\"=>\"impassable\"", H2P_CLOSED_TO_CARS},
        {"primary", "\"construction\"=>\"yes\"", H2P_CLOSED_TO_CARS},
        {"primary", "\"construction\"=>\"minor\"", H2P_BOTH_WAYS},
        {"pedestrian", "\"motor_vehicle\"=>\"yes\"", H2P_BOTH_WAYS},
        {"footway", "\"access\"=>\"yes\"", H2P_CLOSED_TO_CARS},
        {"steps", "\"motorcar\"=>\"yes\"", H2P_CLOSED_TO_CARS},
        {"['residential', 'tertiary']", "", H2P_BOTH_WAYS},
        {"['residential', 'footway']", "", H2P_CLOSED_TO_CARS},
        {"(2:primary,steps)", "", H2P_CLOSED_TO_CARS},
        {"primary", "\"access\"=>\"['yes', 'no']\"", H2P_CLOSED_TO_CARS},
        {"primary", "\"oneway\"=>\"[False, True]\"", H2P_AS_DRAWN},
        {"primary", "\"oneway\"=>\"nan\"", H2P_BOTH_WAYS},
    };
    for (size_t i = 0; i < H2P_COUNT_OF(cases); i++) {
        h2p_road_tags tags = tags_of(cases[i].highway, cases[i].others);
        require(h2p_road_use_of(&tags, true) == cases[i].use, "%s %s", cases[i].highway,
                cases[i].others);
    }
}

TEST(other_files_may_have_classes_of_their_own) {
    h2p_road_tags tags = tags_of("A1", "\"bridge\"=>\"F\"");
    assert_int_equal(h2p_road_use_of(&tags, false), H2P_BOTH_WAYS);
    assert_false(h2p_road_is_off_ground(&tags));
    tags = tags_of("steps", "\"bridge\"=>\"viaduct\"");
    assert_int_equal(h2p_road_use_of(&tags, false), H2P_CLOSED_TO_CARS);
    assert_true(h2p_road_is_off_ground(&tags));
}

TEST(speed_limits_come_in_many_forms) {
    const double mph = 1.609344;
    const struct {
        const char *value;
        double kph;
    } cases[] = {{"50", 50},
                 {"40.0", 40},
                 {"60 km/h", 60},
                 {"30 mph", 30 * mph},
                 {"10 knots", 18.52},
                 {"DE:urban", 50},
                 {"DE:rural", 100},
                 {"CZ:rural", 90},
                 {"DE:zone30", 30},
                 {"DE:zone:20", 20},
                 {"FR:30", 30},
                 {"GB:zone20", 20 * mph},
                 {"GB:nsl_single", 60 * mph},
                 {"none", 140},
                 {"30;60", 40},
                 {"['30', '60']", 40},
                 {"signals", 0},
                 {"0", 0},
                 {"-1", 0},
                 {"999", 0},
                 {"50 furlongs", 0},
                 {"", 0}};
    for (size_t i = 0; i < H2P_COUNT_OF(cases); i++) {
        double kph = h2p_speed_limit_kph(h2p_tag_value_of(cases[i].value).text);
        require(fabs(kph - cases[i].kph) < 1e-9, "%s gives %g", cases[i].value, kph);
    }
}

TEST(a_speed_is_the_roads_own_or_else_its_limits_or_its_classes) {
    h2p_class_speed slow = {{"tertiary"}, 12};
    const h2p_speed_rules rules = {{.items = &slow, .count = 1}, 0.5, 17};
    const struct {
        const char *highway;
        const char *others;
        double kph;
        h2p_speed_source source;
    } cases[] = {
        {"primary", "\"speed_kph\"=>\"33\",\"maxspeed\"=>\"80\"", 33, H2P_SPEED_FROM_FIELD},
        {"primary", "\"speed_kph\"=>\"0\",\"maxspeed\"=>\"80\"", 40, H2P_SPEED_FROM_LIMIT},
        {"primary", "\"maxspeed\"=>\"60\",\"maxspeed:backward\"=>\"30\"", 20, H2P_SPEED_FROM_LIMIT},
        {"primary", "\"oneway\"=>\"yes\",\"maxspeed\"=>\"60\",\"maxspeed:backward\"=>\"30\"", 30,
         H2P_SPEED_FROM_LIMIT},
        {"primary", "\"source:maxspeed\"=>\"CH:rural\"", 40, H2P_SPEED_FROM_LIMIT},
        {"primary", "\"maxspeed\"=>\"signals\"", 65, H2P_SPEED_FROM_CLASS},
        {"tertiary", "", 12, H2P_SPEED_FROM_CLASS},
        {"lane", "", 17, H2P_SPEED_FROM_SCENARIO},
    };
    for (size_t i = 0; i < H2P_COUNT_OF(cases); i++) {
        h2p_road_tags tags = tags_of(cases[i].highway, cases[i].others);
        h2p_road_speed speed =
            h2p_road_speed_of(&rules, &tags, cases[i].highway, h2p_road_use_of(&tags, false));
        require(fabs(speed.kph - cases[i].kph) < 1e-9 && speed.source == cases[i].source, "%s %s",
                cases[i].highway, cases[i].others);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tags_say_whether_and_which_way_a_car_may_drive),
        cmocka_unit_test(other_files_may_have_classes_of_their_own),
        cmocka_unit_test(speed_limits_come_in_many_forms),
        cmocka_unit_test(a_speed_is_the_roads_own_or_else_its_limits_or_its_classes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
