/* One matrix, as different tools write it. From A, B, C and D the costs to S1 are 12, 4, 10 and 8,
   to S2 7, 9, 6 and 5, and to S3 20, 15, 3 and 9. */
#include "support/samples.h"

#include <string.h>

#include "base/random.h"
#include "commands/place/matrix_study.h"

static const int costs[4][3] = {{12, 7, 20}, {4, 9, 15}, {10, 6, 3}, {8, 5, 9}};
static const char people[] = "id,population\nA,100\nB,900\nC,50\nD,50\n";
enum { BEST = 7 + 9 + 6 + 5, BEST_BY_PEOPLE = 1200 + 3600 + 500 + 400 };
#define WIDE_ROWS "A,12,7,20\nB,4,9,15\nC,10,6,3\nD,8,5,9\n"
#define LISTS "[[12,7,20],[4,9,15],[10,6,3],[8,5,9]]"

typedef struct {
    const char *costs;
    const char *path; /* in place of `costs` */
    const char *columns;
    const char *counts;
    const char *counts_where;
    const char *weight;
    const char *join;
    bool allows_unreachable;
    size_t stations; /* 0 for 1 */
} study;

static json_t *results;

static h2p_status run(study wanted) {
    test_path matrix = write_scratch_file("costs.txt", wanted.costs ? wanted.costs : "");
    test_path counts = write_scratch_file("counts.csv", wanted.counts ? wanted.counts : "");
    size_t stations = wanted.stations ? wanted.stations : 1;
    h2p_settings settings = {
        .station_counts = &stations, .station_count_count = 1, .effort = H2P_NORMAL};
    h2p_matrix_files files = {
        {wanted.path ? wanted.path : matrix.text, "matrix-", .columns = wanted.columns},
        {wanted.counts ? counts.text : NULL, "counts-", .where = wanted.counts_where},
        wanted.weight,
        wanted.join,
        wanted.allows_unreachable};
    json_decref(results);
    h2p_outcome outcome = {.results = results = json_object()};
    h2p_status status =
        h2p_study_matrix(&(h2p_matrix_inputs){.matrix = files}, &settings, &outcome, &test_error);
    keep_warnings(&outcome.warnings);
    return status;
}

static void assert_objective(study wanted, double objective) {
    require(run(wanted) == H2P_OK, "%.80s: %s", wanted.costs ? wanted.costs : wanted.path,
            test_error.message);
    assert_near(h2p_json_get(results, "objective"), objective, 1e-9);
}

/* In `row`, O and D stand for the names of the two ends, o and d for their numbers, c for the cost,
   and x for another cost that would give another answer. */
static test_path long_table(const char *header, const char *row, const char *footer) {
    H2P_AUTO(h2p_text_clear) h2p_text text = {0};
    h2p_text_add(&text, "%s\n", header);
    for (int pair = 0; pair < 12; pair++) {
        int from = pair / 3;
        int to = pair % 3;
        for (const char *at = row; *at; at++) {
            const char *code = strchr("odcx", *at);
            const int numbers[] = {from + 1, to + 1, costs[from][to], 100 * costs[from][to]};
            if (code) {
                h2p_text_add(&text, "%d", numbers[strcspn("odcx", (char[]){*at, 0})]);
            } else if (*at == 'D') {
                h2p_text_add(&text, "S%d", to + 1);
            } else {
                h2p_text_add(&text, "%c", *at == 'O' ? 'A' + from : *at);
            }
        }
        h2p_text_add(&text, "\n");
    }
    test_path table;
    h2p_format(table.text, sizeof table.text, "%s%s", h2p_text_string(&text), footer);
    return table;
}

