#include "support/streets.h"

#include "support/city.h"

void town_make(test_town *town, double width_m, double height_m) {
    *town = (test_town){0};
    H2P_AUTO(h2p_polygons_clear) h2p_polygons outline = {0};
    add_block(&outline, (h2p_point){0, 0}, (h2p_point){width_m, height_m}, false);
    assert_ok(h2p_region_make(&town->region, &outline));
}

void town_clear(test_town *town) {
    h2p_metric_free(town->road);
    h2p_metric_free(town->straight);
    h2p_warnings_clear(&town->warnings);
    h2p_road_lines_clear(&town->lines);
    h2p_demand_clear(&town->demand);
    h2p_region_clear(&town->region);
}

void town_add_street(test_town *town, h2p_point from, h2p_point to, bool one_way) {
    town_add_line(town, (h2p_point[]){from, to}, (h2p_road_line){.count = 2, .one_way = one_way});
}

void town_add_line(test_town *town, const h2p_point *points, h2p_road_line line) {
    line.kind.cost_per_m = line.kind.cost_per_m > 0 ? line.kind.cost_per_m : 1;
    assert_ok(h2p_road_lines_add(&town->lines, points, NULL, line));
}

void town_add_grid(test_town *town, double spacing_m) {
    int columns = (int)(town->region.bounds.high.x / spacing_m);
    int rows = (int)(town->region.bounds.high.y / spacing_m);
    for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns; column++) {
            h2p_point at = {(column + 0.5) * spacing_m, (row + 0.5) * spacing_m};
            if (column + 1 < columns) {
                town_add_street(town, at, (h2p_point){at.x + spacing_m, at.y}, false);
            }
            if (row + 1 < rows) {
                town_add_street(town, at, (h2p_point){at.x, at.y + spacing_m}, false);
            }
        }
    }
}

h2p_status town_open(test_town *town) {
    if (town->demand.total == 0) {
        H2P_TRY(h2p_demand_uniform(&town->demand, &town->region));
    }
    H2P_TRY(h2p_straight_metric_new(&town->region, &town->demand, &town->straight));
    if (town->lines.line_count == 0) {
        return H2P_OK;
    }
    H2P_AUTO(h2p_network_clear) h2p_network network = {0};
    H2P_TRY(h2p_network_make(&network, &town->lines, town->lines.points));
    h2p_road_setup setup = {.region = &town->region,
                            .demand = &town->demand,
                            .roads = town->source,
                            .unit = town->unit,
                            .file_name = "streets.gpkg",
                            .seed = 1};
    setup.roads.network = &network;
    return h2p_road_metric_new(&setup, &town->warnings, &town->road, &test_error);
}

h2p_score score_of(const h2p_metric *metric, const h2p_point *sites, size_t count) {
    h2p_score score;
    assert_ok(metric->methods->score(metric, sites, count, &score, NULL, &test_error));
    return score;
}

double town_trip(test_town *town, h2p_point home, h2p_point station) {
    assert_ok(h2p_demand_add_point(&town->demand, home, 1));
    assert_ok(town_open(town));
    h2p_score score = score_of(town->road, &station, 1);
    assert_true(score.sampling_error == 0 || isnan(score.mean_cost));
    return score.mean_cost;
}
