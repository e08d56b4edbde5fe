/* Opens report.html in headless Chromium, with page_checks.js put in front of its own scripts. */
#include "support/report_runs.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static test_path page_with_checks(const char *check) {
    H2P_AUTO(h2p_text_clear) h2p_text page = {0};
    H2P_AUTO(h2p_text_clear) h2p_text results = {0};
    H2P_AUTO(h2p_text_clear) h2p_text script = {0};
    H2P_AUTO(h2p_text_clear) h2p_text checked = {0};
    read_whole_file(H2PLAN_SOURCE_DIR "/tests/report/page_checks.js", &script);
    read_output("report.html", &page);
    read_output("results.json", &results);
    h2p_text_add(&script, "const NAME = \"%s\";\nconst RESULTS = %s;\ncheck(\"%s\");", AWKWARD_NAME,
                 results.bytes, check);
    const char *title = strstr(page.bytes, "<title>");
    require(title, "the page has no title");
    h2p_text_add(&checked, "%.*s<script>", (int)(title - page.bytes), page.bytes);
    for (const char *at = script.bytes; *at != '\0'; at++) {
        bool ends_script = strncmp(at, "</", 2) == 0 || strncmp(at, "<!", 2) == 0;
        h2p_text_add(&checked, ends_script ? "%c\\" : "%c", *at);
    }
    h2p_text_add(&checked, "</script>%s", title);
    return write_scratch_file("checked.html", checked.bytes);
}

/* False if there is no Chromium. */
static bool open_in_chromium(const test_path *page, const test_path *dom, const test_path *log) {
    char profile[1100];
    h2p_format(profile, sizeof profile, "--user-data-dir=%s", scratch_file("profile").text);
    /* It will not start as root with its sandbox, and should not start without it otherwise. */
    const char *arguments[] = {"chromium",
                               "--headless",
                               "--disable-gpu",
                               "--disable-quic",
                               "--no-first-run",
                               "--disable-background-networking",
                               "--disable-component-update",
                               "--disable-sync",
                               "--enable-logging=stderr",
                               "--window-size=500,900",
                               "--dump-dom",
                               profile,
                               page->text,
                               geteuid() == 0 ? "--no-sandbox" : NULL,
                               NULL};
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, dom->text,
                                     O_WRONLY | O_CREAT | O_TRUNC, 0600);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, log->text,
                                     O_WRONLY | O_CREAT | O_TRUNC, 0600);
    pid_t browser = 0;
    int problem =
        posix_spawnp(&browser, arguments[0], &actions, NULL, (char *const *)arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    require(problem == 0 || problem == ENOENT, "cannot start chromium: %s", strerror(problem));
    return problem == 0 && waitpid(browser, NULL, 0) == browser;
}

static void check_page(const char *check) {
    test_path page = page_with_checks(check);
    test_path dom_path = scratch_file("dom.html");
    test_path log_path = scratch_file("chromium.log");
    if (!open_in_chromium(&page, &dom_path, &log_path)) {
        print_message("skipped: chromium is not on the PATH\n");
        skip();
    }
    H2P_AUTO(h2p_text_clear) h2p_text dom = {0};
    H2P_AUTO(h2p_text_clear) h2p_text log = {0};
    read_whole_file(dom_path.text, &dom);
    read_whole_file(log_path.text, &log);
    const char *console = strstr(log.bytes, ":CONSOLE");
    require(!console, "the console has: %s", console);
    const char *title = strstr(dom.bytes, "<title>");
    require(title, "chromium showed nothing: %s", log.bytes);
    require(strstr(title, "<title>passed<") == title, "%.200s", title);
}

TEST(the_controls_change_the_map) {
    const char *currency = "currency=" AWKWARD_NAME;
    run_on_town("simulate", (const char *[]){"model", "separate,hybrid", "share", "0,0.1,0.3",
                                             "set", "vehicles=50000", "set", currency, NULL});
    check_page("controls");
}

TEST(a_stations_name_shows_as_text) {
    test_path sites = write_scratch_file("sites.csv", "x,y,name\n2000,5000,\"" AWKWARD_NAME
                                                      "\"\n6000,5000,<!--<script>\n");
    run_on_town("evaluate", (const char *[]){"sites", sites.text, NULL});
    check_page("sites");
}

TEST(a_regions_name_shows_as_text) {
    run_on_town("place", (const char *[]){"stations", "3", "by", "name", NULL});
    check_page("regions");
}

TEST(the_slider_shows_each_years_stations_and_changes) {
    test_path adoption =
        write_scratch_file("adoption.csv", "year,share\n2030,0.05\n2040,0.5\n2050,1\n");
    run_on_town("rollout", (const char *[]){"adoption", adoption.text, "set", "vehicles=30000",
                                            "effort", "quick", NULL});
    check_page("years");
}

TEST(roads_demand_districts_and_names_are_layers) {
    test_path sites = write_scratch_file("named.csv", "x,y,name\n6000,2000,Hill\n");
    test_path roads = write_scratch_file("roads.csv", "WKT\n\"LINESTRING (0 2000,10000 2000)\"\n");
    test_path homes = write_scratch_file("homes.csv", "x,y,people\n1000,2100,5\n9000,1900,7\n");
    run_on_town("evaluate", (const char *[]){"sites", sites.text, "roads", roads.text, "demand",
                                             homes.text, "weight", "people", NULL});
    check_page("backdrop");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_controls_change_the_map),
        cmocka_unit_test(a_stations_name_shows_as_text),
        cmocka_unit_test(the_slider_shows_each_years_stations_and_changes),
        cmocka_unit_test(roads_demand_districts_and_names_are_layers),
        cmocka_unit_test(a_regions_name_shows_as_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
