/* Every study with every combination of demand, kept stations, candidates and roads. What it
   reports is measured again, by brute force, from the stations that it writes. */
#include "support/program.h"

#include <string.h>

#include "base/random.h"
#include "geometry/point.h"
#include "report/text/results.h"
#include "report/text/words.h"

enum { DEMAND = 1, KEEP = 2, CANDIDATES = 4, ROADS = 8, COMBINATIONS = 16 };
enum { WIDTH_M = 3000, HEIGHT_M = 2000, BLOCK_M = 500, CELL_M = 25 };
enum { HOMES = 24, PLOTS = 8, KEPT = 3, KEPT_INSIDE = 2, MOST_STATIONS = 32 };

static h2p_point homes[HOMES];
static double people[HOMES];
static h2p_point plots[PLOTS];
/* The last is outside the town, on a street that leads out of it. */
static const h2p_point kept[KEPT] = {{480, 520}, {1530, 1490}, {3200, 1000}};

static h2p_point somewhere(h2p_random *random) {
    double x = (double)h2p_random_below(random, WIDTH_M - 2) + 1.25;
    return (h2p_point){x, (double)h2p_random_below(random, HEIGHT_M - 2) + 1.5};
}

static void write_points(const char *name, const h2p_point *points, size_t count) {
    H2P_AUTO(h2p_text_clear) h2p_text text = {0};
    h2p_text_add(&text, "x,y,people\n");
    for (size_t i = 0; i < count; i++) {
        h2p_text_add(&text, "%g,%g,%g\n", points[i].x, points[i].y, people[i]);
    }
    write_scratch_file(name, text.bytes);
}

/* A grid of two-way streets, which goes on for a block east of the town. */
static void write_streets(void) {
    H2P_AUTO(h2p_text_clear) h2p_text text = {0};
    h2p_text_add(&text, "WKT\n");
    for (int x = 0; x <= WIDTH_M; x += BLOCK_M) {
        for (int y = 0; y <= HEIGHT_M; y += BLOCK_M) {
            h2p_text_add(&text, "\"LINESTRING (%d %d,%d %d)\"\n", x, y, x + BLOCK_M, y);
            if (y < HEIGHT_M) {
                h2p_text_add(&text, "\"LINESTRING (%d %d,%d %d)\"\n", x, y, x, y + BLOCK_M);
            }
        }
    }
    write_scratch_file("streets.csv", text.bytes);
}

static int write_town(void **state) {
    (void)state;
    h2p_random random = {7};
    for (size_t i = 0; i < HOMES; i++) {
        homes[i] = somewhere(&random);
        people[i] = (double)h2p_random_below(&random, 90) + 10;
    }
    for (size_t i = 0; i < PLOTS; i++) {
        plots[i] = somewhere(&random);
    }
    write_scratch_file("town.csv", "WKT\n\"POLYGON ((0 0,3000 0,3000 2000,0 2000,0 0))\"\n");
    write_points("homes.csv", homes, HOMES);
    write_points("plots.csv", plots, PLOTS);
    write_points("kept.csv", kept, KEPT);
    write_points("today.csv", plots, 2);
    write_scratch_file("adoption.csv", "year,share\n2030,0.1\n2035,0.7\n");
    write_streets();
    return 0;
}

/* The nearest point of a street, and the junctions at the two ends of its block. */
typedef struct {
    h2p_point foot;
    h2p_point ends[2];
} street_spot;

static street_spot spot_of(h2p_point at) {
    h2p_point junction = {BLOCK_M * round(at.x / BLOCK_M), BLOCK_M * round(at.y / BLOCK_M)};
    h2p_point low = {BLOCK_M * floor(at.x / BLOCK_M), BLOCK_M * floor(at.y / BLOCK_M)};
    if (fabs(at.y - junction.y) <= fabs(at.x - junction.x)) {
        return (street_spot){{at.x, junction.y},
                             {{low.x, junction.y}, {low.x + BLOCK_M, junction.y}}};
    }
    return (street_spot){{junction.x, at.y}, {{junction.x, low.y}, {junction.x, low.y + BLOCK_M}}};
}

static double driven_m(h2p_point from, h2p_point to) {
    street_spot a = spot_of(from);
    street_spot b = spot_of(to);
    bool same_block = h2p_same_point(a.ends[0], b.ends[0]) && h2p_same_point(a.ends[1], b.ends[1]);
    double least = same_block ? h2p_distance(a.foot, b.foot) : HUGE_VAL;
    for (size_t i = 0; i < 4; i++) {
        h2p_point p = a.ends[i / 2];
        h2p_point q = b.ends[i % 2];
        least = fmin(least, h2p_distance(a.foot, p) + fabs(p.x - q.x) + fabs(p.y - q.y) +
                                h2p_distance(q, b.foot));
    }
    return h2p_distance(from, a.foot) + least + h2p_distance(b.foot, to);
}

