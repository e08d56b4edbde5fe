#include "support/report_runs.h"

#include <stdlib.h>
#include <string.h>

#include "report/chart/svg.h"
#include "report/text/printable.h"

static double number_after(const char *text, const char *start) {
    const char *found = text ? strstr(text, start) : NULL;
    require(found, "the figure has no %s", start);
    return strtod(found + strlen(start), NULL);
}

/* The height of the tick of the y axis that has this label. */
static double tick_y(const char *svg, const char *label) {
    char ending[64];
    h2p_format(ending, sizeof ending, "\"end\">%s</text>", label);
    const char *end = strstr(svg, ending);
    require(end, "the axis has no %s", label);
    return number_after(memrchr(svg, '<', (size_t)(end - svg)), " y=\"") - 4.5;
}

static void require_figures(const char *const *names) {
    for (; *names; names++) {
        char path[64];
        h2p_format(path, sizeof path, "figures/%s.svg", *names);
        H2P_AUTO(h2p_text_clear) h2p_text svg = {0};
        read_output(path, &svg);
        assert_contains(svg.bytes, "<svg xmlns=\"http://www.w3.org/2000/svg\"");
        require(!strstr(svg.bytes, "nan") && !strstr(svg.bytes, "inf") && !strstr(svg.bytes, "<b>"),
                "%s: %s", path, svg.bytes);
    }
}

static void require_narrow(const char *table) {
    for (const char *line = table; *line != '\0'; line += strcspn(line, "\n") + 1) {
        require(h2p_display_width(line, strcspn(line, "\n")) <= 100, "too wide: %s", line);
    }
}

/* For gasoline alone n = (k M √S / 2b)^(2/3), with k = 12,480 at the paper's parameters. */
TEST(a_curve_starts_where_the_closed_form_says) {
    require_narrow(run_on_town("model", (const char *[]){NULL}));
    H2P_AUTO(h2p_text_clear) h2p_text svg = {0};
    read_output("figures/stations-separate.svg", &svg);
    const char *curve = strstr(svg.bytes, "stroke=\"" H2P_ORANGE "\"");
    require(curve, "there is no curve for gas");
    double y = number_after(strstr(curve, "d=\"M"), " ");
    double stations =
        100 * (tick_y(svg.bytes, "0") - y) / (tick_y(svg.bytes, "0") - tick_y(svg.bytes, "100"));
    assert_near(stations, pow(12480 * 1353000.0 * 10 / (2 * 45e6), 2.0 / 3), 0.3);
    require_figures((const char *[]){"stations-separate-capped", "stations-hybrid",
                                     "stations-hybrid-floored", "cost", "relative-cost", NULL});
}

TEST(the_scale_bar_is_true_and_north_is_up) {
    test_path sites = write_scratch_file("two.csv", "x,y\n1000,2000\n9000,8000\n");
    require_narrow(run_on_town("evaluate", (const char *[]){"sites", sites.text, NULL}));
    H2P_AUTO(h2p_text_clear) h2p_text svg = {0};
    read_output("figures/map.svg", &svg);
    const char *bar = strstr(svg.bytes, "scale-bar");
    double pixels_a_km = number_after(bar, "v6h") / number_after(bar, "\"middle\">");
    const char *first = strstr(svg.bytes, "<circle");
    require(first, "there are no stations");
    const char *second = strstr(first + 1, "<circle");
    assert_near((number_after(second, "cx=\"") - number_after(first, "cx=\"")) / pixels_a_km, 8,
                0.02);
    assert_near((number_after(first, "cy=\"") - number_after(second, "cy=\"")) / pixels_a_km, 6,
                0.02);
    require_figures((const char *[]){"distance", "loads", NULL});
}

TEST(each_command_draws_what_applies_to_it) {
    require_narrow(run_on_town(
        "simulate", (const char *[]){"share", "0,0.3,1", "set", "vehicles=20000", NULL}));
    require_figures(
        (const char *[]){"stations-hybrid", "cost", "relative-cost", "kappa", "map", NULL});
    require_narrow(run_on_town("kappa", (const char *[]){"layout", "hex,random", "stations",
                                                         "4,9,30", "trials", "3", NULL}));
    require_figures((const char *[]){"kappa", NULL});
    run_on_town("kappa", (const char *[]){"stations", "1", "trials", "1", NULL});
    require_figures((const char *[]){"kappa", NULL});
    require_narrow(run_on_town("place", (const char *[]){"stations", "1", "by", "name", NULL}));
    require_figures((const char *[]){"compactness", "map", NULL});
}

TEST(the_page_stays_small_with_many_stations) {
    run_on_town("place", (const char *[]){"stations", "30000", NULL});
    H2P_AUTO(h2p_text_clear) h2p_text file = {0};
    read_output("report.html", &file);
    assert_in_range(file.length, 100000, 1500000);
    read_output("figures/map.svg", &file);
    assert_contains(file.bytes, "30,000 stations");
    assert_contains(file.bytes, "random sample");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_curve_starts_where_the_closed_form_says),
        cmocka_unit_test(the_scale_bar_is_true_and_north_is_up),
        cmocka_unit_test(each_command_draws_what_applies_to_it),
        cmocka_unit_test(the_page_stays_small_with_many_stations),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
