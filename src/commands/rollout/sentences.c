#include "commands/rollout/show.h"

static h2p_word money_at(const json_t *results, const json_t *object, const char *path) {
    return h2p_money(h2p_number_at(object, path), h2p_currency(results));
}

static void add_changes(const json_t *results, const json_t *period, h2p_text *text) {
    static const char *const changes[][2] = {
        {"converted", "convert"}, {"built", "build"}, {"closed", "close"}};
    int digits = h2p_plan_of(results) == results ? 0 : 1;
    size_t left = 0;
    for (size_t i = 0; i < H2P_COUNT_OF(changes); i++) {
        left += h2p_json_get(period, changes[i][0]) > 0;
    }
    h2p_text_add(text, "In %.0f, ", h2p_json_get(period, "year"));
    for (size_t i = 0, said = 0; i < H2P_COUNT_OF(changes); i++) {
        double count = h2p_json_get(period, changes[i][0]);
        if (count > 0) {
            const char *joiner = said + 1 == left ? " and " : ", ";
            const char *noun = count == 1 ? " station" : " stations";
            h2p_text_add(text, "%s%s %s%s", said ? joiner : "", changes[i][1],
                         h2p_fixed(count, digits).text, said ? "" : noun);
            said++;
        }
    }
    h2p_text_add(text, ", for %s. ", money_at(results, period, "change_cost").text);
}

static void add_outline(const json_t *results, h2p_text *text) {
    const json_t *plan = h2p_plan_of(results);
    const json_t *periods = h2p_at(plan, "periods");
    const json_t *first = NULL;
    for (size_t t = 0; !first && t < json_array_size(periods); t++) {
        const json_t *period = json_array_get(periods, t);
        double changes = h2p_json_get(period, "built") + h2p_json_get(period, "converted") +
                         h2p_json_get(period, "closed");
        first = changes > 0 ? period : NULL;
    }
    if (first) {
        add_changes(results, first, text);
    } else {
        h2p_text_add(text, "The plan changes no station. ");
    }
    const json_t *last = h2p_last_period(results);
    h2p_text_add(text, "By %.0f the region has ", h2p_json_get(last, "year"));
    if (plan == results) {
        h2p_add_counts(text, last);
    } else {
        h2p_text_add(text, "%s gas, %s hybrid and %s hydrogen stations",
                     h2p_fixed(h2p_json_get(last, "gas"), 1).text,
                     h2p_fixed(h2p_json_get(last, "hybrid"), 1).text,
                     h2p_fixed(h2p_json_get(last, "hydrogen"), 1).text);
    }
    h2p_text_add(
        text,
        ". Changing the stations, running them and driving to them until the end of %.0f has a "
        "present cost of %s, discounted at %s%% a year. ",
        h2p_json_get(last, "year") + h2p_json_get(last, "years") - 1,
        money_at(results, plan, "present_cost").text,
        h2p_plain(100 * h2p_number_at(results, "parameters.discount_rate")).text);
}

static void add_bound(const json_t *results, h2p_text *text) {
    const double proved = 1e-8;
    const json_t *bound = h2p_at(results, "bound");
    if (!h2p_at(bound, "gap")) {
        return;
    }
    h2p_text_add(text, "No plan on the %s %s ",
                 h2p_counted(h2p_json_get(bound, "sites"), "site").text,
                 json_is_true(h2p_at(bound, "all_sites")) ? "available" : "tried");
    if (h2p_json_get(bound, "gap") < proved) {
        h2p_text_add(text, "costs less. ");
    } else {
        h2p_text_add(text, "could save more than %s. ",
                     h2p_percent(h2p_json_get(bound, "gap")).text);
    }
    if (!json_is_true(h2p_at(bound, "all_demand"))) {
        h2p_text_add(text,
                     "That check used %s to stand for the demand. Measured on all the demand, the "
                     "plan costs %s more than the lower limit that the check found. ",
                     h2p_counted(h2p_json_get(bound, "demand_points"), "point").text,
                     h2p_percent(h2p_json_get(results, "gap")).text);
    }
}

/* The first future whose first budget or min_hydrogen_sites this start breaks, or NULL. */
static const char *broken_future(const json_t *start) {
    const json_t *regrets = h2p_at(start, "regrets");
    for (size_t i = 0; i < json_array_size(regrets); i++) {
        if (json_is_true(h2p_at(json_array_get(regrets, i), "breaks_rules"))) {
            return h2p_string_at(json_array_get(regrets, i), "adoption");
        }
    }
    return NULL;
}

