#include "support/city.h"

#include "distance/straight_cells.h"
#include "geometry/geos.h"

enum { MOST_SITES = 30 };

/* ∬ r dA over a polygon, by Simpson's rule along each edge: no logarithm, no Voronoi diagram. */
static double integrate_numerically(const h2p_polygons *shape, h2p_point site, double *farthest) {
    enum { STEPS = 400 };
    double total = 0;
    for (const h2p_ring *ring = shape->rings; ring < shape->rings + shape->ring_count; ring++) {
        for (size_t i = 0; i < ring->count; i++) {
            h2p_point from = h2p_minus(shape->points[ring->first + i], site);
            h2p_point to = h2p_minus(shape->points[ring->first + (i + 1) % ring->count], site);
            *farthest = h2p_max(*farthest, hypot(from.x, from.y));
            for (int k = 0; k <= STEPS; k++) {
                h2p_point at = h2p_between(from, to, (double)k / STEPS);
                double weight = k == 0 || k == STEPS ? 1 : 2 + 2 * (k % 2);
                total += weight * sqrt(h2p_dot(at, at)) * h2p_cross(from, to) / (9 * STEPS);
            }
        }
    }
    return total;
}

/* The part of `zone` nearest to one site, cut by GEOS with one half-plane for each other site. */
static void cut_cell(const h2p_polygons *zone, const h2p_point *sites, size_t count, size_t own,
                     h2p_polygons *cell) {
    H2P_AUTO(h2p_geos_close) h2p_geos geos = {0};
    assert_ok(h2p_geos_open(&geos));
    GEOSGeometry *left = h2p_geos_from_polygons(&geos, zone, 0, zone->ring_count);
    for (size_t other = 0; other < count; other++) {
        if (other == own) {
            continue;
        }
        h2p_point middle = h2p_between(sites[own], sites[other], 0.5);
        h2p_point back = h2p_scaled(h2p_minus(sites[own], sites[other]),
                                    1e5 / h2p_distance(sites[own], sites[other]));
        h2p_point side = {-back.y, back.x};
        const h2p_point corners[] = {h2p_plus(middle, side), h2p_minus(middle, side),
                                     h2p_plus(middle, back)};
        H2P_AUTO(h2p_polygons_clear) h2p_polygons half = {0};
        assert_ok(h2p_polygons_add_ring(&half, corners, 3, 0, false));
        GEOSGeometry *plane = h2p_geos_from_polygons(&geos, &half, 0, 1);
        GEOSGeometry *smaller = GEOSIntersection_r(geos.handle, left, plane);
        GEOSGeom_destroy_r(geos.handle, plane);
        GEOSGeom_destroy_r(geos.handle, left);
        left = smaller;
    }
    assert_ok(h2p_geos_to_polygons(&geos, left, 0, cell));
    GEOSGeom_destroy_r(geos.handle, left);
}

static void check_cell(h2p_cell cell, const h2p_polygons *zones, const double *densities,
                       size_t zone_count, const h2p_point *sites, size_t count, size_t own) {
    double demand = 0;
    double distance = 0;
    double farthest = 0;
    for (size_t z = 0; z < zone_count; z++) {
        H2P_AUTO(h2p_polygons_clear) h2p_polygons part = {0};
        cut_cell(&zones[z], sites, count, own, &part);
        demand += densities[z] * h2p_polygons_area(&part, 0, part.ring_count);
        distance += densities[z] * integrate_numerically(&part, sites[own], &farthest);
    }
    assert_relative(cell.demand, demand, 1e-8);
    if (demand > 0) {
        assert_relative(cell.mean_cost, distance / demand, 1e-7);
        assert_relative(cell.max_cost, farthest, 1e-9);
    }
}

TEST(one_site_in_a_square_gives_the_closed_forms) {
    H2P_AUTO(city_clear) city place = {0};
    city_open_square(&place, 1000);
    h2p_score centre = city_score(&place, &(h2p_point){500, 500}, 1, NULL);
    assert_relative(centre.mean_cost, 382.5978582, 1e-9);
    assert_relative(centre.max_cost, 500 * M_SQRT2, 1e-14);
    h2p_score corner = city_score(&place, &(h2p_point){0, 0}, 1, NULL);
    assert_relative(corner.mean_cost, 2000 * SQUARE_KAPPA, 1e-13);
    assert_near(h2p_distance(corner.worst_point, (h2p_point){1000, 1000}), 0, 1e-9);
    /* Far away, E r = d + Var(across) / 2d + O(1/d³). */
    assert_near(city_score(&place, &(h2p_point){1000500, 500}, 1, NULL).mean_cost,
                1e6 + 1e6 / 12 / 2e6, 1e-4);
}