TEST(long_tables_of_routing_tools) {
    const char *const forms[][3] = {
        {"Name,OriginID,DestinationID,DestinationRank,Total_Miles,Total_TravelTime",
         "O - D,o,d,1,x,c", ""},
        {"OriginOID,DestinationOID,Total_Distance,Total_Time,Shape_Length", "o,d,x,c,x", ""},
        {"OriginID,Destinatio,Destinat_1,Total_Kilo", "o,d,1,c", ""},
        {" start_vid | end_vid | agg_cost\n-----------+---------+---------", " o | 1d | c",
         "(12 rows)\n"},
        {"seq,start_vid,end_vid,node,edge,cost,agg_cost", "1,o,1d,o,5,c,0\n2,o,1d,1d,-1,0,c", ""},
        {"FROM_ID,TO_ID,DURATION_H,DIST_KM", "O,D,c,x", ""},
        {",from_id,to_id,travel_time_p25,travel_time_p50", "0,O,D,x,c", "0,A,S4,1,2147483647\n"},
        {"[", "{\"target\":\"D\",\"start\":\"O\",\"time\":c},",
         "{\"start\":\"A\",\"target\":\"S4\"}]"},
    };
    for (size_t i = 0; i < H2P_COUNT_OF(forms); i++) {
        assert_objective((study){.costs = long_table(forms[i][0], forms[i][1], forms[i][2]).text},
                         BEST);
    }
    test_path lines = convert_table(
        "lines.gpkg",
        long_table("OriginID,DestinationID,Total_Time,WKT", "o,d,c,\"LINESTRING (0 0,1 1)\"", "")
            .text,
        "");
    assert_objective((study){.path = lines.text}, BEST);
}

TEST(columns_can_be_named) {
    test_path table = long_table("Times of 2024\nvon,nach,min,sek", "o,d,c,x", "");
    assert_objective((study){.costs = table.text, .columns = "von, NACH,sek"}, 100 * BEST);
    assert_refused(run((study){.costs = table.text}), "--matrix-columns");
    assert_refused(run((study){.costs = table.text, .columns = "von,nach,km"}), "no column 'km'");
    assert_refused(run((study){.costs = table.text, .columns = "von,nach"}), "COST alone");
    assert_refused(run((study){.costs = long_table("from,nach,min", "O,d,c", "").text}),
                   "second row");
    table = long_table("from,to,time,length,cars", "o,d,x,c,2", "");
    assert_objective((study){.costs = table.text, .columns = "time", .weight = "cars"}, 200 * BEST);
    assert_refused(run((study){.costs = table.text, .weight = "vans"}), "no column 'vans'");
}

TEST(wide_tables) {
    assert_objective(
        (study){.costs = "Row Labels,S1,S2,Grand Total\nA,5,1,6\nB,3,4,7\nGrand Total,8,5,13\n"},
        5);
    assert_near(h2p_json_get(results, "destinations"), 2, 0);
    assert_objective((study){.costs = "S2,S1,zone,remarks\n1,5,A,checked\n4,3,B,\n"}, 5);
    assert_contains(sample_warnings, "'remarks' is not taken");
    assert_objective((study){.costs = ",S1,S2,S3\n" WIDE_ROWS}, BEST);
    assert_string_equal(json_string_value(json_array_get(json_object_get(results, "sites"), 0)),
                        "S2");
    assert_objective((study){.costs = "Minutes by car\nfrom\\to,1,2,3\n" WIDE_ROWS}, BEST);
    assert_objective((study){.costs = "Ortsteil,S1,S2,S3\n" WIDE_ROWS, .counts = people},
                     BEST_BY_PEOPLE);
    assert_objective(
        (study){.costs = ",id,lon,lat,weight,S1,S2\n0,A,9,47,2,5,1\n1,B,9,47,10,3,4\n"}, 40);
    assert_objective((study){.costs = ",x,y,z\nA,1,NA,\nB,2,1,\nC,3,1,\n"}, 6);
    assert_objective((study){.costs = "Bezirk,S1,S2\n1,5,6\n2,7,3\n", .columns = "Bezirk"}, 9);
    assert_refused(run((study){.costs = "S1,S2,S3\n12,7,20\n4,9,15\n"}),
                   "a column for each destination");
    assert_refused(run((study){.costs = "S1,S2,S3\n" WIDE_ROWS}), "line 2 looks like a row");
    assert_refused(run((study){.costs = "A,1.5,2\nB,3,4\n"}), "line 1 looks like a row");
    assert_objective((study){.costs = "Ortsteil,1,2,3\n" WIDE_ROWS}, BEST);
    assert_contains(sample_warnings, "line 1 was taken for the header");
    assert_objective((study){.costs = "Minutes\nOrtsteil,1,2,3\n" WIDE_ROWS, .columns = "Ortsteil"},
                     BEST);
    assert_refused(run((study){.costs = "12,7,20\n4,9,15\n"}), "a column for each destination");
    assert_refused(run((study){.costs = people}), "a column for each destination");
    assert_refused(run((study){.costs = ",S1,S1,S3\n" WIDE_ROWS}), "column 3");
    assert_refused(run((study){.costs = ",S1,S2,\n" WIDE_ROWS}), "column without a name");
}

