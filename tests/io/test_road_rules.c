#include "support/testing.h"

#include "io/read/road_rules.h"

static h2p_road_tags tags_of(const char *highway, const char *other_tags) {
    h2p_road_tags tags = {0};
    h2p_road_tags_set(&tags, H2P_TAG_HIGHWAY, highway);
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

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tags_say_whether_and_which_way_a_car_may_drive),
        cmocka_unit_test(other_files_may_have_classes_of_their_own),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
