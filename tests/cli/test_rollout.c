/* The roll-out as a user runs it, against brute force and against what its own files say. */
#include "support/program.h"

#include <stdio.h>
#include <string.h>

#include "geometry/point.h"
#include "model/transition.h"

/* A town of 4 km. Site 0 is kept and site 3 is outside, so only the other three may change. */
enum { SITES = 5, PERIODS = 2, CLIENTS = 4, FREE_SITES = 3 };
static const h2p_point sites[SITES] = {
    {200, 200}, {1000, 3000}, {3000, 1200}, {4600, 2000}, {2500, 3300}};
static const h2p_site_state today[SITES] = {H2P_SITE_GAS, H2P_SITE_GAS, H2P_SITE_GAS,
                                            H2P_SITE_HYDROGEN, H2P_SITE_EMPTY};
static const size_t free_sites[FREE_SITES] = {1, 2, 4};
static const double clients[CLIENTS][3] = {
    {300, 900, 10}, {900, 3300, 45}, {3100, 1000, 25}, {2700, 3500, 20}};
static const int years[PERIODS] = {2030, 2034};
static const double futures[2][PERIODS] = {{0.1, 0.8}, {0.02, 0.03}};

#define TOWN                                                                                       \
    "h2plan rollout town.csv --crs local --demand people.csv --weight n --existing today.csv "     \
    "--keep gas=kept.csv --set vehicles=20000 --adoption fast.csv "

static int write_town(void **state) {
    (void)state;
    write_scratch_file("town.csv", "id,WKT\n1,\"POLYGON ((0 0,4000 0,4000 4000,0 4000,0 0))\"\n");
    write_scratch_file("people.csv",
                       "x,y,n\n300,900,10\n900,3300,45\n3100,1000,25\n2700,3500,20\n");
    write_scratch_file("kept.csv", "x,y,name\n200,200,Depot\n");
    write_scratch_file("today.csv", "x,y,type,name,cost\n1000,3000,gas,=North,7\n"
                                    "3000,1200,gas,<b>東</b>,8\n4600,2000,hydrogen,Abroad,9\n");
    write_scratch_file("plots.csv", "x,y,name\n2500,3300,Plot\n");
    write_scratch_file("fast.csv", "year,share\n2034,80%\n2030,10%\n");
    write_scratch_file("slow.csv", "year,share\n2030,0.02\n2034,0.03\n");
    write_squares();
    return 0;
}

typedef struct {
    h2p_site_state of[PERIODS][SITES];
    bool has_no_hybrids; /* so one fuel gives way to the other by closing and building */
} plan;

static double cost_of_period(const plan *tried, const double *shares, size_t t) {
    bool rebuilds = tried->has_no_hybrids;
    const double change[4][4] = {{0, 100, 450, 500},
                                 {20, 0, rebuilds ? 470 : 410, 400},
                                 {20, rebuilds ? 120 : 70, 0, 60},
                                 {20, 10, 10, 0}};
    static const double running[4] = {0, 45e6, 79e6, 109e6};
    double once = 0;
    double yearly = 0;
    for (size_t site = 0; site < SITES; site++) {
        once += 1e6 * change[t ? tried->of[t - 1][site] : today[site]][tried->of[t][site]];
        yearly += sites[site].x < 4000 ? running[tried->of[t][site]] : 0;
    }
    for (size_t i = 0; i < (size_t)CLIENTS * H2P_FUELS; i++) {
        const double *client = clients[i / H2P_FUELS];
        h2p_fuel fuel = i % H2P_FUELS;
        double nearest_m = INFINITY;
        for (size_t site = 0; site < SITES; site++) {
            if (h2p_state_sells(tried->of[t][site], fuel)) {
                nearest_m =
                    fmin(nearest_m, hypot(sites[site].x - client[0], sites[site].y - client[1]));
            }
        }
        double refuels = fuel == H2P_GAS_FUEL ? 40 * (1 - shares[t]) : 50 * shares[t];
        yearly += 20000 * client[2] / 100 * refuels * 2 * 300 * 1.3 * nearest_m / 1000;
    }
    double cost = once * pow(1.04, years[0] - years[t]);
    for (int year = years[t]; year < (t + 1 < PERIODS ? years[t + 1] : years[t] + 20); year++) {
        cost += yearly * pow(1.04, years[0] - year);
    }
    return cost;
}

static double cost_of(const plan *tried, const double *shares) {
    return cost_of_period(tried, shares, 0) + cost_of_period(tried, shares, 1);
}