/* With sites on a grid, cell edges run along the region's edges and cell corners lie on its own. */
TEST(grids_that_line_up_with_the_boundary_are_exact) {
    H2P_AUTO(city_clear) city place = {0};
    add_block(&place.outline, (h2p_point){0, 0}, (h2p_point){400, 400}, false);
    add_block(&place.outline, (h2p_point){100, 100}, (h2p_point){300, 200}, true);
    city_open(&place);
    for (int turn = 0; turn < 2 * 49; turn++) {
        h2p_point sites[49];
        double shift =
            turn < 49 ? -150 : -100; /* at the centres of the blocks, then at their corners */
        for (int i = 0; i < 49; i++) {
            int row = (i + turn) % 49 / 7;
            sites[i] = (h2p_point){(i + turn) % 7 * 100 + shift, row * 100 + shift};
        }
        h2p_score score = city_score(&place, sites, 49, NULL);
        assert_relative(score.mean_cost, 100 * SQUARE_KAPPA, 1e-12);
        H2P_AUTO(h2p_polygons_clear) h2p_polygons catchments = {0};
        assert_ok(
            place.metric->methods->catchments(place.metric, sites, 49, &catchments, &test_error));
        assert_relative(h2p_polygons_area(&catchments, 0, catchments.ring_count), 140000, 1e-12);
    }
}

/* Rings of sites whose cells all meet at a corner of the lake, and repeats that differ by rounding.
 */
TEST(degenerate_sites_still_tile_the_region) {
    h2p_random random = {5};
    H2P_AUTO(city_clear) city place = {0};
    add_block(&place.outline, (h2p_point){0, 0}, (h2p_point){1000, 1000}, false);
    add_block(&place.outline, (h2p_point){200, 200}, (h2p_point){500, 500}, true);
    city_open(&place);
    for (size_t count = 3; count < 120; count++) {
        h2p_point sites[120];
        for (size_t i = 0; i < count; i++) {
            double angle = 2 * M_PI * (double)i / (double)count;
            h2p_point on_ring =
                h2p_scaled((h2p_point){cos(angle), sin(angle)}, 100 * (double)(1 + i % 3));
            h2p_point on_grid = {(double)(i % 5) * 200, (double)(i % 4) * 200};
            sites[i] = count % 3 ? h2p_plus(on_ring, (h2p_point){200, 200})
                                 : h2p_plus(on_grid, random_point(&random, 0, 1e-9));
        }
        city_score(&place, sites, count, NULL); /* which checks that no area is lost */
        H2P_AUTO(h2p_polygons_clear) h2p_polygons catchments = {0};
        assert_ok(place.metric->methods->catchments(place.metric, sites, count, &catchments,
                                                    &test_error));
        assert_relative(h2p_polygons_area(&catchments, 0, catchments.ring_count), 910000, 1e-9);
    }
}

TEST(of_sites_at_one_spot_the_first_serves_all) {
    H2P_AUTO(city_clear) city place = {0};
    city_open_square(&place, 1000);
    const h2p_point sites[] = {{250, 500}, {750, 500}, {250, 500}, {750, 500}};
    h2p_cell cells[4];
    city_score(&place, sites, 4, cells);
    for (int i = 0; i < 4; i++) {
        assert_near(cells[i].demand, i < 2 ? 5e5 : 0, 1e-6);
    }
}

