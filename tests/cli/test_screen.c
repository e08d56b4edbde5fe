/* What a person sees: the answer first, a summary that fits a screen, and no line too wide. */
#include "support/program.h"

#include <locale.h>
#include <string.h>
#include <wchar.h>

enum { SCREEN_COLUMNS = 100, SCREEN_LINES = 40 };

#define WEST "神奈川県横浜市保土ケ谷区および旭区ならびに瀬谷区の西部地域"
#define STATION "横浜みなとみらい中央水素ステーション（移動式・平日のみ営業）"
#define TOWN " town.csv --crs local --set vehicles=30000 "
#define BY_ROAD "--roads streets.csv --demand homes.csv --weight people "
#define PLOTS "--candidates plots.csv --keep hydrogen=kept.csv "
#define FUTURES "--adoption fast.csv --adoption slow.csv --existing gas=plots.csv --effort quick "

static int write_town(void **state) {
    (void)state;
    write_scratch_file("town.csv", "WKT,name\n"
                                   "\"POLYGON ((0 0,2000 0,2000 2000,0 2000,0 0))\"," WEST "\n"
                                   "\"POLYGON ((2000 0,3000 0,3000 2000,2000 2000,2000 0))\",東\n");
    write_scratch_file("homes.csv", "x,y,people\n100,900,5000000\n900,1100,7000000\n"
                                    "1700,950,2000000\n2300,1050,4000000\n2900,990,1000000\n");
    write_scratch_file("kept.csv", "x,y,name\n500,1000," STATION "\n2500,1000,東" STATION "\n");
    write_scratch_file("plots.csv", "x,y,name\n200,1000,一" STATION "\n1000,1000,二" STATION
                                    "\n1800,1000,三" STATION "\n2200,1000,四" STATION
                                    "\n2800,1000,五" STATION "\n");
    write_scratch_file("streets.csv", "WKT\n\"LINESTRING (0 1000,1500 1000,3000 1000)\"\n");
    write_scratch_file("matrix.csv", "origin,destination,cost\na," STATION ",1\na," WEST
                                     ",5\nb," STATION ",4\nb," WEST ",2\n");
    write_scratch_file("fast.csv", "year,share\n2030,0.1\n2035,0.5\n");
    write_scratch_file("slow.csv", "year,share\n2030,0.01\n2035,0.1\n");
    return 0;
}

/* By the C library's widths, not the program's own. */
static void require_narrow_lines(const char *text) {
    mbstate_t state = {0};
    const char *line = text;
    int columns = 0;
    for (size_t left = strlen(text); left > 0;) {
        wchar_t character = 0;
        size_t bytes = mbrtowc(&character, text, left, &state);
        require(bytes <= left, "broken UTF-8 in: %s", line);
        text += bytes;
        left -= bytes;
        columns = character == L'\n' ? 0 : columns + wcwidth(character);
        line = character == L'\n' ? text : line;
        require(columns <= SCREEN_COLUMNS, "too wide: %.300s", line);
    }
}

static size_t count_lines(const char *text) {
    size_t lines = 0;
    for (; *text; text++) {
        lines += *text == '\n';
    }
    return lines;
}

/* Each with words that its first sentence must have. */
static const char *const runs[][2] = {
    {"model", "needs"},
    {"model" TOWN "--demand homes.csv --weight people", "needs"},
    {"model" TOWN "--by name", "stations in all"},
    {"simulate" TOWN "--trials 2", "needs"},
    {"simulate" TOWN BY_ROAD PLOTS "--minutes --share 0.2,0.6 --model hybrid --trials 2", "needs"},
    {"simulate" TOWN "--share 0.5 --trials 2 --by name", "stations in all"},
    {"kappa" TOWN "--trials 2", "κ"},
    {"kappa" TOWN BY_ROAD "--layout hex,random --stations 2,4,6 --trials 2", "κ"},
    {"kappa" TOWN BY_ROAD "--minutes --stations 2 --trials 2 --by name", "κ"},
    {"evaluate" TOWN "--sites kept.csv", "mean trip"},
    {"evaluate" TOWN BY_ROAD "--sites hydrogen=kept.csv --sites gas=plots.csv --minutes",
     "mean trip"},
    {"evaluate" TOWN BY_ROAD "--sites kept.csv --max-load 16000 --capacity 15000", "mean trip"},
    {"evaluate" TOWN BY_ROAD "--sites kept.csv --by name", "mean trip"},
    {"place" TOWN "--stations 40", "mean trip"},
    {"place" TOWN BY_ROAD PLOTS "--add 2 --minutes --goal cover --within 2min", "is within"},
    {"place" TOWN BY_ROAD PLOTS "--goal cover --within 500m --cover 0.9", "It takes"},
    {"place" TOWN BY_ROAD PLOTS "--add 2 --goal max", "longest trip"},
    {"place" TOWN BY_ROAD PLOTS "--goal cost", "cheapest"},
    {"place" TOWN BY_ROAD PLOTS "--add 1 --goal cover --within 500m --by name",
     "have a station within 0.500 km"},
    {"place" TOWN "--stations 2 --goal max --effort quick --by name", "longest trip"},
    {"place" TOWN PLOTS "--goal cost --by name", "travel cost"},
    {"place --matrix matrix.csv --stations 1", "mean trip"},
    {"rollout --adoption fast.csv", "2030"},
    {"rollout" TOWN BY_ROAD FUTURES "--minutes --within 1min,2min,3min --break-even 2000", "2030"},
    {"rollout" TOWN FUTURES "--by name", "2030"},
};

