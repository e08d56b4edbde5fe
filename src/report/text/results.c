#include "report/text/results.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "report/report.h"

json_t *h2p_at(const json_t *root, const char *path) {
    json_t *value = (json_t *)root;
    while (value && *path != '\0') {
        size_t length = strcspn(path, ".");
        char key[64];
        h2p_format(key, sizeof key, "%.*s", (int)length, path);
        bool is_index = json_is_array(value) && strspn(key, "0123456789") == length;
        value =
            is_index ? json_array_get(value, strtoul(key, NULL, 10)) : json_object_get(value, key);
        path += length + (path[length] == '.');
    }
    return json_is_null(value) ? NULL : value;
}

double h2p_number_at(const json_t *root, const char *path) {
    const json_t *value = h2p_at(root, path);
    return json_is_number(value) ? json_number_value(value) : (double)NAN;
}

const char *h2p_string_at(const json_t *root, const char *path) {
    const char *string = json_string_value(h2p_at(root, path));
    return string ? string : "";
}

bool h2p_string_is(const json_t *root, const char *path, const char *expected) {
    return strcmp(h2p_string_at(root, path), expected) == 0;
}

h2p_result_kind h2p_result_kind_of(const json_t *results) {
    static const char *const commands[H2P_RESULT_KINDS] = {[H2P_OF_MODEL] = "model",
                                                           [H2P_OF_SIMULATE] = "simulate",
                                                           [H2P_OF_KAPPA] = "kappa",
                                                           [H2P_OF_INSPECT] = "inspect"};
    if (h2p_at(results, "regions")) {
        return H2P_OF_REGIONS;
    }
    for (h2p_result_kind kind = 0; kind < H2P_RESULT_KINDS; kind++) {
        if (commands[kind] && h2p_string_is(results, "command", commands[kind])) {
            return kind;
        }
    }
    return h2p_at(results, "objective") ? H2P_OF_MATRIX : H2P_OF_LAYOUT;
}

h2p_range h2p_range_with(h2p_range range, double value) {
    return (h2p_range){fmin(range.low, value), fmax(range.high, value)};
}

h2p_range h2p_range_of(const json_t *rows, const char *path) {
    h2p_range range = {NAN, NAN};
    for (size_t i = 0; i < json_array_size(rows); i++) {
        range = h2p_range_with(range, h2p_number_at(json_array_get(rows, i), path));
    }
    return range;
}

static int by_value(const void *a, const void *b) {
    double first = *(const double *)a;
    double second = *(const double *)b;
    return (first > second) - (first < second);
}

void h2p_sort_numbers(double *numbers, size_t count) {
    qsort(numbers, count, sizeof *numbers, by_value);
}

const json_t *h2p_analytic_of(const json_t *row) {
    const json_t *analytic = h2p_at(row, "analytic");
    return analytic ? analytic : row;
}

size_t h2p_leading_row(const json_t *rows, double share) {
    const double rounding = 1e-9;
    size_t best = 0;
    for (size_t i = 1; i < json_array_size(rows); i++) {
        const json_t *row = json_array_get(rows, i);
        const json_t *leader = json_array_get(rows, best);
        double nearer =
            fabs(h2p_json_get(leader, "share") - share) - fabs(h2p_json_get(row, "share") - share);
        bool is_cheaper = h2p_json_get(row, "share") == h2p_json_get(leader, "share") &&
                          h2p_json_get(h2p_analytic_of(row), "total_cost") <
                              h2p_json_get(h2p_analytic_of(leader), "total_cost") * (1 - rounding);
        best = nearer > rounding || is_cheaper ? i : best;
    }
    return best;
}

static const json_t *leading_row_of(const json_t *region) {
    const json_t *rows = h2p_at(region, "rows");
    return json_array_get(rows, h2p_leading_row(rows, H2P_LEADING_SHARE));
}

const json_t *h2p_verdict_row(const json_t *region) {
    const json_t *rows = h2p_at(region, "rows");
    for (size_t i = 0; i < json_array_size(rows); i++) {
        if (h2p_json_get(json_array_get(rows, i), "kappa_mean") ==
            h2p_number_at(region, "verdict.kappa")) {
            return json_array_get(rows, i);
        }
    }
    return json_array_get(rows, 0);
}

/* The mean over the fuels that are used. */
static double simulated_kappa(const json_t *row) {
    double gas = h2p_number_at(row, "simulated.gas_kappa");
    double hydrogen = h2p_number_at(row, "simulated.hydrogen_kappa");
    return (fmin(gas, hydrogen) + fmax(gas, hydrogen)) / 2;
}

double h2p_report_region_kappa(const char *command, const json_t *region) {
    if (strcmp(command, "simulate") == 0) {
        return simulated_kappa(leading_row_of(region));
    }
    return strcmp(command, "kappa") == 0 ? h2p_json_get(h2p_verdict_row(region), "kappa_mean")
                                         : h2p_json_get(region, "kappa");
}

static json_t *summary_of(const char *command, const json_t *region) {
    /* Each key comes from the first path that the command's row, or else the region, has. */
    static const char *const sources[][2] = {
        {"name", "name"},
        {"error", "error"},
        {"area_km2", "area_km2"},
        {"compactness", "compactness"},
        {"vehicles", "vehicles"},
        {"model", "model"},
        {"share", "share"},
        {"layout", "layout"},
        {"stations", "simulated.stations"},
        {"stations", "whole.stations"},
        {"stations", "stations"},
        {"kappa_ci95", "kappa_ci95"},
        {"mean_distance_km", "mean_distance_km"},
        {"mean_road_distance_km", "mean_road_distance_km"},
        {"total_cost", "simulated.total_cost"},
        {"total_cost", "whole.total_cost"},
        {"difference", "difference.relative"},
    };
    const json_t *row =
        strcmp(command, "kappa") == 0 ? h2p_verdict_row(region) : leading_row_of(region);
    json_auto_t *summary =
        json_pack("{so}", "kappa", h2p_json_number(h2p_report_region_kappa(command, region)));
    for (size_t i = 0; summary && i < H2P_COUNT_OF(sources); i++) {
        json_t *value = h2p_at(row, sources[i][1]);
        value = value ? value : h2p_at(region, sources[i][1]);
        if (value && !json_object_get(summary, sources[i][0]) &&
            json_object_set(summary, sources[i][0], value) != 0) {
            return NULL;
        }
    }
    return json_incref(summary);
}

json_t *h2p_region_summaries(const json_t *results) {
    const json_t *regions = h2p_at(results, "regions");
    json_auto_t *summaries = json_array();
    for (size_t i = 0; i < json_array_size(regions); i++) {
        json_t *summary = summary_of(h2p_string_at(results, "command"), json_array_get(regions, i));
        if (h2p_json_append(summaries, summary) != H2P_OK) {
            return NULL;
        }
    }
    return json_incref(summaries);
}

double h2p_assumed_kappa(const json_t *results) {
    return h2p_number_at(results, "parameters.kappa");
}

const char *h2p_currency(const json_t *results) {
    return h2p_string_at(results, "parameters.currency");
}
