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
    h2p_road_line line = {.count = 2, .one_way = one_way};
    assert_ok(h2p_road_lines_add(&town->lines, (h2p_point[]){from, to}, line, false));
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
    return h2p_road_metric_new(&town->region, &town->demand, &town->lines, "streets.gpkg", 1,
                               &(h2p_workers){0}, &town->warnings, &town->road, &test_error);
}

h2p_score score_of(const h2p_metric *metric, const h2p_point *sites, size_t count) {
    h2p_score score;
    assert_ok(metric->methods->score(metric, sites, count, &score, NULL, &test_error));
    return score;
}
