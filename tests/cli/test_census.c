/* Census tables and grids as they are published, through the program. The town is the square of
   write_squares that is 3 km wide, or a box on the globe. */
#include "support/program.h"

#include <string.h>

#include "support/samples.h"

#define BOX(west, east)                                                                            \
    "\"POLYGON ((" west " 0, " east " 0, " east " 1000, " west " 1000, " west " 0))\""
#define MODEL "h2plan model --share 1 --model separate --set vehicles=1000 "
#define IN_STRIP MODEL "strip.csv --crs local "
#define ACS_HEADER                                                                                 \
    "\"GEO_ID\",\"NAME\",\"B01003_001E\",\"B01003_001M\",\n"                                       \
    "\"Geography\",\"Geographic Area Name\",\"Estimate!!Total\",\"Margin of Error!!Total\",\n"

static json_t *results;

static void assert_demand(const char *command, double in_region) {
    json_decref(results);
    results = shell_json("%s --json", command);
    assert_relative(number_at(results, "demand_in_region"), in_region, 1e-9);
}

static bool warns(const char *words) {
    H2P_AUTO_FREE char *warnings = json_dumps(value_at(results, "warnings"), 0);
    return strstr(warnings, words) != NULL;
}

/* A strip of 4 km by 1 km. The first tract has two records, and a third of it lies outside. */
static void write_tracts(void) {
    write_scratch_file("strip.csv", "WKT\n" BOX("0", "4000") "\n");
    write_scratch_file("tracts.csv", "STATEFP,GEOID,ALAND,WKT\n"
                                     "06,06037000100,5," BOX(
                                         "0", "2000") "\n"
                                                      "06,06037000200,5," BOX(
                                                          "2000", "4000") "\n"
                                                                          "06,06037000100,5," BOX(
                                                                              "5000", "6000") "\n");
}

#define JOINED(table) IN_STRIP "--demand tracts.csv --counts " table

TEST(a_table_is_joined_by_id_however_that_is_written) {
    write_tracts();
    write_scratch_file("acs.csv", ACS_HEADER "0400000US06,California,5000,*****,\n"
                                             "1400000US06037000100,Tract 1,900,40,\n"
                                             "1400000US06037000200,Tract 2,100,20,\n");
    assert_demand(JOINED("acs.csv --weight B01003_001E"), 700);
    assert_near(number_at(results, "demand_outside_region"), 300, 1e-6);
    assert_true(warns("GEO_ID was joined to GEOID") && warns("count of 5000 is left out"));
    assert_false(warns("overlap"));
    assert_demand(JOINED("acs.csv --weight 'Estimate!!Total' --join GEOID=GEO_ID"), 700);

    write_scratch_file("Data.csv", ACS_HEADER "14000US06037000200,Tract 2,100,20,\n");
    write_scratch_file("notes.txt", "Column Name,Label\nGEO_ID,Geography\n");
    write_zip("acs.zip", (const char *[]){"A-Data.csv", "Data.csv", "A-Column-Metadata.csv",
                                          "notes.txt", NULL});
    assert_demand(JOINED("acs.zip"), 100);
    assert_near(number_at(results, "demand_uncovered_share"), 0.5, 1e-9);
    assert_true(warns("no row for 2 of the 3 shapes"));

    write_scratch_file("excel.csv", "tract_id;cars\n6037000100;1.234,5\n6037000200.0;7\n");
    assert_demand(JOINED("excel.csv"), 823 + 7);
    write_scratch_file("api.json", "[[\"NAME\",\"P1_001N\",\"state\",\"county\",\"tract\"],\n"
                                   "[\"1\",\"30\",\"06\",\"037\",\"000100\"],\n"
                                   "[\"2\",\"4\",\"06\",\"037\",\"000200\"]]");
    assert_demand(JOINED("api.json --weight P1_001N"), 24);
}

TEST(a_code_is_preferred_to_a_name_that_two_areas_have) {
    write_tracts();
    write_scratch_file("wards.csv", "name,code,WKT\nSouth,1," BOX(
                                        "0", "4000") "\n"
                                                     "South,2," BOX("5000", "9000") "\n");
    write_scratch_file("cars.csv", "name,code,cars\nSouth,1,80\n");
    assert_demand(IN_STRIP "--demand wards.csv --counts cars.csv", 80);
    assert_demand(IN_STRIP "--demand wards.csv --counts cars.csv --join name", 40);
    assert_true(warns("they share"));
}

