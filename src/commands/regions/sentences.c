#include "commands/regions/show.h"

static h2p_status add_kappa_sentence(const json_t *summaries, double assumed, h2p_text *text) {
    const double near = 0.05;
    H2P_AUTO_FREE double *kappas = H2P_NEW(double, json_array_size(summaries));
    H2P_NEED(kappas);
    size_t count = 0;
    size_t near_count = 0;
    for (size_t i = 0; i < json_array_size(summaries); i++) {
        kappas[count] = h2p_json_get(json_array_get(summaries, i), "kappa");
        near_count += fabs(kappas[count] / assumed - 1) <= near;
        count += isfinite(kappas[count]) != 0;
    }
    if (count == 0) {
        return H2P_OK;
    }
    h2p_sort_numbers(kappas, count);
    h2p_range stations = h2p_range_of(summaries, "stations");
    h2p_text_add(text, "With %s station%s in a region, the measured κ is %s",
                 h2p_span(h2p_fixed(stations.low, 0), h2p_fixed(stations.high, 0)).text,
                 stations.high == 1 ? "" : "s",
                 h2p_span(h2p_fixed(kappas[0], 3), h2p_fixed(kappas[count - 1], 3)).text);
    if (count > 1) {
        h2p_text_add(text,
                     ", with a median of %s; it is within %g%% of the assumed %s in %s of %s. ",
                     h2p_fixed((kappas[(count - 1) / 2] + kappas[count / 2]) / 2, 3).text,
                     100 * near, h2p_plain(assumed).text, h2p_fixed((double)near_count, 0).text,
                     h2p_counted((double)count, "region").text);
    } else {
        h2p_text_add(text, " against the assumed %s. ", h2p_plain(assumed).text);
    }
    return H2P_OK;
}

/* Pearson's r of κ with compactness, judged by Fisher's transformation at the 5% level. */
static void add_shape_sentence(const json_t *summaries, h2p_text *text) {
    enum { FEWEST_REGIONS = 8 };
    double n = 0;
    h2p_point mean = {0};
    h2p_point squares = {0};
    double products = 0;
    for (size_t i = 0; i < json_array_size(summaries); i++) {
        const json_t *summary = json_array_get(summaries, i);
        h2p_point at = {h2p_json_get(summary, "compactness"), h2p_json_get(summary, "kappa")};
        if (isfinite(at.x + at.y)) {
            h2p_point step = h2p_minus(at, mean);
            mean = h2p_plus(mean, h2p_scaled(step, 1 / ++n));
            squares =
                h2p_plus(squares, (h2p_point){step.x * (at.x - mean.x), step.y * (at.y - mean.y)});
            products += step.x * (at.y - mean.y);
        }
    }
    double r = fmax(-1, fmin(1, products / sqrt(squares.x * squares.y)));
    if (n < FEWEST_REGIONS || !(fmin(squares.x, squares.y) > 1e-12)) {
        return;
    }
    if (fabs(atanh(r)) * sqrt(n - 3) > 1.96) {
        h2p_text_add(text, "Less compact regions have a %s κ, by more than chance (r = %.2f). ",
                     r < 0 ? "higher" : "lower", r);
    } else {
        h2p_text_add(text, "Any link between κ and compactness is within chance (r = %.2f). ", r);
    }
}

static void add_goal_sentences(const json_t *results, const json_t *summaries, double stations,
                               double cost, h2p_text *text) {
    double kept = 0;
    for (size_t i = 0; i < json_array_size(summaries); i++) {
        kept += fmax(0, h2p_json_get(json_array_get(summaries, i), "kept"));
    }
    h2p_text_add(text, "Each was planned on its own, which comes to %s",
                 h2p_counted(stations, "station").text);
    if (kept > 0) {
        h2p_text_add(text, ", of which %s are kept", h2p_fixed(kept, 0).text);
    }
    h2p_text_add(text, ". ");
    h2p_range covered = h2p_range_of(summaries, "covered_share");
    if (isfinite(covered.low)) {
        h2p_text_add(
            text, "They cover %s%% of a region's demand. ",
            h2p_span(h2p_fixed(100 * covered.low, 1), h2p_fixed(100 * covered.high, 1)).text);
    }
    if (cost > 0) {
        h2p_text_add(text, "With travel they cost %s a year. ",
                     h2p_money(cost, h2p_currency(results)).text);
    }
}

h2p_status h2p_conclude_regions(const json_t *results, h2p_text *text) {
    json_auto_t *summaries = h2p_region_summaries(results);
    H2P_NEED(summaries);
    size_t failed = 0;
    double stations = 0;
    double cost = 0;
    for (size_t i = 0; i < json_array_size(summaries); i++) {
        const json_t *summary = json_array_get(summaries, i);
        failed += h2p_at(summary, "error") != NULL;
        stations += fmax(0, h2p_json_get(summary, "stations"));
        cost += fmax(0, h2p_json_get(summary, "total_cost"));
    }
    size_t done = json_array_size(summaries) - failed;
    h2p_text_add(text, "%s %s studied", h2p_counted((double)done, "region").text,
                 done == 1 ? "was" : "were");
    if (failed > 0) {
        h2p_text_add(text, ", and %s more failed", h2p_fixed((double)failed, 0).text);
    }
    h2p_text_add(text, ". ");
    if (isfinite(h2p_range_of(summaries, "covered_share").low) ||
        (cost > 0 && isnan(h2p_range_of(summaries, "share").low))) {
        add_goal_sentences(results, summaries, stations, cost, text);
    } else if (cost > 0) {
        h2p_text_add(text, "At a fuel-cell share of %s%% that comes to %s and %s a year. ",
                     h2p_plain(100 * h2p_range_of(summaries, "share").low).text,
                     h2p_counted(stations, "station").text,
                     h2p_money(cost, h2p_currency(results)).text);
    }
    H2P_TRY(add_kappa_sentence(summaries, h2p_assumed_kappa(results), text));
    add_shape_sentence(summaries, text);
    return H2P_OK;
}
