#include "run/defaults.h"

#include <string.h>

#include "base/memory.h"

/* A price this many times under the paper's is not in yen. */
#define OTHER_CURRENCY_RATIO 20

static bool has_place(const h2p_boundary *boundary) {
    return boundary && !h2p_frame_is_local(boundary->frame);
}

static bool lies_in(const h2p_boundary *boundary, h2p_box lonlat) {
    h2p_point centre = h2p_box_centre(boundary->extent);
    return h2p_boxes_meet(lonlat, (h2p_box){centre, centre});
}

static bool may_be_yokohama(const h2p_scenario *scenario, const h2p_boundary *boundary) {
    const h2p_box yokohama = {{139.5, 35.38}, {139.7, 35.52}};
    return fabs(scenario->area_km2 / h2p_scenario_default().area_km2 - 1) < 0.1 &&
           (!has_place(boundary) || lies_in(boundary, yokohama));
}

/* These keep clear of Korea, Taiwan and Russia's towns. */
static bool is_abroad(const h2p_boundary *boundary) {
    const h2p_box japan[] = {{{122.8, 20}, {154, 31}},
                             {{128.5, 31}, {143, 34.65}},
                             {{131, 34.65}, {143, 41.5}},
                             {{139, 41.5}, {149, 45.6}}};
    bool is_in_japan = !has_place(boundary);
    for (size_t i = 0; i < H2P_COUNT_OF(japan) && !is_in_japan; i++) {
        is_in_japan = lies_in(boundary, japan[i]);
    }
    return !is_in_japan;
}

static bool is_yen(const char *currency) {
    static const char *const names[] = {"JPY", "jpy", "yen", "Yen", "YEN", "円", "¥", "￥"};
    bool is_named = false;
    for (size_t i = 0; i < H2P_COUNT_OF(names); i++) {
        is_named |= strcmp(currency, names[i]) == 0;
    }
    return is_named;
}

typedef struct {
    h2p_text left;  /* the keys that still have the paper's value */
    bool are_small; /* some of the others */
} prices;

static void prices_clear(prices *found) {
    h2p_text_clear(&found->left);
}

static void survey_prices(const char *keys, h2p_scenario scenario, prices *found) {
    h2p_scenario paper = h2p_scenario_default();
    for (const char *at = keys; *at != '\0'; at += strcspn(at, " ") + 1) {
        char key[64];
        h2p_format(key, sizeof key, "%.*s", (int)strcspn(at, " "), at);
        if (strcmp(key, "vehicles") == 0) {
            continue;
        }
        double price = *h2p_scenario_number(&scenario, key);
        double papers = *h2p_scenario_number(&paper, key);
        if (price == papers) {
            h2p_text_add(&found->left, "%s%s", found->left.length > 0 ? ", " : "", key);
        }
        found->are_small |= price > 0 && price * OTHER_CURRENCY_RATIO < papers;
    }
}

static void warn_of_prices(const prices *found, const char *currency, bool is_abroad,
                           h2p_warnings *warnings) {
    const char *left = h2p_text_string(&found->left);
    if (left[0] != '\0' && !is_yen(currency)) {
        h2p_warn(warnings,
                 "The currency is %s, but these still have their default values, which are in yen: "
                 "%s. Set each in %s, with --set or --scenario.",
                 currency, left, currency);
    } else if (left[0] != '\0' && found->are_small) {
        h2p_warn(warnings,
                 "Some costs are far too small to be in yen, but these still have their default "
                 "values, which are in yen: %s. Set them all in one currency, and name it with "
                 "--set currency=NAME.",
                 left);
    } else if (left[0] != '\0' && is_abroad) {
        h2p_warn(warnings,
                 "The region is not in Japan, but these costs are the defaults for Yokohama, in "
                 "yen: %s. Set them and the currency, with --set or --scenario.",
                 left);
    } else if (found->are_small && is_abroad && is_yen(currency)) {
        h2p_warn(warnings, "Costs are labelled as yen, which they seem not to be. Name their "
                           "currency with --set currency=NAME.");
    }
}

h2p_status h2p_warn_of_defaults(const h2p_job *job, const h2p_settings *settings,
                                const h2p_boundary *boundary, h2p_warnings *warnings) {
    const char *keys = job->command->rests_on ? job->command->rests_on(job->request, settings) : "";
    const h2p_scenario *scenario = &settings->scenario;
    if (strstr(keys, "vehicles") && !job->sets_vehicles &&
        scenario->vehicles == h2p_scenario_default().vehicles &&
        !may_be_yokohama(scenario, boundary)) {
        h2p_warn(warnings,
                 "%s on Yokohama's fleet of %s vehicles, and this region is not Yokohama. Give its "
                 "own with --set vehicles=N.",
                 strstr(keys, "cost") ? "The numbers of stations and the costs rest"
                                      : "The stations' loads rest",
                 h2p_fixed(scenario->vehicles, 0).text);
    }
    H2P_AUTO(prices_clear) prices found = {0};
    survey_prices(keys, *scenario, &found);
    warn_of_prices(&found, scenario->currency, is_abroad(boundary), warnings);
    return h2p_text_status(&found.left);
}