TEST(replies_of_routing_services) {
    const char *named = "{\"code\":\"Ok\",\"durations\":" LISTS ",\"sources\":[{\"name\":\"A\"},"
                        "{\"name\":\"B\"},{\"name\":\"C\"},{\"name\":\"D\"}]}";
    assert_objective((study){.costs = named, .counts = people}, BEST_BY_PEOPLE);
    assert_objective((study){.costs = named, .counts = "id,cars\n0,100\n1,900\n2,50\n3,50\n"},
                     BEST_BY_PEOPLE);
    const char *both = "{\"distances\":[[5,9],[5,2]],\"durations\":[[null,1.5],[1,2]],"
                       "\"sources\":[{\"name\":\"High Street\"},{\"name\":\"High Street\"}]}";
    assert_objective((study){.costs = both}, 3.5);
    assert_contains(sample_warnings, "durations and distances");
    assert_objective((study){.costs = both, .columns = "distances"}, 10);
    assert_refused(run((study){.costs = both, .columns = "tolls"}), "has no tolls");
    assert_objective((study){.costs = "{\"sources_to_targets\":{\"durations\":" LISTS "}}"}, BEST);
    assert_objective((study){.costs = "{\"sources_to_targets\":[[{\"time\":4,\"distance\":1},"
                                      "{\"time\":null,\"distance\":null}]]}"},
                     4);
    assert_objective((study){.costs =
                                 "{\"odCostMatrix\":{\"costAttributeNames\":[\"Miles\",\"Time\"],"
                                 "\"1\":{\"1\":[1,8],\"2\":[2,3]},\"2\":{\"2\":[1,4]}}}",
                             .columns = "time"},
                     7);
    test_path saved =
        write_encoded("r.json", "{\"durations\":[[NaN,2],[1,3],[Infinity,4]]}", "UTF-16");
    assert_objective((study){.path = saved.text}, 9);
    const char *const faults[][2] = {
        {"{\"code\":\"TooBig\",\"message\":\"Too many table coordinates\"}", "Too many table"},
        {"{\"error\":{\"code\":6004,\"message\":\"Quota\"}}", "answered: Quota"},
        {"{\"durations\":[[1,2],[3]]}", "row 2"},
        {"{\"durations\":[[1,-2]]}", "from '0' to '1'"},
        {"{\"durations\":[[1,2],", "cut off"},
        {"{\"routes\":[]}", "neither times nor distances"},
    };
    for (size_t i = 0; i < H2P_COUNT_OF(faults); i++) {
        assert_refused(run((study){.costs = faults[i][0]}), faults[i][1]);
    }
}

TEST(weights_come_from_a_second_table) {
    const char *wide = ",S1,S2,S3\n" WIDE_ROWS;
    test_path arcgis = long_table("Name,OriginID,DestinationID,Total_Time", "O - D,o,d,c", "");
    assert_objective((study){.costs = arcgis.text, .counts = people}, BEST_BY_PEOPLE);
    const char *years = "zone,year,cars\nA,1,0\nA,2,1\nB,2,0\nC,2,NA\nD,2,2\nZ,2,?\n";
    assert_refused(run((study){.costs = wide, .counts = years, .weight = "cars"}),
                   "'A' in zone on more");
    assert_objective((study){.costs = wide, .counts = years, .counts_where = "year = 2"},
                     7 + 2 * 5);
    assert_contains(sample_warnings, "missing for 1 of the origins");
    assert_refused(run((study){.costs = wide, .counts = "id,cars\nA,1\nB,1\nC,1\n"}), "origin 'D'");
    assert_refused(run((study){.costs = wide, .counts = "id,cars\nA,<5\nB,1\nC,1\nD,1\n"}),
                   "line 2");
    assert_refused(run((study){.costs = wide, .counts = "id,cars\nP,1\nQ,1\n"}),
                   "no ids in common");
    const char *two_ways = "old,new,cars\nA,B,1\nB,A,0\nC,D,0\nD,C,0\n";
    assert_refused(run((study){.costs = wide, .counts = two_ways}), "--join origin=new");
    assert_objective((study){.costs = wide, .counts = two_ways, .join = "new"}, 4);
    assert_objective((study){.costs = wide, .counts = two_ways, .join = "origin=old"}, 7);
    assert_refused(run((study){.costs = wide, .counts = two_ways, .join = "code"}), "not there");
}

