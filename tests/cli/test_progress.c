#include "support/program.h"

#include <stdlib.h>
#include <string.h>

#include "run/forecast.h"

TEST(stages_share_out_their_part_and_the_meter_never_falls) {
    h2p_meter meter = {0};
    h2p_meter_begin_part(&meter, 0.2, 1);
    h2p_meter_begin_part(&meter, 0.5, 0);
    assert_near(meter.done, 0.2, 1e-15);
    h2p_meter_limit(&meter, 0.5);
    h2p_meter_announce(&meter, 0.5);
    h2p_meter_note(&meter, "First", 1, 2);
    assert_near(meter.done, 0.25, 1e-15);
    h2p_meter_note(&meter, "First", 0, 2);
    h2p_meter_note(&meter, "Still here", 0, 1);
    assert_near(meter.done, 0.25, 1e-15);
    h2p_meter_limit(&meter, 1);
    h2p_meter_announce(&meter, 1);
    h2p_meter_note(&meter, "First", 2, 3);
    assert_near(meter.done, 0.5, 1e-15);
    h2p_meter_note(&meter, "One too many", 5, 5);
    assert_near(meter.done, 0.6, 1e-15);
}

TEST(the_time_left_goes_by_the_size_of_the_files_and_then_by_the_pace_of_the_study) {
    h2p_meter meter = {0};
    h2p_forecast forecast = {0};
    h2p_meter_begin_part(&meter, 0.5, 40);
    h2p_forecast_note(&forecast, &meter, 0);
    assert_string_equal(h2p_time_left_word(h2p_outlook_at(&forecast, 10)).text,
                        "at least 30 seconds left");
    assert_true(h2p_outlook_at(&forecast, 10).done > 0 &&
                h2p_outlook_at(&forecast, 1e4).done < 0.5);
    assert_true(isnan(h2p_outlook_at(&forecast, 50).left_s));

    h2p_meter_begin_part(&meter, 1, 0);
    h2p_forecast_note(&forecast, &meter, 100);
    assert_string_equal(h2p_time_left_word(h2p_outlook_at(&forecast, 105)).text, "");
    h2p_meter_announce(&meter, 1);
    h2p_meter_note(&meter, "Working", 1, 31);
    h2p_forecast_note(&forecast, &meter, 110);
    assert_near(h2p_outlook_at(&forecast, 110).left_s, 300, 1e-9);
    assert_string_equal(h2p_time_left_word(h2p_outlook_at(&forecast, 170)).text,
                        "about 4 minutes left");
}

TEST(a_long_run_is_noted_even_before_its_first_step_ends) {
    assert_string_equal(h2p_long_run_word((h2p_outlook){0.01, 600, false}, 6).text,
                        "This run has about 10 minutes left.");
    assert_non_null(strstr(h2p_long_run_word((h2p_outlook){0, NAN, false}, 21).text, "minutes"));
    assert_string_equal(h2p_long_run_word((h2p_outlook){0, NAN, false}, 5).text, "");
    assert_string_equal(h2p_long_run_word((h2p_outlook){0.5, 60, false}, 60).text, "");
    assert_string_equal(h2p_long_run_word((h2p_outlook){0.9, NAN, false}, 60).text, "");
}

/* `options` are names and values in turn. Returns the options that the advice names. */
static h2p_word advice_for(const char *command, const char *const *options) {
    h2p_request *request = NULL;
    assert_ok(h2p_request_new(command, &request, &test_error));
    for (; *options; options += 2) {
        assert_ok(h2p_request_set(request, options[0], options[1], &test_error));
    }
    H2P_AUTO(h2p_text_clear) h2p_text text = {0};
    h2p_add_narrowing(&text, request);
    h2p_request_free(request);
    h2p_word named = {""};
    for (const char *at = strstr(h2p_text_string(&text), "--"); at; at = strstr(at + 2, "--")) {
        named = h2p_word_of("%s%.*s ", named.text, (int)strcspn(at + 2, " ,\n"), at + 2);
    }
    return named;
}

#define OPTIONS(...) ((const char *const[]){__VA_ARGS__, NULL})

TEST(the_advice_names_only_what_would_shorten_this_run) {
    assert_string_equal(advice_for("simulate", OPTIONS("keep", "a.csv")).text,
                        "model share trials effort ");
    assert_string_equal(advice_for("simulate", OPTIONS("model", "hybrid", "share", "0:1:0.1")).text,
                        "share trials ");
    assert_string_equal(advice_for("kappa", OPTIONS("by", "name")).text,
                        "where shard stations trials ");
    assert_string_equal(advice_for("place", OPTIONS("layout", "optimal", "effort", "quick")).text,
                        "");
}

TEST(a_program_is_told_of_one_rising_percentage) {
    write_squares();
    const char *command =
        "H2PLAN_PROGRESS=lines h2plan simulate squares.geojson --crs local --by name "
        "--share 0.5 --set vehicles=90000 --out lines";
    const char *prefix = "h2plan: progress: ";
    long last = -1;
    for (const char *at = strstr(shell_ok("%s", command).err, prefix); at;
         at = strstr(at + 1, prefix)) {
        long percent = strtol(at + strlen(prefix), NULL, 10);
        assert_true(last < 0 ? percent == 0 : percent >= last);
        last = percent;
    }
    assert_int_equal(last, 100);
    assert_null(strstr(shell_ok("%s --quiet", command).err, prefix));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(stages_share_out_their_part_and_the_meter_never_falls),
        cmocka_unit_test(
            the_time_left_goes_by_the_size_of_the_files_and_then_by_the_pace_of_the_study),
        cmocka_unit_test(a_long_run_is_noted_even_before_its_first_step_ends),
        cmocka_unit_test(the_advice_names_only_what_would_shorten_this_run),
        cmocka_unit_test(a_program_is_told_of_one_rising_percentage),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