TEST(cells_and_catchments_of_random_towns_agree_with_geos) {
    h2p_random random = {1};
    for (size_t count = 1; count <= MOST_SITES; count += count / 2 + 1) {
        H2P_AUTO(city_clear) city place = {0};
        city_open_islands(&place, &random);
        h2p_point sites[MOST_SITES];
        h2p_cell cells[MOST_SITES];
        for (size_t i = 0; i < count; i++) {
            sites[i] = i % 5 == 4 ? place.outline.points[i] : random_point(&random, -1000, 11000);
        }
        city_score(&place, sites, count, cells);
        H2P_AUTO(h2p_polygons_clear) h2p_polygons catchments = {0};
        assert_ok(place.metric->methods->catchments(place.metric, sites, count, &catchments,
                                                    &test_error));
        double areas[MOST_SITES] = {0};
        for (size_t i = 0; i < catchments.ring_count; i++) {
            areas[catchments.rings[i].owner] += h2p_polygons_area(&catchments, i, i + 1);
        }
        for (size_t i = 0; i < count; i++) {
            check_cell(cells[i], &place.outline, &(double){1}, 1, sites, count, i);
            assert_relative(areas[i], cells[i].demand, 1e-8);
        }
    }
}

TEST(a_coast_of_many_short_edges_agrees_with_geos) {
    enum { CORNERS = 1500, SITES = 6 };
    h2p_random random = {7};
    h2p_point coast[CORNERS];
    for (int i = 0; i < CORNERS; i++) {
        double angle = 2 * M_PI * i / CORNERS;
        double reach = 3000 + 800 * sin(7 * angle) + 30 * h2p_random_unit(&random);
        coast[i] = (h2p_point){reach * cos(angle), reach * sin(angle)};
    }
    H2P_AUTO(city_clear) city place = {0};
    assert_ok(h2p_polygons_add_ring(&place.outline, coast, CORNERS, 0, false));
    city_open(&place);
    h2p_point sites[SITES] = {coast[100]};
    h2p_cell cells[SITES];
    for (size_t i = 1; i < SITES; i++) {
        sites[i] = random_point(&random, -3500, 3500);
    }
    city_score(&place, sites, SITES, cells);
    for (size_t i = 0; i < SITES; i++) {
        check_cell(cells[i], &place.outline, &(double){1}, 1, sites, SITES, i);
    }
}

TEST(overlapping_zones_of_different_density_agree_with_geos) {
    enum { ZONES = 4, SITES = 20 };
    h2p_random random = {2};
    const double densities[ZONES] = {0.1, 7, 1e-3, 0.3};
    h2p_polygons zones[ZONES] = {{0}};
    H2P_AUTO(city_clear) city place = {0};
    for (int z = 0; z < ZONES; z++) {
        add_jagged_island(&zones[z], random_point(&random, 3000, 7000), 2500, &random);
        assert_ok(h2p_demand_add_zone(&place.demand, &zones[z], densities[z]));
    }
    city_open_square(&place, 10000);
    h2p_point sites[SITES];
    h2p_cell cells[SITES];
    for (int i = 0; i < SITES; i++) {
        sites[i] = random_point(&random, 0, 10000);
    }
    city_score(&place, sites, SITES, cells);
    for (size_t i = 0; i < SITES; i++) {
        check_cell(cells[i], zones, densities, ZONES, sites, SITES, i);
    }
    for (int z = 0; z < ZONES; z++) {
        h2p_polygons_clear(&zones[z]);
    }
}

TEST(the_gradient_matches_finite_differences) {
    enum { SITES = 12 };
    h2p_random random = {3};
    H2P_AUTO(city_clear) city place = {0};
    city_open_islands(&place, &random);
    assert_ok(h2p_demand_add_point(&place.demand, (h2p_point){2000, 3000}, 1e6));
    h2p_point sites[SITES];
    for (int i = 0; i < SITES; i++) {
        sites[i] = random_point(&random, 0, 10000);
    }
    H2P_AUTO(h2p_voronoi_clear) h2p_voronoi diagram = {0};
    h2p_cell_sums sums[SITES];
    assert_ok(h2p_voronoi_build(&diagram, sites, SITES, place.region.bounds));
    assert_ok(h2p_sum_cells(&diagram, &place.demand, 0, sums, NULL));
    for (int i = 0; i < SITES; i++) {
        h2p_point nudge = random_point(&random, -0.01, 0.01);
        h2p_point home = sites[i];
        sites[i] = h2p_plus(home, nudge);
        double ahead = city_score(&place, sites, SITES, NULL).mean_cost;
        sites[i] = h2p_minus(home, nudge);
        double behind = city_score(&place, sites, SITES, NULL).mean_cost;
        sites[i] = home;
        assert_near(h2p_dot(sums[i].gradient, nudge) / place.demand.total, (ahead - behind) / 2,
                    1e-10);
    }
}

