/* scripts/check-package runs every example of the man page. These are the quick checks. */
#include "support/program.h"

TEST(an_installed_program_finds_the_examples_unless_the_user_has_such_a_file) {
    shell_ok("mkdir -p usr/bin usr/share/h2plan && cp \"$(command -v h2plan)\" usr/bin && "
             "ln -s \"$SOURCE/data\" usr/share/h2plan/data");
    static const char command[] = "usr/bin/h2plan evaluate data/yokohama.shp --sites "
                                  "hydrogen=data/stations.csv --no-compare --json";
    json_auto_t *installed = shell_json("%s", command);
    assert_near(number_at(installed, "stations"), 7, 0);
    shell_ok("mkdir data && printf 'lon,lat\\n139.6,35.45\\n' > data/stations.csv");
    assert_contains(shell_ok("%s", command).err, "installed examples");
    json_auto_t *own = shell_json("%s", command);
    assert_near(number_at(own, "stations"), 1, 0);
    expect_refusal("usr/bin/h2plan inspect data/other.shp", "cannot read data/other.shp");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_installed_program_finds_the_examples_unless_the_user_has_such_a_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
