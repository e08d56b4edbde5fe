#include "support/report_runs.h"

#include "report/text/results.h"

static json_t *features_of(const char *file) {
    H2P_AUTO(h2p_text_clear) h2p_text text = {0};
    read_output(file, &text);
    json_error_t problem;
    json_auto_t *collection = json_loads(text.bytes, JSON_REJECT_DUPLICATES, &problem);
    require(collection, "%s: %s", file, problem.text);
    return json_incref(h2p_at(collection, "features"));
}

/* The bisector of these two is at x = 4 km. */
TEST(stations_and_catchments_carry_their_loads) {
    test_path sites = write_scratch_file("two.csv", "x,y\n2000,5000\n6000,5000\n");
    run_on_town("evaluate", (const char *[]){"sites", sites.text, "set", "vehicles=1000",
                                             "capacity", "500", NULL});
    json_auto_t *stations = features_of("stations.geojson");
    assert_near(h2p_number_at(stations, "0.properties.vehicles"), 400, 1e-6);
    assert_near(h2p_number_at(stations, "1.properties.demand_share"), 0.6, 1e-9);
    assert_true(json_is_false(h2p_at(stations, "0.properties.over_capacity")));
    assert_true(json_is_true(h2p_at(stations, "1.properties.over_capacity")));
    assert_near(h2p_number_at(stations, "1.geometry.coordinates.0"), 6000, 0);
    json_auto_t *catchments = features_of("catchments.geojson");
    assert_int_equal(json_array_size(catchments), 2);
    assert_near(h2p_number_at(catchments, "1.properties.station_id"), 2, 0);
    assert_near(h2p_number_at(catchments, "1.properties.area_km2"), 60, 1e-9);
    assert_near(h2p_number_at(catchments, "1.properties.max_distance_km"), hypot(4, 5), 1e-9);
    assert_true(json_is_false(h2p_at(catchments, "1.properties.by_road")));
}

/* The one road runs through the station and both points of demand, 1 km and 3 km from it. */
TEST(distance_by_road_says_so) {
    test_path kept = write_scratch_file("kept.csv", "x,y\n2000,5000\n");
    test_path people = write_scratch_file("people.csv", "x,y,n\n1000,5000,30\n5000,5000,10\n");
    test_path road = write_scratch_file(
        "road.geojson", "{\"type\":\"LineString\",\"coordinates\":[[0,5000],[10000,5000]]}");
    run_on_town("place", (const char *[]){"stations", "1", "keep", kept.text, "demand", people.text,
                                          "weight", "n", "roads", road.text, NULL});
    json_auto_t *stations = features_of("stations.geojson");
    assert_true(json_is_true(h2p_at(stations, "0.properties.kept")));
    assert_true(json_is_true(h2p_at(stations, "0.properties.by_road")));
    assert_near(h2p_number_at(stations, "0.properties.demand"), 40, 1e-9);
    assert_near(h2p_number_at(stations, "0.properties.mean_distance_km"), 1.5, 1e-6);
}

TEST(a_field_of_the_users_is_neither_lost_nor_taken_for_ours) {
    test_path sites = write_scratch_file(
        "clash.csv", "x,y,id,site_id,Kept,type,note\n"
                     "2000,5000,A,B,C,hybrid,\"a \"\"b\"\" \\ 港\"\n6000,5000,D,E,F,gas,G\n");
    run_on_town("evaluate", (const char *[]){"sites", sites.text, NULL});
    json_auto_t *stations = features_of("stations.geojson");
    const json_t *first = h2p_at(stations, "0.properties");
    assert_near(h2p_number_at(first, "id"), 1, 0);
    assert_true(json_is_false(h2p_at(first, "kept")));
    assert_string_equal(h2p_string_at(first, "type"), "hybrid");
    assert_string_equal(h2p_string_at(first, "site_site_id"), "A");
    assert_string_equal(h2p_string_at(first, "site_id"), "B");
    assert_string_equal(h2p_string_at(first, "site_Kept"), "C");
    assert_string_equal(h2p_string_at(first, "note"), "a \"b\" \\ 港");
}

TEST(each_fuels_catchments_cover_the_region) {
    run_on_town("simulate",
                (const char *[]){"model", "hybrid", "share", "0.2", "set", "vehicles=20000", NULL});
    H2P_AUTO(h2p_text_clear) h2p_text text = {0};
    read_output("results.json", &text);
    json_auto_t *results = json_loads(text.bytes, 0, NULL);
    json_auto_t *stations = features_of(h2p_string_at(results, "rows.0.stations_file"));
    json_auto_t *catchments = features_of(h2p_string_at(results, "rows.0.catchments_file"));
    double area[2] = {0};
    double vehicles[2] = {0};
    for (size_t i = 0; i < json_array_size(catchments); i++) {
        const json_t *cell = h2p_at(json_array_get(catchments, i), "properties");
        const json_t *station =
            json_array_get(stations, (size_t)h2p_number_at(cell, "station_id") - 1);
        assert_true(h2p_string_is(station, "properties.type", "hybrid") ||
                    h2p_string_is(station, "properties.type", h2p_string_at(cell, "fuel")));
        area[h2p_string_is(cell, "fuel", "hydrogen")] += h2p_number_at(cell, "area_km2");
        vehicles[h2p_string_is(cell, "fuel", "hydrogen")] += h2p_number_at(cell, "vehicles");
    }
    assert_near(area[0], 100, 1e-6);
    assert_near(area[1], 100, 1e-6);
    assert_near(vehicles[0], 16000, 1e-3);
    assert_near(vehicles[1], 4000, 1e-3);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(stations_and_catchments_carry_their_loads),
        cmocka_unit_test(distance_by_road_says_so),
        cmocka_unit_test(a_field_of_the_users_is_neither_lost_nor_taken_for_ours),
        cmocka_unit_test(each_fuels_catchments_cover_the_region),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
