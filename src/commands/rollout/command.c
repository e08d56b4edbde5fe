#include <stdlib.h>
#include <strings.h>

#include "commands/command.h"
#include "commands/rollout/show.h"
#include "commands/rollout/study.h"

static h2p_status check(const h2p_request *request, h2p_error *error) {
    static const char *const of_the_map[] = {"existing", "keep",    "candidates", "no-new-sites",
                                             "roads",    "minutes", "within",     "break-even",
                                             "layout",   "effort",  "no-compare"};
    if (!h2p_request_value(request, "adoption")) {
        return H2P_REFUSE(error, "rollout needs --adoption FILE: a table with the columns year and "
                                 "share, for the vehicles that use hydrogen. data/adoption.csv is "
                                 "an example.");
    }
    for (size_t i = 0; i < H2P_COUNT_OF(of_the_map) && !h2p_request_value(request, ""); i++) {
        if (h2p_request_value(request, of_the_map[i])) {
            return H2P_REFUSE(
                error,
                "--%s needs a boundary: h2plan rollout BOUNDARY. Without one there is "
                "only the formula, which has no sites.",
                of_the_map[i]);
        }
    }
    if (h2p_request_value(request, "no-new-sites") && h2p_request_value(request, "candidates")) {
        return H2P_REFUSE(error, "--candidates offers new sites and --no-new-sites forbids them; "
                                 "leave one out.");
    }
    if (h2p_request_value(request, "layout") && h2p_request_value(request, "existing")) {
        return H2P_REFUSE(error, "--layout says how to lay out today's stations, but --existing "
                                 "lists them; leave one out.");
    }
    const char *model = h2p_request_value(request, "model");
    if (model && strcasecmp(model, "hybrid") != 0 && strcasecmp(model, "separate") != 0) {
        return H2P_REFUSE(error, "rollout takes --model hybrid, or --model separate for a plan "
                                 "without hybrid stations. It has no capped or floored model, "
                                 "since it counts the cost of each change instead.");
    }
    return H2P_OK;
}

#define ROLLOUT_PRICE_KEYS                                                                         \
    H2P_PRICE_KEYS "gas_build_cost hydrogen_build_cost add_hydrogen_cost add_gas_cost "            \
                   "remove_fuel_cost close_cost "

static const char *rests_on(const h2p_request *request, const h2p_settings *settings) {
    (void)request;
    const h2p_futures *futures = settings->input;
    for (size_t i = 0; i < futures->count; i++) {
        if (isnan(futures->tables[i].periods[0].vehicles)) {
            return "vehicles " ROLLOUT_PRICE_KEYS;
        }
    }
    return ROLLOUT_PRICE_KEYS;
}

static h2p_status study_formula(const h2p_request *request, const h2p_settings *settings,
                                h2p_outcome *outcome, h2p_error *error) {
    (void)request;
    return h2p_study_rollout(NULL, settings, outcome, error);
}

static h2p_status collect_csv(const json_t *results, json_t *records) {
    return h2p_add_period_records(records, NULL, results);
}

static void add_year_summary(const json_t *results, const json_t *period, h2p_text *text) {
    h2p_text_add(text, "%s%% of vehicles use hydrogen. The region has ",
                 h2p_plain(100 * h2p_json_get(period, "share")).text);
    h2p_add_counts(text, period);
    h2p_text_add(text, ". This year the plan builds %.0f, converts %.0f and closes %.0f, for %s.",
                 h2p_json_get(period, "built"), h2p_json_get(period, "converted"),
                 h2p_json_get(period, "closed"),
                 h2p_money(h2p_json_get(period, "change_cost"), h2p_currency(results)).text);
}

static const h2p_presenter presenter = {
    .title = "Which stations to convert, build and close, and when",
    .details = "the other tables, such as what each parameter does to the cost",
    .conclusion = h2p_conclude_rollout,
    .tables = h2p_rollout_tables,
    .csv = collect_csv,
    .figures = h2p_rollout_figures,
    .tiles = h2p_rollout_tiles,
    .leading_row = h2p_last_period,
    .layout_rows = "periods",
    .layout_summary = add_year_summary,
    .for_regions = &h2p_rollout_regions_presenter,
};

const h2p_command h2p_rollout_command = {
    .name = "rollout",
    .synopsis = "[BOUNDARY] --adoption FILE",
    .summary = "Plan which stations to convert, build and close, and in which year",
    .description =
        "Finds the plan with the least present cost over all the periods of an adoption table. It "
        "counts the costs of changing stations, of running them and of driving to them. Without a "
        "boundary it gives numbers of stations by formula, and no sites.",
    .examples =
        {{"Yokohama, with an illustration of a future",
          "data/yokohama.shp --adoption data/adoption.csv --out plan"},
         {"From today's petrol stations",
          "data/yokohama.shp --adoption data/adoption.csv --existing gas=data/petrol.csv"},
         {"What is safe to do first, whichever future comes",
          "data/yokohama.shp --adoption data/adoption.csv --adoption data/adoption-slow.csv"},
         {"By formula, without hybrid stations", "--adoption data/adoption.csv --model separate"}},
    .files = H2P_OPTIONAL_BOUNDARY,
    .options = H2P_STUDY_OPTIONS H2P_TRAVEL_OPTIONS H2P_SITING_OPTIONS
    "adoption* existing* no-new-sites model layout effort within break-even no-compare",
    .defaults = {{"model", "hybrid"}},
    .plans_each_fuel = true,
    .plans_over_time = true,
    .check = check,
    .rests_on = rests_on,
    .read_input = h2p_futures_read,
    .free_input = free,
    .study = h2p_study_rollout,
    .study_without_boundary = study_formula,
    .presenter = &presenter,
    .product_files = {{"stations.geojson", "stations_file", h2p_write_spans},
                      {"stations.qml", "style_file", h2p_write_span_style},
                      {"actions.csv", "actions_file", h2p_write_actions}},
};