TEST(the_distribution_over_square_cells_is_that_of_a_disc_in_a_square) {
    H2P_AUTO(city_clear) city place = {0};
    city_open_square(&place, 2);
    const h2p_point sites[] = {{0.5, 0.5}, {1.5, 0.5}, {0.5, 1.5}, {1.5, 1.5}};
    const double radii[] = {0, 0.3, 0.6, 0.8};
    double shares[4];
    double median = 0;
    h2p_distribution asked = {4, radii, shares, 1, &(double){0.5}, &median};
    assert_ok(place.metric->methods->distribution(place.metric, sites, 4, &asked, &test_error));
    double segment = 0.36 * acos(0.5 / 0.6) - 0.5 * sqrt(0.36 - 0.25);
    assert_near(shares[0], 0, 1e-14);
    assert_near(shares[1], M_PI * 0.09, 1e-14);
    assert_near(shares[2], M_PI * 0.36 - 4 * segment, 1e-14);
    assert_near(shares[3], 1, 0);
    assert_relative(median, sqrt(0.5 / M_PI), 1e-8);
}

TEST(weighted_points_count_by_their_weights) {
    H2P_AUTO(city_clear) city place = {0};
    assert_ok(h2p_demand_add_point(&place.demand, (h2p_point){3, 4}, 3));
    assert_ok(h2p_demand_add_point(&place.demand, (h2p_point){90, 100}, 1));
    city_open_square(&place, 100);
    const h2p_point sites[] = {{0, 0}, {100, 100}};
    h2p_score score = city_score(&place, sites, 2, NULL);
    assert_relative(score.mean_cost, (3 * 5 + 10) / 4.0, 1e-14);
    assert_relative(score.max_cost, 10, 1e-14);
    double share = 0;
    double cost_at_quantile[2];
    h2p_distribution asked = {1, &(double){5}, &share, 2, (double[]){0.5, 0.9}, cost_at_quantile};
    assert_ok(place.metric->methods->distribution(place.metric, sites, 2, &asked, &test_error));
    assert_near(share, 0.75, 1e-14);
    assert_relative(cost_at_quantile[0], 5, 1e-8);
    assert_relative(cost_at_quantile[1], 10, 1e-8);
}

TEST(the_effective_area_follows_its_formula) {
    H2P_AUTO(h2p_demand_clear) h2p_demand demand = {0};
    for (int i = 0; i < 2; i++) {
        H2P_AUTO(h2p_polygons_clear) h2p_polygons block = {0};
        add_block(&block, (h2p_point){i, 0}, (h2p_point){i + 1, 1}, false);
        assert_ok(h2p_demand_add_zone(&demand, &block, i ? 8 : 1));
    }
    assert_relative(h2p_demand_effective_area_m2(&demand), 125.0 / 81, 1e-14); /* (1 + 4)³ / 9² */
    H2P_AUTO(h2p_polygons_clear) h2p_polygons both = {0};
    add_block(&both, (h2p_point){0, 0}, (h2p_point){2, 1}, false);
    assert_ok(h2p_demand_add_zone(&demand, &both, 7));
    assert_ok(h2p_demand_finish(&demand));
    assert_relative(h2p_demand_effective_area_m2(&demand), pow(4 + cbrt(225), 3) / (23 * 23),
                    1e-12);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_site_in_a_square_gives_the_closed_forms),
        cmocka_unit_test(grids_that_line_up_with_the_boundary_are_exact),
        cmocka_unit_test(degenerate_sites_still_tile_the_region),
        cmocka_unit_test(of_sites_at_one_spot_the_first_serves_all),
        cmocka_unit_test(cells_and_catchments_of_random_towns_agree_with_geos),
        cmocka_unit_test(a_coast_of_many_short_edges_agrees_with_geos),
        cmocka_unit_test(overlapping_zones_of_different_density_agree_with_geos),
        cmocka_unit_test(the_gradient_matches_finite_differences),
        cmocka_unit_test(the_distribution_over_square_cells_is_that_of_a_disc_in_a_square),
        cmocka_unit_test(weighted_points_count_by_their_weights),
        cmocka_unit_test(the_effective_area_follows_its_formula),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
