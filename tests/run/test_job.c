#include "support/program.h"

#include <string.h>

#include "run/job.h"
#include "run/results.h"

typedef struct {
    h2p_request *request;
    h2p_job job;
    h2p_warnings warnings;
} parsed;

static void clear_parsed(parsed *line) {
    h2p_job_clear(&line->job);
    h2p_warnings_clear(&line->warnings);
    h2p_request_free(line->request);
}

/* Words are split at '|': the command, then files and --option or --option=value. */
static h2p_status parse(const char *words, parsed *line) {
    char copy[512];
    h2p_format(copy, sizeof copy, "%s", words);
    char *rest = copy;
    H2P_TRY(h2p_request_new(strsep(&rest, "|"), &line->request, &test_error));
    for (char *word = strsep(&rest, "|"); word; word = strsep(&rest, "|")) {
        if (word[0] != '-') {
            H2P_TRY(h2p_request_add_file(line->request, word, &test_error));
            continue;
        }
        const char *name = strsep(&word, "=") + 2;
        H2P_TRY(h2p_request_set(line->request, name, word, &test_error));
    }
    return h2p_job_make(line->request, &line->warnings, &line->job, &test_error);
}

TEST(requests_that_make_no_sense_are_refused_with_the_reason) {
    static const char *const cases[][2] = {
        {"simulat", "Did you mean simulate?"},
        {"model|--shares=1", "Did you mean --share?"},
        {"model|--vehicles=5", "--set vehicles="},
        {"model|--model=hybird", "Did you mean hybrid?"},
        {"model|--set=vehicels=5", "vehicles"},
        {"model|--set=vehicles", "KEY=VALUE"},
        {"model|--share=30", "0.3"},
        {"evaluate|a.shp|--sites=b.csv|--share=10%,20%", "one number above 0"},
        {"evaluate|a.shp|--sites=b.csv|--share=0%", "one number above 0"},
        {"model|--share=0|--share=1", "with commas"},
        {"model|--share", "needs a value"},
        {"model|--model=,", "empty"},
        {"model|--seed=-1", "--seed"},
        {"model|--threads=0", "--threads"},
        {"model|--json", "of the program"},
        {"model|--where=a=1", "needs a boundary"},
        {"model|--demand=d", "needs a boundary"},
        {"model|b|--roads=r", "measures no distances"},
        {"simulate", "BOUNDARY"},
        {"simulate|b|c", "one file"},
        {"simulate|b|--stations=5", "for kappa, place"},
        {"simulate|b|--layout=hex,random", "only kappa takes a list"},
        {"kappa|b|--trials=1000001", "limit of 1000000"},
        {"kappa|b|--stations=10,2.5", "2.5"},
        {"kappa|b|--weight=w", "without --demand"},
        {"kappa|b|--shard=1/2", "without --by"},
        {"kappa|b|--by=f|--shard=0/2", "from 1 to N"},
        {"kappa|b|--by=f|--shard=3/2", "from 1 to N"},
        {"kappa|b|--by=f|--vehicles-field=v|--set=vehicles=3", "leave one out"},
        {"place|b", "--stations"},
        {"place|b|--stations=0", "from 1"},
        {"place|b|--stations=5000001", "limit of 5000000"},
        {"place|b|--stations=1,2", "only kappa takes a list"},
        {"place|b|--stations=1|--within=-1", "--within"},
        {"place|b|--stations=1|--capacity=0", "--capacity"},
        {"place|b|--stations=1|--matrix=m", "not both"},
        {"place|--stations=1|--matrix=m|--roads=r", "does not go with --matrix"},
        {"evaluate|b", "--sites"},
        {"evaluate|b|--sites=s|--no-compare=yes", "takes no value"},
        {"evaluate|b|--sites=s|--sites-crs=local", "--crs local"},
        {"evaluate|b|--sites=s|--crs=local|--sites-crs=EPSG:4326", "--crs local"},
        {"merge", "SHARD"},
    };
    for (size_t i = 0; i < H2P_COUNT_OF(cases); i++) {
        H2P_AUTO(clear_parsed) parsed line = {0};
        require(parse(cases[i][0], &line) == H2P_BAD_INPUT, "%s was not refused", cases[i][0]);
        assert_contains(test_error.message, cases[i][1]);
    }
}

TEST(the_defaults_are_all_models_at_eleven_shares) {
    H2P_AUTO(clear_parsed) parsed line = {0};
    assert_ok(parse("simulate|b", &line));
    assert_int_equal(line.job.settings.model_count, H2P_MODEL_KINDS);
    assert_int_equal(line.job.settings.share_count, 11);
    assert_int_equal(line.job.settings.effort, H2P_NORMAL);
    assert_int_equal(line.job.settings.seed, 1);
}

TEST(overrides_win_over_the_scenario_whatever_their_order) {
    char words[1200];
    h2p_format(words, sizeof words, "model|--set=vehicles = 7|--scenario=%s",
               write_scratch_file("own.ini", "vehicles = 5\ndetour = 2\n").text);
    H2P_AUTO(clear_parsed) parsed line = {0};
    assert_ok(parse(words, &line));
    assert_near(line.job.settings.scenario.vehicles, 7, 0);
    assert_near(line.job.settings.scenario.detour, 2, 0);
}

TEST(the_shell_reads_the_command_line_back_as_it_was_given) {
    static const char *const values[] = {"plain", "a = 'b c'", "it's \"$HOME\" `id` \\ !",
                                         "横浜\n\x1b\xff'", "*"};
    for (size_t i = 0; i < H2P_COUNT_OF(values); i++) {
        char words[128];
        h2p_format(words, sizeof words, "model|--threads=2|--where=%s|--out=o|b", values[i]);
        H2P_AUTO(clear_parsed) parsed line = {0};
        assert_ok(parse(words, &line));
        json_auto_t *results = h2p_results_start(&line.job);
        h2p_format(words, sizeof words, "h2plan|model|b|--where|%s|", values[i]);
        assert_string_equal(shell_ok("printf '%%s|' %s", string_at(results, "command_line")).out,
                            words);
    }
}

TEST(the_manual_has_every_option_and_each_is_for_some_command) {
    const char *manual = shell_ok("cat \"$SOURCE/docs/commands.md\"").out;
    H2P_FOR_EACH_OPTION (option) {
        char name[64];
        h2p_format(name, sizeof name, "`--%s", option->name);
        require(h2p_option_is_detail(option) || strstr(manual, name), "%s` is not in the manual",
                name);
        bool is_taken = false;
        for (size_t i = 0; h2p_command_at(i); i++) {
            is_taken |= h2p_option_is_for(option, h2p_command_at(i));
        }
        require(is_taken, "no command takes %s`", name);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(requests_that_make_no_sense_are_refused_with_the_reason),
        cmocka_unit_test(the_defaults_are_all_models_at_eleven_shares),
        cmocka_unit_test(overrides_win_over_the_scenario_whatever_their_order),
        cmocka_unit_test(the_shell_reads_the_command_line_back_as_it_was_given),
        cmocka_unit_test(the_manual_has_every_option_and_each_is_for_some_command),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