typedef struct {
    const plan *start; /* whose first period is taken over; may be NULL */
    bool costs_first_period_only;
    bool never_converts;
    bool has_no_hybrids;
    bool has_no_new_site;
} rules;

static bool is_allowed(const plan *tried, rules asked) {
    bool allowed = !asked.start || memcmp(tried->of[0], asked.start->of[0], SITES) == 0;
    for (size_t i = 0; i < (size_t)PERIODS * SITES; i++) {
        size_t site = i % SITES;
        h2p_site_state to = tried->of[i / SITES][site];
        h2p_site_state from = i < SITES ? today[site] : tried->of[0][site];
        allowed &= !(asked.never_converts && from && to && from != to);
        allowed &= !(asked.has_no_hybrids && to == H2P_SITE_HYBRID);
        allowed &= !(asked.has_no_new_site && to && !today[site]);
    }
    return allowed;
}

static plan best_plan(const double *shares, rules asked) {
    plan best = {0};
    double least = INFINITY;
    for (unsigned code = 0; code < 1U << (2U * PERIODS * FREE_SITES); code++) {
        plan tried = {.has_no_hybrids = asked.has_no_hybrids};
        for (size_t t = 0; t < PERIODS; t++) {
            memcpy(tried.of[t], today, SITES);
            for (size_t k = 0; k < FREE_SITES; k++) {
                tried.of[t][free_sites[k]] = code >> (2 * (t * FREE_SITES + k)) & 3U;
            }
        }
        double cost = asked.costs_first_period_only ? cost_of_period(&tried, shares, 0)
                                                    : cost_of(&tried, shares);
        if (cost < least && is_allowed(&tried, asked)) {
            least = cost;
            best = tried;
        }
    }
    return best;
}

static double least_cost(const double *shares, rules asked) {
    plan best = best_plan(shares, asked);
    return cost_of(&best, shares);
}

static json_t *load_scratch(const char *name) {
    json_t *loaded = json_load_file(scratch_file(name).text, 0, NULL);
    require(loaded, "%s is not JSON", name);
    return loaded;
}

static plan plan_in(const json_t *geojson) {
    plan read = {0};
    const json_t *features = value_at(geojson, "features");
    for (size_t i = 0; i < json_array_size(features); i++) {
        const json_t *span = json_array_get(features, i);
        size_t site = 0;
        while (site + 1 < SITES && sites[site].x != number_at(span, "geometry.coordinates.0")) {
            site++;
        }
        const char *type = string_at(span, "properties.type");
        for (size_t t = 0; t < PERIODS; t++) {
            if (number_at(span, "properties.from_year") <= years[t] &&
                !(h2p_json_get(value_at(span, "properties"), "to_year") <= years[t])) {
                assert_int_equal(read.of[t][site], H2P_SITE_EMPTY);
                read.of[t][site] = h2p_state_of_type(h2p_station_type_named(type, strlen(type)));
            }
        }
    }
    return read;
}

TEST(the_written_plan_is_the_best_and_costs_what_is_said) {
    json_auto_t *results = shell_json(TOWN "--candidates plots.csv --out plan --json");
    json_auto_t *geojson = load_scratch("plan/stations.geojson");
    plan written = plan_in(geojson);
    plan best = best_plan(futures[0], (rules){0});
    assert_memory_equal(written.of, best.of, sizeof best.of);
    assert_relative(number_at(results, "present_cost"), cost_of(&written, futures[0]), 1e-12);
    assert_relative(number_at(results, "lower_bound"), cost_of(&written, futures[0]), 1e-8);
    assert_true(json_is_true(value_at(results, "bound.all_sites")) &&
                json_is_true(value_at(results, "bound.all_demand")));
    assert_near(number_at(results, "today.stations"), 3, 0);
    assert_near(number_at(results, "today.outside"), 1, 0);
    assert_near(number_at(results, "formula.today.hydrogen"), 0, 0);

    const char *actions = shell_ok("cat plan/actions.csv").out;
    assert_contains(actions, "year,id,site,x,y,action,from,to,cost,");
    assert_contains(actions, ",site_cost");
    assert_contains(actions, "2030,2,\"'=North\",1000,3000,convert,gas,hybrid,400000000,");
    assert_null(strstr(shell_ok("cat plan/report.html").out, "<b>東"));
}