static bool first_sentence_has(const char *text, const char *words) {
    const char *end = strstr(text, ". ");
    const char *found = strstr(text, words);
    return found && (!end || found < end);
}

/* The two differ only in where their lines break. */
static bool starts_with(const char *text, const char *start) {
    while (*start && (*text == *start || (*text == '\n' && *start == ' '))) {
        text++;
        start++;
    }
    return *start == '\0';
}

TEST(every_command_starts_with_its_answer_and_fits_a_screen) {
    for (size_t i = 0; i < H2P_COUNT_OF(runs); i++) {
        print_message("%s\n", runs[i][0]);
        H2P_AUTO(h2p_text_clear) h2p_text summary = {0};
        h2p_text_add(&summary, "%s", shell_ok("h2plan %s --out o", runs[i][0]).out);
        require_narrow_lines(summary.bytes);
        /* A roll-out with several futures has a table more, for which the screen must scroll. */
        size_t room = (size_t)SCREEN_LINES * (strstr(runs[i][0], "slow.csv") ? 2 : 1);
        require(count_lines(summary.bytes) <= room, "too long:\n%s", summary.bytes);
        json_auto_t *results = shell_json("cat o/results.json");
        const char *answer = string_at(results, "conclusion");
        require(first_sentence_has(answer, runs[i][1]), "no '%s' at first in: %s", runs[i][1],
                answer);
        require(strncmp(runs[i][0], "kappa", 5) == 0 || !strstr(answer, "κ"), "κ in: %s", answer);
        require(strstr(answer, WEST) || strstr(answer, STATION) ||
                    starts_with(summary.bytes, answer),
                "the answer is not first in:\n%s", summary.bytes);
    }
}

TEST(every_table_is_narrow_and_in_miles_if_asked) {
    for (size_t i = 0; i < H2P_COUNT_OF(runs); i++) {
        print_message("%s\n", runs[i][0]);
        bool has_units = !strstr(runs[i][0], "--matrix");
        const char *all =
            shell_ok("h2plan %s --verbose %s", runs[i][0], has_units ? "--units mi" : "").out;
        require_narrow_lines(all);
        require(!strstr(all, " km"), "km under --units mi:\n%s", all);
    }
    require_narrow_lines(shell_ok("h2plan inspect plots.csv --crs local").out);
    require_narrow_lines(shell_ok("for command in '' model simulate kappa place evaluate rollout "
                                  "inspect merge; do h2plan $command --help; done")
                             .out);
}

TEST(what_the_summary_leaves_out_is_under_verbose_and_in_the_report) {
    const char *detail = "Why the cost on the map differs";
    const char *summary = shell_ok("h2plan simulate" TOWN "--trials 2 --out brief").out;
    assert_null(strstr(summary, detail));
    assert_contains(summary, "--verbose");
    assert_contains(shell_ok("cat brief/report.html").out, detail);
    assert_contains(shell_ok("h2plan simulate" TOWN "--trials 2 --verbose --out whole").out,
                    detail);
    shell_ok("diff -r brief whole");
}

TEST(plans_by_region_say_which_future_they_are_for) {
    json_auto_t *results = shell_json("h2plan rollout" TOWN FUTURES "--by name --json");
    assert_contains(string_at(results, "conclusion"), "the plans for fast.csv");
}

TEST(stations_without_hydrogen_are_not_counted_in_its_trips) {
    const char *command =
        "h2plan evaluate" TOWN
        "--sites hydrogen=kept.csv --sites gas=plots.csv --share 0.1 --no-compare";
    assert_contains(shell_ok("%s", command).out, "With hydrogen on sale at 2 stations,");
    assert_contains(shell_ok("%s --by name", command).out, "With 2 stations in the 2 regions");
}

TEST(loads_name_their_stations) {
    assert_contains(shell_ok("h2plan evaluate" TOWN "--sites kept.csv --no-compare").out,
                    "  東横浜みなとみらい");
}

int main(void) {
    if (!setlocale(LC_CTYPE, "C.UTF-8")) {
        return 77;
    }
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_command_starts_with_its_answer_and_fits_a_screen),
        cmocka_unit_test(every_table_is_narrow_and_in_miles_if_asked),
        cmocka_unit_test(what_the_summary_leaves_out_is_under_verbose_and_in_the_report),
        cmocka_unit_test(plans_by_region_say_which_future_they_are_for),
        cmocka_unit_test(stations_without_hydrogen_are_not_counted_in_its_trips),
        cmocka_unit_test(loads_name_their_stations),
    };
    return cmocka_run_group_tests(tests, write_town, NULL);
}
