#include "commands/rollout/futures.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "io/read/adoption_file.h"
#include "report/text/printable.h"

static const char *base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash && slash[1] != '\0' ? slash + 1 : path;
}

/* A future goes by its file's name, or by the whole path where that is needed to tell it apart. */
static h2p_status name_future(const h2p_request *request, size_t index, h2p_futures *futures) {
    const char *path = h2p_request_value_at(request, "adoption", index);
    const char *name = base_name(path);
    for (size_t other = 0; other < futures->count; other++) {
        const char *others = h2p_request_value_at(request, "adoption", other);
        name = other != index && strcmp(base_name(others), base_name(path)) == 0 ? path : name;
    }
    H2P_AUTO(h2p_text_clear) h2p_text printable = {0};
    h2p_add_printable(&printable, name);
    h2p_format(futures->names[index], sizeof futures->names[index], "%s",
               h2p_text_string(&printable));
    return h2p_text_status(&printable);
}

static void warn_of_rules_by_region(const h2p_adoption *table, h2p_warnings *warnings) {
    for (size_t t = 0; t < table->count; t++) {
        if (isfinite(table->periods[t].budget) || table->periods[t].min_hydrogen_sites > 0) {
            h2p_warn(warnings, "With --by, the adoption table's budget and min_hydrogen_sites "
                               "hold in each region on its own. They are not shared out.");
        }
    }
}

h2p_status h2p_futures_read(const h2p_request *request, h2p_warnings *warnings, void **input,
                            h2p_error *error) {
    H2P_AUTO_FREE h2p_futures *futures = H2P_NEW(h2p_futures, 1);
    H2P_NEED(futures);
    futures->count = h2p_request_count(request, "adoption");
    if (futures->count > H2P_MAX_FUTURES) {
        return H2P_REFUSE(error, "--adoption is given %zu times, but the limit is %d futures.",
                          futures->count, H2P_MAX_FUTURES);
    }
    for (size_t i = 0; i < futures->count; i++) {
        h2p_source source = h2p_request_source(request, "adoption-", i);
        H2P_TRY(h2p_adoption_read(&source, warnings, &futures->tables[i], error));
        H2P_TRY(name_future(request, i, futures));
        int first_year = futures->tables[0].periods[0].year;
        if (futures->tables[i].periods[0].year != first_year) {
            return H2P_REFUSE(error,
                              "%s starts in %d, but %s starts in %d. Futures are compared by what "
                              "is done first, so give them the same first year.",
                              source.path, futures->tables[i].periods[0].year, futures->names[0],
                              first_year);
        }
        if (h2p_request_value(request, "by")) {
            warn_of_rules_by_region(&futures->tables[i], warnings);
        }
    }
    *input = futures;
    futures = NULL;
    return H2P_OK;
}

/* A table's vehicles are those of all regions together. A region that has its own number today
   takes only the table's growth. */
static void scale_vehicles(h2p_adoption *table, const h2p_settings *settings) {
    double factor = settings->region_share;
    for (size_t t = 0; t < table->count && isnan(factor); t++) {
        factor = settings->scenario.vehicles / table->periods[t].vehicles;
    }
    for (size_t t = 0; t < table->count && factor != 0; t++) {
        table->periods[t].vehicles *= factor;
    }
}

h2p_futures *h2p_futures_here(const h2p_settings *settings) {
    h2p_futures *futures = H2P_NEW(h2p_futures, 1);
    if (!futures) {
        return NULL;
    }
    *futures = *(const h2p_futures *)settings->input;
    for (size_t i = 0; i < futures->count; i++) {
        scale_vehicles(&futures->tables[i], settings);
        futures->tables[i] = h2p_adoption_in(&futures->tables[i], &settings->scenario);
    }
    return futures;
}

bool h2p_breaks_rules(const h2p_rollout_period *period, double change_cost, double hydrogen_sites) {
    const double rounding = 1e-9;
    return change_cost > period->budget * (1 + rounding) ||
           hydrogen_sites < (double)period->min_hydrogen_sites * (1 - rounding);
}

h2p_status h2p_add_regrets(const h2p_futures *futures, const h2p_replanning *replanning,
                           json_t *entries) {
    for (size_t started = 0; started < futures->count; started++) {
        json_t *entry = json_array_get(entries, started);
        json_t *regrets = json_array();
        H2P_TRY(h2p_json_put(entry, "regrets", regrets));
        double worst = 0;
        for (size_t came = 0; came < futures->count; came++) {
            double cost = replanning->cost[started][came];
            double best = replanning->cost[came][came];
            double regret = isnan(cost) ? (double)INFINITY : fmax(0, cost - best);
            worst = fmax(worst, regret);
            // clang-format off
            H2P_TRY(h2p_json_append(regrets, json_pack("{s:s, s:o, s:o, s:o, s:b}",
                "adoption", futures->names[came],
                "present_cost", h2p_json_number(cost),
                "regret", h2p_json_number(regret),
                "relative", h2p_json_number(regret / best),
                "breaks_rules", replanning->breaks_rules[started][came])));
            // clang-format on
        }
        H2P_TRY(h2p_json_put(entry, "worst_regret", h2p_json_number(worst)));
    }
    return H2P_OK;
}