typedef struct {
    h2p_point at[MOST_STATIONS];
    size_t count;
} stations;

static double trip_m(const stations *open, h2p_point from, bool by_road) {
    double least = HUGE_VAL;
    for (size_t i = 0; i < open->count; i++) {
        least =
            fmin(least, by_road ? driven_m(from, open->at[i]) : h2p_distance(from, open->at[i]));
    }
    return least;
}

static double mean_km(const stations *open, unsigned inputs, bool by_road) {
    double sum_m = 0;
    double weight = 0;
    for (size_t i = 0; (inputs & DEMAND) && i < HOMES; i++) {
        sum_m += people[i] * trip_m(open, homes[i], by_road);
        weight += people[i];
    }
    for (int x = 0; !(inputs & DEMAND) && x < WIDTH_M; x += CELL_M) {
        for (int y = 0; y < HEIGHT_M; y += CELL_M) {
            /* Off the centre, so that no point is as near to two streets. */
            sum_m += trip_m(open,
                            (h2p_point){x + CELL_M / 2.0 + 0.01 * ((x + y) / CELL_M % 2 * 2 - 1),
                                        y + CELL_M / 2.0},
                            by_road);
            weight++;
        }
    }
    return sum_m / weight / 1000;
}

/* Points are exact. Over an area this grid has an error of its own, and roads are sampled. */
static double tolerance_of(unsigned inputs, bool by_road) {
    return inputs & DEMAND ? 1e-9 : by_road ? 1e-2 : 2e-4;
}

static json_t *run(const char *command, unsigned inputs) {
    print_message("%s, inputs %u\n", command, inputs);
    return shell_json(
        "h2plan %s town.csv --crs local --set vehicles=30000 %s %s %s %s --out o --json", command,
        inputs & DEMAND ? "--demand homes.csv --weight people" : "",
        inputs & KEEP ? "--keep hydrogen=kept.csv" : "",
        inputs & CANDIDATES ? "--candidates plots.csv" : "",
        inputs & ROADS ? "--roads streets.csv" : "");
}

static bool is_among(h2p_point at, const h2p_point *points, size_t count) {
    while (count > 0 && !h2p_same_point(at, points[count - 1])) {
        count--;
    }
    return count > 0;
}

/* Those that are not of the type `left_out`. Kept stations and candidates must be honoured. */
static stations written(const char *file, const char *left_out, unsigned inputs) {
    json_auto_t *map = json_load_file(scratch_file(h2p_word_of("o/%s", file).text).text, 0, NULL);
    stations open = {0};
    size_t kept_count = 0;
    for (size_t i = 0; i < json_array_size(value_at(map, "features")); i++) {
        const json_t *feature = json_array_get(value_at(map, "features"), i);
        h2p_point at = {number_at(feature, "geometry.coordinates.0"),
                        number_at(feature, "geometry.coordinates.1")};
        kept_count += is_among(at, kept, KEPT);
        assert_true(!(inputs & CANDIDATES) || is_among(at, kept, KEPT) ||
                    is_among(at, plots, PLOTS));
        if (!h2p_string_is(feature, "properties.type", left_out)) {
            require(open.count < MOST_STATIONS, "too many stations");
            open.at[open.count++] = at;
        }
    }
    assert_int_equal(kept_count, inputs & KEEP ? KEPT : 0);
    return open;
}

static double kappa_of(double distance_km, double count) {
    return distance_km / sqrt(WIDTH_M * HEIGHT_M / 1e6 / count);
}

static void check_distances(const json_t *results, const stations *open, unsigned inputs) {
    assert_relative(number_at(results, "mean_distance_km"), mean_km(open, inputs, false),
                    tolerance_of(inputs, false));
    if (inputs & ROADS) {
        assert_relative(number_at(results, "mean_road_distance_km"), mean_km(open, inputs, true),
                        tolerance_of(inputs, true));
    }
}

static stations kept_stations(unsigned inputs) {
    stations open = {.count = inputs & KEEP ? KEPT : 0};
    memcpy(open.at, kept, sizeof kept);
    return open;
}