TEST(simpler_ways_to_decide_cost_what_brute_force_says) {
    json_auto_t *results = shell_json(TOWN "--candidates plots.csv --json");
    plan first = best_plan(futures[0], (rules){.costs_first_period_only = true});
    double each_period = least_cost(futures[0], (rules){.start = &first});
    double no_conversion = least_cost(futures[0], (rules){.never_converts = true});
    assert_true(fmin(each_period, no_conversion) > 1.0001 * number_at(results, "present_cost"));
    assert_relative(number_at(results, "comparison.each_period.present_cost"), each_period, 1e-12);
    assert_relative(number_at(results, "comparison.no_conversion.present_cost"), no_conversion,
                    1e-12);

    json_auto_t *listed = shell_json(TOWN "--no-new-sites --no-compare --json");
    assert_relative(number_at(listed, "present_cost"),
                    least_cost(futures[0], (rules){.has_no_new_site = true}), 1e-12);
    json_auto_t *separate = shell_json(TOWN "--candidates plots.csv --model separate "
                                            "--no-compare --json");
    assert_relative(number_at(separate, "present_cost"),
                    least_cost(futures[0], (rules){.has_no_hybrids = true}), 1e-12);
}

TEST(regret_is_the_cost_of_planning_again) {
    json_auto_t *results = shell_json(TOWN "--adoption slow.csv --candidates plots.csv --json");
    plan plans[2] = {best_plan(futures[0], (rules){0}), best_plan(futures[1], (rules){0})};
    for (size_t started = 0; started < 2; started++) {
        size_t came = 1 - started;
        double regret = least_cost(futures[came], (rules){.start = &plans[started]}) -
                        cost_of(&plans[came], futures[came]);
        const json_t *future = json_array_get(value_at(results, "futures"), started);
        assert_true(regret > 0);
        assert_relative(number_at(json_array_get(value_at(future, "regrets"), came), "regret"),
                        regret, 1e-9);
        assert_relative(number_at(future, "worst_regret"), regret, 1e-9);
    }
    size_t shared = 0;
    for (size_t site = 0; site < SITES; site++) {
        shared +=
            plans[0].of[0][site] != today[site] && plans[0].of[0][site] == plans[1].of[0][site];
    }
    assert_int_equal(json_array_size(value_at(results, "shared_actions")), shared);
}

/* One station, in the middle of a square of 1 km, converts when hydrogen is first used. */
TEST(even_demand_is_costed_exactly_with_loads_and_coverage) {
    write_scratch_file("middle.csv", "x,y\n500,500\n");
    write_scratch_file("late.csv", "year,share,vehicles\n2030,0,1000\n2031,25%,2000\n");
    json_auto_t *results = shell_json(
        "h2plan rollout squares.geojson --crs local --where \"name = 'a'\" --adoption late.csv "
        "--existing gas=middle.csv --no-new-sites --set final_years=1 --set discount_rate=0.25 "
        "--within 0.5 --break-even 501 --json");
    double trip = 2 * 300 * 1.3 * SQUARE_KAPPA;
    assert_relative(number_at(results, "present_cost"),
                    45e6 + 1000 * 40 * trip + 0.8 * (509e6 + (1500 * 40 + 500 * 50) * trip), 1e-10);
    assert_true(number_at(results, "lower_bound") <= number_at(results, "present_cost"));
    assert_true(json_is_false(value_at(results, "bound.all_demand")));
    assert_true(json_is_null(value_at(results, "periods.0.hydrogen_distance_km")));
    assert_near(number_at(results, "periods.1.service.hydrogen.within.0.share"), M_PI / 4, 1e-9);
    assert_near(number_at(results, "periods.1.loads.0.gas_vehicles"), 1500, 1e-6);
    assert_near(number_at(results, "periods.0.below_break_even"), 0, 0);
    assert_near(number_at(results, "periods.1.sites_below_break_even.0.hydrogen_vehicles"), 500,
                1e-6);
    assert_contains(string_at(results, "comparison.no_conversion.failure"), "2031");
}

/* An hour costs what the scenario's speed covers in it, so without roads nothing else changes. */
TEST(minutes_cost_what_their_kilometres_do) {
    json_auto_t *results = shell_json(TOWN "--candidates plots.csv --minutes --no-compare --json");
    assert_relative(number_at(results, "present_cost"), least_cost(futures[0], (rules){0}), 1e-12);
    assert_relative(number_at(results, "periods.0.gas_minutes"),
                    number_at(results, "periods.0.gas_distance_km") * 1.3 / 15 * 60, 1e-12);
}

