#include "support/city.h"

void add_block(h2p_polygons *polygons, h2p_point low, h2p_point high, bool is_hole) {
    const h2p_point corners[] = {low, {high.x, low.y}, high, {low.x, high.y}};
    assert_ok(h2p_polygons_add_ring(polygons, corners, 4, 0, is_hole));
}

void add_jagged_island(h2p_polygons *polygons, h2p_point centre, double radius,
                       h2p_random *random) {
    enum { CORNERS = 40 };
    for (int is_hole = 0; is_hole < 2; is_hole++) {
        h2p_point ring[CORNERS];
        for (int i = 0; i < CORNERS; i++) {
            double reach = radius * (is_hole ? 0.3 : 1) * (0.5 + 0.5 * h2p_random_unit(random));
            double angle = 2 * M_PI * i / CORNERS;
            ring[i] = h2p_plus(centre, (h2p_point){reach * cos(angle), reach * sin(angle)});
        }
        assert_ok(h2p_polygons_add_ring(polygons, ring, CORNERS, 0, is_hole));
    }
}

void city_open(city *place) {
    assert_ok(h2p_region_make(&place->region, &place->outline));
    if (place->demand.total == 0) {
        assert_ok(h2p_demand_uniform(&place->demand, &place->region));
    }
    assert_ok(h2p_straight_metric_new(&place->region, &place->demand, &place->metric));
    place->area.region = &place->region;
    place->area.demand = &place->demand;
    place->area.straight = place->area.travel = place->metric;
}

void city_open_square(city *place, double side_m) {
    add_block(&place->outline, (h2p_point){0, 0}, (h2p_point){side_m, side_m}, false);
    city_open(place);
}

void city_open_islands(city *place, h2p_random *random) {
    add_jagged_island(&place->outline, (h2p_point){3500, 3500}, 3500, random);
    add_jagged_island(&place->outline, (h2p_point){8000, 8000}, 2000, random);
    city_open(place);
}

void city_clear(city *place) {
    h2p_layout_clear(&place->area.sites);
    h2p_layout_clear(&place->area.kept);
    h2p_layout_clear(&place->area.candidates);
    h2p_metric_free(place->metric);
    h2p_demand_clear(&place->demand);
    h2p_region_clear(&place->region);
    h2p_polygons_clear(&place->outline);
}

h2p_score city_score(const city *place, const h2p_point *sites, size_t count, h2p_cell *cells) {
    h2p_score score;
    assert_ok(
        place->metric->methods->score(place->metric, sites, count, &score, cells, &test_error));
    return score;
}

h2p_settings city_settings(const city *place) {
    h2p_settings settings = {.scenario = h2p_scenario_default(), .seed = 7};
    settings.scenario.area_km2 = place->region.area_m2 / H2P_M2_PER_KM2;
    return settings;
}

h2p_outcome city_study(const city *place, h2p_study *study, const h2p_settings *settings) {
    h2p_outcome outcome = {.results = json_object()};
    assert_ok(study(&place->area, settings, &outcome, &test_error));
    return outcome;
}

h2p_point random_point(h2p_random *random, double low, double high) {
    double x = low + (high - low) * h2p_random_unit(random);
    return (h2p_point){x, low + (high - low) * h2p_random_unit(random)};
}