TEST(a_join_that_would_count_wrongly_is_refused) {
    write_tracts();
    write_scratch_file("sexes.csv", "id,sex,n\n06037000100,f,3\n06037000100,m,6\n");
    expect_refusal(JOINED("sexes.csv"), "--counts-where");
    assert_demand(JOINED("sexes.csv --counts-where \"sex = 'm'\""), 4);
    write_scratch_file("bad.csv", "id,households\n06037000100,<5\n06037000200,8\n");
    expect_refusal(JOINED("bad.csv"), "line 2");
    write_scratch_file("other.csv", "id,n\n36061000100,5\n");
    expect_refusal(JOINED("other.csv"), "GEOID ('06037000100')");
    expect_refusal(IN_STRIP "--demand other.csv", "give it as --counts");
    shell_ok("cp tracts.csv again.csv");
    expect_refusal(JOINED("sexes.csv --counts-where 'n = 3' --demand again.csv"), "twice");
}

TEST(one_bad_cell_is_refused_with_its_line) {
    write_tracts();
    write_scratch_file("a.csv", "name,x,y,households\nA,1,1,12500\nB,2,2,<5\nC,3,3,900\n");
    expect_refusal(IN_STRIP "--demand a.csv", "line 3: \"<5\" in households");
    write_scratch_file("b.csv", "x,y,households,floors\n1,1,12500,1\n2,2,l2,2\n3,3,900,3\n");
    expect_refusal(IN_STRIP "--demand b.csv", "in floors, or in households");
    write_scratch_file("c.csv", "X,Y,Z\n1,1,900\n2,2,100\n");
    assert_demand(IN_STRIP "--demand c.csv", 1000);
    assert_true(json_is_null(value_at(results, "demand_uncovered_share")));
    write_scratch_file("d.csv",
                       "Homes in 2020\nrechts,hoch,pointid,grid_code\n1,1,1,30\n9000,2,2,1\n");
    assert_demand(IN_STRIP "--demand d.csv --demand-columns rechts,hoch", 30);
    expect_refusal(IN_STRIP "--demand d.csv --demand-columns rechts,north", "no column 'north'");
}

TEST(gaps_and_overlaps_are_told) {
    write_tracts();
    write_scratch_file("west.csv", "n,WKT\n5," BOX("0", "1000") "\n0," BOX("1000", "1200") "\n");
    assert_demand(IN_STRIP "--demand west.csv", 5);
    assert_near(number_at(results, "demand_uncovered_share"), 0.7, 1e-9);
    assert_true(warns("west.csv gives no count for 70%"));
    write_scratch_file("total.csv", "n,WKT\n9," BOX("0", "1000") "\n1," BOX(
                                        "1000", "2000") "\n"
                                                        "10," BOX("0", "2000") "\n");
    assert_demand(IN_STRIP "--demand total.csv", 20);
    assert_near(number_at(results, "demand_uncovered_share"), 0.5, 1e-9);
    assert_true(warns("overlap where 100% of the demand lies"));

    const char *grid = "ncols 4\nnrows 4\nxllcorner %d\nyllcorner -500\ncellsize 500\n"
                       "1 1 1 1\n1 1 1 1\n1 1 1 1\n1 1 1 1\n";
    for (int i = 0; i < 3; i++) {
        shell_ok("printf '%s' %d > %d.asc", grid, 1000 * i, i);
    }
    assert_demand(IN_STRIP "--demand 0.asc --demand 2.asc", 16);
    assert_false(warns("overlap") || warns("no count"));
    assert_demand(IN_STRIP "--demand 0.asc --demand 1.asc", 16);
    assert_near(number_at(results, "demand_uncovered_share"), 0.25, 1e-9);
    assert_true(warns("0.asc and 1.asc overlap where 50%"));
}