static double best_pair_km(unsigned inputs) {
    double best = HUGE_VAL;
    for (size_t i = 0; i < PLOTS; i++) {
        for (size_t k = 0; k < i; k++) {
            stations open = kept_stations(inputs);
            open.at[open.count++] = plots[i];
            open.at[open.count++] = plots[k];
            best = fmin(best, mean_km(&open, inputs, inputs & ROADS));
        }
    }
    return best;
}

TEST(evaluate_measures_the_given_stations) {
    const unsigned choices[] = {0, DEMAND, ROADS, DEMAND | ROADS};
    for (size_t i = 0; i < H2P_COUNT_OF(choices); i++) {
        json_auto_t *results = run("evaluate --sites kept.csv", choices[i]);
        stations open = kept_stations(KEEP);
        check_distances(results, &open, choices[i]);
        assert_relative(number_at(results, "kappa"),
                        kappa_of(number_at(results, "mean_distance_km"), KEPT_INSIDE), 1e-12);
        assert_true(number_at(results, "comparison.optimal.excess") > 0);
    }
}

TEST(place_writes_what_it_reports_and_finds_the_best_candidates) {
    for (unsigned inputs = 0; inputs < COMBINATIONS; inputs++) {
        json_auto_t *results =
            run(inputs & KEEP ? "place --layout optimal --effort quick --stations 5"
                              : "place --layout optimal --effort quick --stations 2",
                inputs);
        stations open = written("stations.geojson", "none", inputs);
        check_distances(results, &open, inputs);
        if ((inputs & CANDIDATES) && (inputs & DEMAND)) {
            assert_relative(mean_km(&open, inputs, inputs & ROADS), best_pair_km(inputs), 1e-9);
        }
    }
}

/* It writes no stations, so it is asked for numbers that leave it no choice, where there are any.
 */
TEST(kappa_counts_the_stations_inside) {
    for (unsigned inputs = 0; inputs < COMBINATIONS; inputs++) {
        stations open = kept_stations(inputs);
        for (size_t i = 0; (inputs & CANDIDATES) && i < PLOTS; i++) {
            open.at[open.count++] = plots[i];
        }
        size_t inside = open.count == 0 ? 4 : open.count - (inputs & KEEP ? KEPT - KEPT_INSIDE : 0);
        json_auto_t *results =
            run(h2p_word_of("kappa --trials 2 --effort quick --stations %zu", inside).text, inputs);
        const json_t *row = value_at(results, "rows.0");
        assert_relative(number_at(row, "kappa_mean"),
                        kappa_of(number_at(row, "mean_distance_km"), (double)inside), 1e-12);
        if (open.count > 0) {
            check_distances(row, &open, inputs);
        }
    }
}

TEST(simulate_costs_the_layout_that_it_writes) {
    static const struct {
        const char *fuel;
        const char *other;
        double trips;
    } fuels[] = {{"gas", "hydrogen", 30000 * 0.6 * 40}, {"hydrogen", "gas", 30000 * 0.4 * 50}};
    for (unsigned inputs = 0; inputs < COMBINATIONS; inputs++) {
        json_auto_t *results =
            run("simulate --model hybrid --share 0.4 --trials 1 --effort quick", inputs);
        const json_t *row = value_at(results, "rows.0.simulated");
        const char *file = string_at(results, "rows.0.stations_file");
        double travel_cost = 0;
        double selling[2];
        for (size_t i = 0; i < H2P_COUNT_OF(fuels); i++) {
            stations open = written(file, fuels[i].other, inputs);
            selling[i] = (double)open.count - (i == 1 && (inputs & KEEP) ? KEPT - KEPT_INSIDE : 0);
            double straight_km = mean_km(&open, inputs, false);
            assert_relative(number_at(row, h2p_word_of("%s_kappa", fuels[i].fuel).text),
                            kappa_of(straight_km, selling[i]), tolerance_of(inputs, false));
            travel_cost += 2 * 300 * fuels[i].trips *
                           (inputs & ROADS ? mean_km(&open, inputs, true) : 1.3 * straight_km);
        }
        double hybrid = number_at(row, "hybrid");
        assert_near(number_at(row, "operating_cost"),
                    45e6 * (selling[0] - hybrid) + 109e6 * hybrid + 79e6 * (selling[1] - hybrid),
                    0);
        assert_relative(number_at(row, "travel_cost"), travel_cost,
                        tolerance_of(inputs, inputs & ROADS));
    }
}

enum { GAS = 1, HYDROGEN = 2, BOTH = 3, MOST_IDS = 1024 };

/* A plan in one year: by id, each site's place and the fuels that it sells. */
typedef struct {
    h2p_point at[MOST_IDS];
    unsigned fuels[MOST_IDS];
} plan_year;

