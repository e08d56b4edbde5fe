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

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(fields_are_found_as_people_write_them),
        cmocka_unit_test(a_test_that_names_no_field_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