TEST(european_squares_lie_where_their_ids_say) {
    /* The western half of the kilometre at N 2993 km, E 4324 km. */
    write_scratch_file("half.csv", "WKT\n\"POLYGON ((4324000 2993000, 4324500 2993000, "
                                   "4324500 2994000, 4324000 2994000, 4324000 2993000))\"\n");
    const char *const tables[] = {
        "GITTER_ID_1km;x_mp_1km;y_mp_1km;Einwohner\n"
        "CRS3035RES1000mN2993000E4324000;4324500;2993500;100\n",
        "TOT_P,GRD_ID,x,y\n100,1kmN2993E4324,4324000,2993000\n9,1kmN2993E4325,4325000,2993000\n",
        "idcar_1km,idcar_200m,ind\nCRS3035RES1000mN2993000E4324000,CRS3035RES200mN2993200E4324400,"
        "100\n",
        "cell,n\n100mN29931E43244,50\n100mN29931E43245,7\n",
        "cell,n\n10kmE432N299,10000\n",
    };
    for (size_t i = 0; i < H2P_COUNT_OF(tables); i++) {
        write_scratch_file("grid.csv", tables[i]);
        json_auto_t *found = shell_json(MODEL "half.csv --crs EPSG:3035 --demand grid.csv --json");
        assert_relative(number_at(found, "demand_in_region"), 50, 1e-4);
    }
    write_scratch_file("grid.csv", "cell,n\n1kmN2993E4324,1\nDE_unallocated,1\n");
    expect_refusal(MODEL "half.csv --crs EPSG:3035 --demand grid.csv", "line 3");
}

#define IN_TOKYO MODEL "tokyo.csv "

TEST(a_folder_of_tables_adds_up_and_repeats_count_once) {
    shell_ok("mkdir -p tables/more tables/run && echo 'The census' > tables/README.txt && "
             "echo '{}' > tables/run/results.json && echo 'lon,lat' > tables/run/actions.csv");
    write_scratch_file("tokyo.csv",
                       "WKT\n\"POLYGON ((139 35, 140 35, 140 36, 139 36, 139 35))\"\n");
    write_encoded("tables/a.txt", "KEY_CODE,T1\n,人口（総数）\n53394611,100\n53394612,20\n",
                  "CP932");
    write_encoded(
        "tables/more/b.txt",
        "KEY_CODE,T1\n,人口（総数）\n53394612,20\nKEY_CODE,T1\n,人口（総数）\n53394613,3\n",
        "CP932");
    assert_demand(IN_TOKYO "--demand tables", 123);
    assert_true(warns("a.txt, more/b.txt (2 in all)") && warns("each counts once"));
    assert_true(warns("80 km grid square 5239"));
    assert_false(warns("80 km grid square 5339") || warns("80 km grid square 5340"));
    expect_refusal("mkdir none && " IN_TOKYO "--demand none", "holds no table");
}

TEST(a_whole_table_shows_whether_its_squares_are_of_100_m) {
    write_scratch_file("tokyo.csv",
                       "WKT\n\"POLYGON ((139 35, 140 35, 140 36, 139 36, 139 35))\"\n");
    /* Square 53394611 starts at 35.675° N, 139.7625° E. Squares of one count are as one. */
    double kilometre_km2 = lonlat_box_area_m2(139.7625, 35.675, 139.775, 35.675 + 1 / 120.0) / 1e6;
    const struct {
        const char *table;
        double kilometres;
    } cases[] = {{"Meshcode,PopT\n5339461111,5\n5339461190,5\n", 0.02},
                 {"Meshcode,PopT\n5339461111,5\n5339461123,5\n", 0.125},
                 {"mesh2km,n\n533946005,10\n", 4},
                 {"MESH1_ID,mesh5km,n\n5339,5339461,10\n", 25}};
    for (size_t i = 0; i < H2P_COUNT_OF(cases); i++) {
        write_scratch_file("mesh.csv", cases[i].table);
        assert_demand(IN_TOKYO "--demand mesh.csv --weight $(head -1 mesh.csv | sed 's/.*,//')",
                      10);
        assert_relative(number_at(results, "effective_area_km2"),
                        cases[i].kilometres * kilometre_km2, 1e-3);
    }
    write_scratch_file("mesh.csv", "mesh,n\n5339461111,1\n5339461112,1\n5339461113,1\n"
                                   "5339461114,1\n5339461115,1\n");
    expect_refusal(IN_TOKYO "--demand mesh.csv", "line 6");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_table_is_joined_by_id_however_that_is_written),
        cmocka_unit_test(a_code_is_preferred_to_a_name_that_two_areas_have),
        cmocka_unit_test(a_join_that_would_count_wrongly_is_refused),
        cmocka_unit_test(one_bad_cell_is_refused_with_its_line),
        cmocka_unit_test(gaps_and_overlaps_are_told),
        cmocka_unit_test(european_squares_lie_where_their_ids_say),
        cmocka_unit_test(a_folder_of_tables_adds_up_and_repeats_count_once),
        cmocka_unit_test(a_whole_table_shows_whether_its_squares_are_of_100_m),
    };
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    json_decref(results);
    return failed;
}