static plan_year year_of(const json_t *spans, int year) {
    plan_year plan = {0};
    for (size_t i = 0; i < json_array_size(spans); i++) {
        const json_t *span = json_array_get(spans, i);
        const json_t *end = json_object_get(value_at(span, "properties"), "to_year");
        size_t id = (size_t)number_at(span, "properties.id");
        require(id < MOST_IDS, "too many sites");
        if (number_at(span, "properties.from_year") <= year &&
            (json_is_null(end) || year < json_number_value(end))) {
            assert_int_equal(plan.fuels[id], 0);
            plan.at[id] = (h2p_point){number_at(span, "geometry.coordinates.0"),
                                      number_at(span, "geometry.coordinates.1")};
            plan.fuels[id] = (h2p_string_is(span, "properties.type", "hydrogen") ? 0U : GAS) |
                             (h2p_string_is(span, "properties.type", "gas") ? 0U : HYDROGEN);
        }
    }
    return plan;
}

static double cost_of_changes(const plan_year *before, const plan_year *after) {
    static const double millions[BOTH + 1][BOTH + 1] = {
        {0, 100, 450, 500}, {20, 0, 410, 400}, {20, 70, 0, 60}, {20, 10, 10, 0}};
    double cost = 0;
    for (size_t id = 0; id < MOST_IDS; id++) {
        cost += 1e6 * millions[before->fuels[id]][after->fuels[id]];
    }
    return cost;
}

static double yearly_cost(const plan_year *plan, double share, unsigned inputs) {
    static const double running[BOTH + 1] = {0, 45e6, 79e6, 109e6};
    double cost = 0;
    for (unsigned fuel = GAS; fuel <= HYDROGEN; fuel++) {
        stations open = {0};
        size_t kept_count = 0;
        for (size_t id = 0; id < MOST_IDS; id++) {
            if (plan->fuels[id] & fuel) {
                require(open.count < MOST_STATIONS, "too many stations");
                bool is_kept = is_among(plan->at[id], kept, KEPT);
                assert_true(!(inputs & CANDIDATES) || is_kept ||
                            is_among(plan->at[id], plots, PLOTS));
                kept_count += is_kept;
                open.at[open.count++] = plan->at[id];
            }
        }
        assert_int_equal(kept_count, fuel == HYDROGEN && (inputs & KEEP) ? KEPT : 0);
        double trips = 30000 * (fuel == GAS ? (1 - share) * 40 : share * 50);
        cost +=
            2 * 300 * trips * (inputs & ROADS ? 1 : 1.3) * mean_km(&open, inputs, inputs & ROADS);
    }
    for (size_t id = 0; id < MOST_IDS; id++) {
        cost += plan->at[id].x <= WIDTH_M ? running[plan->fuels[id]] : 0;
    }
    return cost;
}

TEST(rollout_costs_the_plan_that_it_writes) {
    for (unsigned inputs = 0; inputs < COMBINATIONS; inputs++) {
        json_auto_t *results = run("rollout --adoption adoption.csv --existing gas=today.csv "
                                   "--effort quick --no-compare",
                                   inputs);
        json_auto_t *map = json_load_file(scratch_file("o/stations.geojson").text, 0, NULL);
        plan_year before = year_of(value_at(map, "features"), 2029);
        double cost = 0;
        for (int year = 2030; year < 2035 + 20; year++) {
            plan_year plan = year_of(value_at(map, "features"), year);
            double changes = cost_of_changes(&before, &plan);
            assert_true(changes == 0 || year == 2030 || year == 2035);
            cost += pow(1.04, 2030 - year) *
                    (changes + yearly_cost(&plan, year < 2035 ? 0.1 : 0.7, inputs));
            before = plan;
        }
        /* The GeoJSON rounds a new site to a millimetre. */
        assert_relative(number_at(results, "present_cost"), cost,
                        fmax(1e-6, tolerance_of(inputs, inputs & ROADS)));
        assert_true(number_at(results, "lower_bound") <= number_at(results, "present_cost"));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(evaluate_measures_the_given_stations),
        cmocka_unit_test(place_writes_what_it_reports_and_finds_the_best_candidates),
        cmocka_unit_test(kappa_counts_the_stations_inside),
        cmocka_unit_test(simulate_costs_the_layout_that_it_writes),
        cmocka_unit_test(rollout_costs_the_plan_that_it_writes),
    };
    return cmocka_run_group_tests(tests, write_town, NULL);
}