TEST(an_id_is_the_same_whatever_its_spaces) {
    assert_objective((study){.costs = "from,to,cost\nHill Top,Old Mill,1\nHill\u00A0Top,Depot,2\n"
                                      "Port,Old\u00A0Mill,3\nPort,Depot,5\n"},
                     4);
    assert_near(h2p_json_get(results, "origins"), 2, 0);
}

TEST(origins_that_only_the_counts_show_are_cut_off) {
    study wanted = {",S1,S2,S3\n" WIDE_ROWS,
                    .counts = "id,cars\nA,100\nB,900\nC,50\nD,50\nIsle,275\nTotal,1375\n"};
    assert_objective(wanted, BEST_BY_PEOPLE);
    assert_contains(sample_warnings, "'Isle': 1 in all, with a demand of 275");
    wanted.allows_unreachable = true;
    assert_objective(wanted, BEST_BY_PEOPLE);
    assert_near(h2p_json_get(results, "unreachable_share"), 0.2, 1e-12);
    assert_near(h2p_json_get(results, "mean_cost"), BEST_BY_PEOPLE / 1100.0, 1e-12);
}

enum { ORIGINS = 12, DESTINATIONS = 7 };

/* Tries every pair of destinations, for the most demand served and then the least cost. */
static void best_pair(double table[ORIGINS][DESTINATIONS], const double *weights, double *served,
                      double *cost) {
    *served = *cost = 0;
    for (int pair = 0; pair < DESTINATIONS * DESTINATIONS; pair++) {
        double reached = 0;
        double paid = 0;
        for (int i = 0; i < ORIGINS; i++) {
            double least = fmin(table[i][pair / DESTINATIONS], table[i][pair % DESTINATIONS]);
            reached += isnan(least) ? 0 : weights[i];
            paid += isnan(least) ? 0 : weights[i] * least;
        }
        if (reached > *served || (reached == *served && paid < *cost)) {
            *served = reached;
            *cost = paid;
        }
    }
}

TEST(the_most_demand_is_served_and_then_at_the_least_cost) {
    h2p_random random = {7};
    for (int trial = 0; trial < 15; trial++) {
        double table[ORIGINS][DESTINATIONS];
        double weights[ORIGINS];
        double all = 0;
        H2P_AUTO(h2p_text_clear) h2p_text text = {0};
        h2p_text_add(&text, "from,to,weight,cost\n");
        for (int i = 0; i < ORIGINS; i++) {
            all += weights[i] = (double)(1 + h2p_random_below(&random, trial % 2 ? 3 : 5000));
            for (int k = 0; k < DESTINATIONS; k++) {
                bool has_route = h2p_random_unit(&random) < 0.3;
                table[i][k] = has_route ? (double)h2p_random_below(&random, 900) : (double)NAN;
                h2p_text_add(&text, "%d,s%d,%g,%g\n", i, k, weights[i], table[i][k]);
            }
        }
        double served = 0;
        double cost = 0;
        best_pair(table, weights, &served, &cost);
        assert_objective((study){.costs = text.bytes, .allows_unreachable = true, .stations = 2},
                         cost);
        assert_near(h2p_json_get(results, "unreachable_share"), 1 - served / all, 1e-12);
        assert_true(h2p_json_get(results, "lower_bound") <= cost);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(long_tables_of_routing_tools),
        cmocka_unit_test(columns_can_be_named),
        cmocka_unit_test(wide_tables),
        cmocka_unit_test(replies_of_routing_services),
        cmocka_unit_test(weights_come_from_a_second_table),
        cmocka_unit_test(an_id_is_the_same_whatever_its_spaces),
        cmocka_unit_test(origins_that_only_the_counts_show_are_cut_off),
        cmocka_unit_test(the_most_demand_is_served_and_then_at_the_least_cost),
    };
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    json_decref(results);
    return failed;
}
