#include "support/samples.h"

static h2p_source filtered(const char *where) {
    static test_path path;
    path = write_scratch_file("list.csv",
                              "Fuel Type Code,Fuel,Fuel Type,市区町村　名,人口（2020）,Owner's "
                              "name,in,code,opened,% full,WKT\n"
                              "HY,a,b,横浜市,12,O'Neil,1,007,2019/03/04,50,\"" SAMPLE_BOX "\"\n"
                              "ELEC,HY,HY,川崎市,3,Smith,2,x,2019/11/04,5,\"POLYGON ((140 36, 141 "
                              "36, 141 37, 140 36))\"\n");
    return (h2p_source){.path = path.text, .where = where};
}

TEST(fields_are_found_as_people_write_them) {
    static const char *const conditions[] = {"Fuel Type Code = 'HY'",
                                             "fuel type code='HY'",
                                             "\"Fuel Type Code\" = 'HY'",
                                             "[Fuel Type Code] <> 'ELEC'",
                                             "Fuel Type = 'b' AND NOT (Fuel = 'HY')",
                                             "Fuel Type Code = ‘HY’",
                                             "市区町村　名 ＝ '横浜市'",
                                             "人口(2020) BETWEEN 10 AND 1e+2",
                                             "人口（2020）>１０",
                                             "Owner's name = 'O''Neil'",
                                             "\"in\" IN (1, 5)",
                                             "% full > 10",
                                             "1 = 1 AND code = 7 AND Fuel LIKE 'a%'",
                                             "CAST(code AS integer) = 7",
                                             "SUBSTR(Fuel Type Code, 1, 1) = 'H'",
                                             "opened < '2019-06-01'",
                                             "Fuel == 'a'",
                                             "\"in\" = TRUE",
                                             "opened LIKE '2019/03%'"};
    for (size_t i = 0; i < H2P_COUNT_OF(conditions); i++) {
        assert_relative(boundary_area_m2(filtered(conditions[i])), sample_box_area_m2(), 1e-7);
    }
}

TEST(a_test_that_names_no_field_is_refused) {
    static const char *const conditions[] = {"1",
                                             "1 = 1",
                                             "'横浜市'",
                                             "'Fuel Type Code' <> 'ELEC'",
                                             "\"in\" = 1 OR 2",
                                             "Fuel = 'a' OR 'HY'",
                                             "code = 7 AND 'Fuel' IS NOT NULL"};
    for (size_t i = 0; i < H2P_COUNT_OF(conditions); i++) {
        assert_refused(try_boundary(filtered(conditions[i])), "names no field");
    }
    assert_refused(try_boundary(filtered("Fuel = 横浜市")), "no field \"横浜市\"");
    assert_refused(try_boundary(filtered("Fuel = 'a")), "quote is not closed");
}

/* The first value is the sample box's, and the others are of a polygon far away. */
static h2p_source with_values(const char *first, const char *second, const char *where) {
    static test_path path;
    char table[400];
    h2p_format(table, sizeof table,
               "v,WKT\n%s,\"" SAMPLE_BOX "\"\n%s,\"POLYGON ((140 36, 141 36, 141 37, 140 36))\"\n",
               first, second);
    path = write_scratch_file("values.csv", table);
    return (h2p_source){.path = path.text, .where = where};
}

TEST(dates_and_truths_are_compared_by_their_meaning) {
    static const char *const cases[][3] = {
        {"2019/3/4", "2019/11/4", "v < '2019-04-01'"},
        {"2019-11-04", "2019-03-04", "v >= '2019/4/1'"},
        {"2019年3月4日", "２０１９年１１月", "v < '2019-04'"},
        {"令和元年5月1日", "平成31年3月4日", "v BETWEEN '2019-04-01' AND '2019-12-31'"},
        {"2019-11-04", "未定", "v > '2019-04-01'"},
        {"未定", "2019/3/4", "v <> '2019-03-04'"},
        {"3/4/2019", "11/24/2019", "v < '2019-04-01'"},
        {"4/3/2019", "24/11/2019", "v = '2019-03-04'"},
        {"04.03.2019", "03.04.2019", "v < '2019-04-01'"},
        {"3/4/2019", "4/3/2019", "v = '3/4/2019'"},
        {"2019/3/4", "2019/11/4", "v LIKE '2019/3%'"},
        {"20190304", "20191104", "v < '2019-04-01'"},
        {"2019", "2018", "v >= '2019-01-01'"},
        {"2019-03-04 12:00", "2019-03-05 00:00", "v <= '2019-03-04'"},
        {"2019-03-04 12:00", "2019-03-04 09:00", "v > '2019-03-04 10:00'"},
        {"04-Mar-2019", "4 November 2019", "v < '2019-04-01'"},
        {"\"Sept. 4, 2019\"", "September 2019", "v > '2019-09-01'"},
        {"yes", "no", "v = true"},
        {"False", "unknown", "v = FALSE"}};
    for (size_t i = 0; i < H2P_COUNT_OF(cases); i++) {
        assert_relative(boundary_area_m2(with_values(cases[i][0], cases[i][1], cases[i][2])),
                        sample_box_area_m2(), 1e-7);
    }
    assert_ok(try_boundary(with_values("2019-03-04", "spring 2019", "v < '2019-04-01'")));
    assert_contains(sample_warnings, "not a date in 1 of the rows, as with 'spring 2019'");
    assert_refused(try_boundary(with_values("3/4/2019", "4/3/2019", "v < '2019-04-01'")),
                   "the day or the month");
    assert_refused(try_boundary(with_values("3/4/2019", "4/23/2019", "v < '4/1/2019'")),
                   "start with its year");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fields_are_found_as_people_write_them),
        cmocka_unit_test(dates_and_truths_are_compared_by_their_meaning),
        cmocka_unit_test(a_test_that_names_no_field_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