/* The nearer station by straight line is a long way round by road, so it is the one to close. */
TEST(roads_decide_which_station_stays) {
    write_scratch_file("bend.csv",
                       "id,WKT\n1,\"LINESTRING (500 500,500 3500,1000 3500,1000 500)\"\n");
    write_scratch_file("home.csv", "x,y,n\n500,500,1\n");
    write_scratch_file("two.csv", "x,y,name\n1000,500,Across\n500,2500,Along\n");
    write_scratch_file("none.csv", "year,share\n2030,0\n");
    json_auto_t *results =
        shell_json("h2plan rollout town.csv --crs local --demand home.csv --weight n --roads "
                   "bend.csv --adoption "
                   "none.csv --existing gas=two.csv --no-new-sites --set vehicles=1000 --json");
    assert_string_equal(string_at(results, "actions.0.site"), "Across");
    assert_relative(number_at(results, "periods.0.travel_cost"), 1000 * 40 * 2 * 300 * 2.0, 1e-6);
    assert_relative(number_at(results, "periods.0.gas_road_distance_km"), 2, 1e-6);
}

/* From nothing, the one station that few vehicles can pay for belongs in the middle. */
TEST(a_new_station_may_stand_anywhere) {
    write_scratch_file("all.csv", "year,share\n2030,1\n");
    json_auto_t *results = shell_json(
        "h2plan rollout squares.geojson --crs local --where \"name = 'a'\" --adoption all.csv "
        "--set gas_stations_today=0 --set vehicles=5000 --effort quick --json");
    assert_int_equal(json_array_size(value_at(results, "actions")), 1);
    assert_relative(number_at(results, "periods.0.hydrogen_distance_km"), SQUARE_KAPPA, 1e-4);
    assert_true(json_is_false(value_at(results, "bound.all_sites")));
}

#define SQUARES                                                                                    \
    "h2plan rollout squares.geojson --crs local --by name --adoption growth.csv --effort quick "   \
    "--set gas_stations_today=2 --no-new-sites "

TEST(regions_share_the_vehicles_and_merge_as_one_run) {
    write_scratch_file("growth.csv", "year,share,vehicles\n2030,0.1,14000\n2035,0.5,28000\n");
    json_auto_t *results = shell_json(SQUARES "--out whole --threads 1 --json");
    assert_relative(number_at(results, "regions.1.periods.1.vehicles"), 28000.0 * 4 / 14, 1e-9);
    assert_near(number_at(results, "regions.1.today.laid_out"), 2, 0);
    shell_ok("cd whole && test -s %s -a -s %s", string_at(results, "regions.2.actions_file"),
             string_at(results, "regions.2.periods.1.stations_file"));
    shell_ok(SQUARES "--shard 1/2 --out part-1 && " SQUARES "--shard 2/2 --out part-2 && "
                     "h2plan merge part-? --out merged && diff -r -x .h2plan whole merged");
    json_auto_t *own = shell_json(SQUARES "--vehicles-field cars --json");
    assert_relative(number_at(own, "regions.1.periods.1.vehicles"), 1000, 1e-12);
}

/* Two stations face each other across a border, so each region closes its own. */
TEST(plans_that_lean_on_each_other_say_so) {
    write_scratch_file("halves.csv", "name,WKT\nw,\"POLYGON ((0 0,500 0,500 500,0 500,0 0))\"\n"
                                     "e,\"POLYGON ((500 0,1000 0,1000 500,500 500,500 0))\"\n");
    write_scratch_file("pair.csv", "x,y\n450,250\n550,250\n");
    write_scratch_file("none.csv", "year,share\n2030,0\n");
    json_auto_t *results =
        shell_json("h2plan rollout halves.csv --crs local --by name --adoption none.csv --existing "
                   "gas=pair.csv --no-new-sites --set vehicles=100 --json");
    assert_near(number_at(results, "regions.0.periods.0.stations"), 0, 0);
    assert_near(number_at(results, "regions.1.periods.0.stations"), 0, 0);
    assert_contains(string_at(results, "conclusion"), "its neighbour's plan closes");
}

TEST(what_cannot_work_is_refused_with_the_reason) {
    write_scratch_file("poor.csv",
                       "year,share,budget,min_hydrogen_sites\n2030,0.1,4e8,1\n2040,0.2,0,2\n");
    write_scratch_file("later.csv", "year,share\n2031,0.1\n");
    expect_refusal(TOWN "--adoption poor.csv --no-new-sites", "2040");
    expect_refusal("h2plan rollout --adoption poor.csv", "No plan works in 2040");
    expect_refusal(TOWN "--adoption later.csv", "same first year");
    expect_refusal(TOWN "--candidates plots.csv --no-new-sites", "leave one out");
    expect_refusal(TOWN "--model hybrid-floored", "--model separate");
    expect_refusal("h2plan rollout town.csv", "needs --adoption");
    expect_refusal("h2plan rollout --adoption fast.csv --existing today.csv", "needs a boundary");
}

