#include "support/program.h"

#include <string.h>

#include "commands/command.h"

TEST(every_command_has_help_with_examples) {
    for (size_t i = 0; h2p_command_at(i); i++) {
        const char *help = shell_ok("h2plan %s --nonsense --help", h2p_command_name_at(i)).out;
        assert_contains(help, "Examples:");
        assert_contains(help, "--json");
        assert_int_equal(strstr(help, "\n  --trials") != NULL,
                         strstr("simulate kappa", h2p_command_name_at(i)) != NULL);
    }
    assert_contains(shell_ok("h2plan --help").out, "evaluate");
    assert_contains(shell_ok("h2plan --version").out, h2p_version());
}

TEST(bad_usage_is_status_2) {
    expect_refusal("h2plan", "--help");
    expect_refusal("h2plan modle", "Did you mean model?");
    expect_refusal("h2plan model --shar 1", "Did you mean --share?");
    expect_refusal("h2plan model -share 1", "two dashes");
    expect_refusal("h2plan model --share --json", "needs a value");
    expect_refusal("h2plan model --json=no", "takes no value");
    expect_refusal("h2plan model -- --odd.shp", "--odd.shp");
}

TEST(messages_cannot_steer_the_terminal) {
    shell_result result = shell("h2plan model $'\\e[2Jx\\xff.shp'");
    assert_int_equal(result.status, 2);
    assert_null(strpbrk(result.err, "\x1b\xff"));
}

TEST(a_failed_write_to_standard_output_is_status_1) {
    shell_result result = shell("h2plan model --json >/dev/full");
    assert_int_equal(result.status, 1);
    assert_contains(result.err, "standard output");
    assert_int_equal(shell("h2plan --help >&-").status, 1);
}

TEST(progress_shows_on_a_terminal_only) {
    const char *command = "h2plan kappa squares.geojson --crs local --stations 4 --trials 4";
    assert_null(strchr(shell_ok("%s", command).err, '\r'));
    assert_contains(shell_ok("TERM=xterm script -qec '%s' /dev/null", command).out, "\r\x1b[K[");
    assert_null(
        strchr(shell_ok("TERM=xterm script -qec '%s --quiet' /dev/null", command).out, '\x1b'));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_command_has_help_with_examples),
        cmocka_unit_test(bad_usage_is_status_2),
        cmocka_unit_test(messages_cannot_steer_the_terminal),
        cmocka_unit_test(a_failed_write_to_standard_output_is_status_1),
        cmocka_unit_test(progress_shows_on_a_terminal_only),
    };
    write_squares();
    return cmocka_run_group_tests(tests, NULL, NULL);
}