/* A start that overspends has little regret for that very reason, so it comes last. */
static bool is_safer(const json_t *start, const json_t *other) {
    if (!broken_future(start) != !broken_future(other)) {
        return !broken_future(start);
    }
    return h2p_json_get(start, "worst_regret") < h2p_json_get(other, "worst_regret");
}

static void add_safest_start(const json_t *results, const json_t *futures, h2p_text *text) {
    const json_t *safest = NULL;
    for (size_t i = 0; i < json_array_size(futures); i++) {
        const json_t *start = json_array_get(futures, i);
        if (isfinite(h2p_json_get(start, "worst_regret")) && (!safest || is_safer(start, safest))) {
            safest = start;
        }
    }
    if (!safest) {
        return;
    }
    bool has_regret = h2p_json_get(safest, "worst_regret") > 0;
    h2p_text_add(text,
                 "The safest start is the plan for %s: if another of the futures comes true, it "
                 "costs %s%s more. ",
                 h2p_string_at(safest, "adoption"), has_regret ? "at most " : "",
                 has_regret ? money_at(results, safest, "worst_regret").text : "no");
    if (broken_future(safest)) {
        h2p_text_add(text, "But that start breaks the first budget or min_hydrogen_sites of %s. ",
                     broken_future(safest));
    }
}

static void add_futures(const json_t *results, h2p_text *text) {
    const json_t *futures = h2p_at(h2p_plan_of(results), "futures");
    if (h2p_at(futures, "1")) {
        h2p_text_add(text, "That is the plan for %s. ", h2p_string_at(futures, "0.adoption"));
    }
    if (h2p_at(results, "shared_actions")) {
        h2p_text_add(
            text, "The plans for the %zu futures agree on %s in the first period. ",
            json_array_size(futures),
            h2p_counted((double)json_array_size(h2p_at(results, "shared_actions")), "action").text);
    }
    add_safest_start(results, futures, text);
}

static void add_break_even(const json_t *results, h2p_text *text) {
    const json_t *periods = h2p_at(results, "periods");
    double most = h2p_range_of(periods, "below_break_even").high;
    h2p_word load = h2p_counted(h2p_json_get(results, "break_even"), "vehicle");
    if (most == 0) {
        h2p_text_add(text, "No hydrogen station ever serves fewer than %s. ", load.text);
    }
    for (size_t t = 0; most > 0 && t < json_array_size(periods); t++) {
        const json_t *period = json_array_get(periods, t);
        if (h2p_json_get(period, "below_break_even") == most) {
            h2p_text_add(text, "In %.0f, %s %s hydrogen to fewer than the break-even load of %s. ",
                         h2p_json_get(period, "year"), h2p_counted(most, "station").text,
                         most == 1 ? "sells" : "sell", load.text);
            return;
        }
    }
}

h2p_status h2p_conclude_rollout(const json_t *results, h2p_text *text) {
    add_outline(results, text);
    if (h2p_number_at(results, "today.laid_out") > 0) {
        h2p_text_add(text,
                     "Today's stations were not given, so %s made up to start from. Give the real "
                     "ones with --existing. ",
                     h2p_number_at(results, "today.laid_out") == 1
                         ? "one was"
                         : h2p_word_of("%s were",
                                       h2p_fixed(h2p_number_at(results, "today.laid_out"), 0).text)
                               .text);
    }
    add_futures(results, text);
    add_break_even(results, text);
    add_bound(results, text);
    if (h2p_plan_of(results) != results) {
        h2p_text_add(text, "These counts are by formula; give a boundary for a plan on the map. ");
    }
    return H2P_OK;
}

void h2p_rollout_tiles(const json_t *results, h2p_text *html) {
    const json_t *plan = h2p_plan_of(results);
    const json_t *first = h2p_at(plan, "periods.0");
    h2p_add_tile(html, plan, "present_cost", money_at(results, plan, "present_cost"),
                 "present cost of changes, stations and travel");
    h2p_add_tile(html, first, "change_cost", money_at(results, first, "change_cost"),
                 h2p_word_of("to spend on changes in %.0f", h2p_json_get(first, "year")).text);
    h2p_add_tile(html, results, "comparison.each_period.extra_cost",
                 money_at(results, results, "comparison.each_period.extra_cost"),
                 "saved against deciding one period at a time");
}