/* With free changes the start does not matter later, so the regret is that of the first period. */
TEST(a_start_that_overspends_is_not_called_safe_in_silence) {
    write_scratch_file("rich.csv", "year,share\n2030,0.5\n2035,0.5\n");
    write_scratch_file("lean.csv", "year,share,budget\n2030,0.5,4e9\n2035,0.5,\n");
    write_scratch_file("idle.csv", "year,share,budget\n2030,0,0\n2035,0.5,\n");
    json_auto_t *lean = shell_json("h2plan rollout --adoption rich.csv --adoption lean.csv --json");
    assert_contains(string_at(lean, "conclusion"), "safest start is the plan for lean.csv");
    /* A start with no hydrogen station leaves the other future without a plan. */
    json_auto_t *idle = shell_json("h2plan rollout --adoption rich.csv --adoption idle.csv --json");
    assert_contains(string_at(idle, "conclusion"), "budget or min_hydrogen_sites of idle.csv");
}

TEST(the_formula_has_regrets_and_sensitivity) {
    json_auto_t *results =
        shell_json("h2plan rollout --adoption fast.csv --adoption slow.csv --model separate --json "
                   "--set gas_build_cost=0 --set hydrogen_build_cost=0 --set close_cost=0");
    const json_t *fast = value_at(results, "formula.futures.0.periods.0.static");
    const json_t *slow = value_at(results, "formula.futures.1.periods.0.static");
    double travel = 1353000 * 2 * 300 * 1.3 *
                    (0.98 * 40 * number_at(fast, "gas_distance_km") +
                     0.02 * 50 * number_at(fast, "hydrogen_distance_km"));
    double extra = number_at(fast, "operating_cost") + travel - number_at(slow, "total_cost");
    assert_relative(number_at(results, "formula.futures.0.regrets.1.regret"),
                    extra * (1 - pow(1.04, -4)) / (1 - 1 / 1.04), 1e-5);
    assert_string_equal(string_at(results, "sensitivity.parameters.0.parameter"), "vehicles");
    assert_near(number_at(results, "sensitivity.parameters.0.low.cost_change"),
                pow(0.8, 2.0 / 3) - 1, 1e-9);
}

TEST(the_reference_towns_reach_their_optima) {
    static const struct {
        const char *town;
        double cost;
    } optima[] = {{"small", 47272749373}, {"medium", 131685266086}, {"setback", 70553722920}};
    for (size_t i = 0; i < H2P_COUNT_OF(optima); i++) {
        json_auto_t *results = shell_json(
            "cd '%s/%s' && h2plan rollout town.csv --crs local --adoption adoption.csv --scenario "
            "scenario.ini --existing existing.csv --candidates plots.csv --demand demand.csv "
            "--no-compare --json",
            shared_file("reference/rollout").text, optima[i].town);
        assert_relative(number_at(results, "present_cost"), optima[i].cost, 1e-7);
        assert_near(number_at(results, "gap"), 0, 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_written_plan_is_the_best_and_costs_what_is_said),
        cmocka_unit_test(simpler_ways_to_decide_cost_what_brute_force_says),
        cmocka_unit_test(regret_is_the_cost_of_planning_again),
        cmocka_unit_test(even_demand_is_costed_exactly_with_loads_and_coverage),
        cmocka_unit_test(minutes_cost_what_their_kilometres_do),
        cmocka_unit_test(roads_decide_which_station_stays),
        cmocka_unit_test(a_new_station_may_stand_anywhere),
        cmocka_unit_test(regions_share_the_vehicles_and_merge_as_one_run),
        cmocka_unit_test(plans_that_lean_on_each_other_say_so),
        cmocka_unit_test(what_cannot_work_is_refused_with_the_reason),
        cmocka_unit_test(a_start_that_overspends_is_not_called_safe_in_silence),
        cmocka_unit_test(the_formula_has_regrets_and_sensitivity),
        cmocka_unit_test(the_reference_towns_reach_their_optima),
    };
    return cmocka_run_group_tests(tests, write_town, NULL);
}
