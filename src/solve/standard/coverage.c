/* The most demand within a standard, and the fewest stations for a share of it. */
#include <string.h>

#include "base/memory.h"
#include "solve/cover/ties.h"
#include "solve/cover/tuning.h"
#include "solve/standard/shortlist.h"

/* A shortlist of the whole region with its cover. */
typedef struct {
    h2p_shortlist list;
    h2p_cover cover;
    h2p_cover_job job;
    size_t points;
} survey;

static void survey_clear(survey *made) {
    h2p_cover_clear(&made->cover);
    h2p_shortlist_clear(&made->list);
}

static h2p_status cover_the_list(survey *made, bool is_fine, h2p_error *error) {
    const h2p_selector_setup *setup = made->list.search->setup;
    made->job = (h2p_cover_job){&made->cover, setup->effort, setup->seed, setup->workers};
    return h2p_shortlist_cover(&made->list, is_fine, &made->cover, &made->points, error);
}

static h2p_status survey_region(survey *made, h2p_standard_search *search, h2p_error *error) {
    bool needs_all_near = search->goal.share > 0 || h2p_has_few_points(search);
    H2P_TRY(h2p_shortlist_region(&made->list, search, needs_all_near ? search->within : 0));
    return cover_the_list(made, search->goal.share > H2P_NEARLY_EVERYONE && search->goal.share < 1,
                          error);
}

/* Whether the survey's answer needs no refining: it saw every site that matters, and every point.
 */
static bool is_complete(const survey *made) {
    const h2p_standard_search *search = made->list.search;
    return (search->has_candidates || h2p_has_few_points(search)) &&
           made->points == search->points.count;
}

static double sampled_share(const h2p_cover *cover, const uint8_t *is_open) {
    return 1 - (cover->beyond_weight + h2p_cover_missed(cover, is_open)) / h2p_cover_total(cover);
}

/* New stations are given the search's margin, so that their rounded coordinates cover as much. */
static h2p_status measure(const h2p_standard_search *search, const h2p_layout *layout,
                          double *share, h2p_error *error) {
    bool has_new = layout->count > search->setup->kept->count;
    double within = has_new && !h2p_has_whole_demand(search) ? search->within : search->goal.within;
    return h2p_covered_share(search->metric, layout, within, share, error);
}

static h2p_status measure_choice(const void *context, const uint8_t *is_open, double *share,
                                 h2p_error *error) {
    const h2p_shortlist *list = context;
    H2P_AUTO(h2p_layout_clear) h2p_layout layout = {0};
    H2P_TRY(h2p_shortlist_layout(list, is_open, &layout));
    return measure(list->search, &layout, share, error);
}

/* Moves stations to nearby sites on the fine sample, wherever the whole demand gains by it. */
static h2p_status refine(h2p_standard_search *search, double enough, double *share,
                         h2p_error *error) {
    H2P_TRY(measure(search, &search->layout, share, error));
    int zooms = search->has_candidates ? 2 : search->budget.zooms;
    for (int zoom = 0; zoom < zooms && *share < enough; zoom++) {
        H2P_AUTO(survey_clear) survey near = {0};
        H2P_TRY(h2p_shortlist_nearby(&near.list, search, zoom));
        H2P_TRY(cover_the_list(&near, true, error));
        H2P_TRY(h2p_cover_refine(&near.job, near.list.is_open));
        double refined = 0;
        H2P_TRY(measure_choice(&near.list, near.list.is_open, &refined, error));
        if (refined > *share) {
            *share = refined;
            H2P_TRY(h2p_take_choice(&near.list, search));
        }
    }
    return H2P_OK;
}

/* The sample's share is held where the whole demand's would be `least`, and higher if that fails.
 */
static h2p_status ease_among(h2p_standard_search *search, survey *sites, double least,
                             double offers, h2p_error *error) {
    enum { MOST_TRIES = 3 };
    h2p_shortlist *list = &sites->list;
    H2P_AUTO(h2p_cost_table_clear) h2p_cost_table costs = {0};
    H2P_AUTO_FREE uint8_t *trial = H2P_NEW(uint8_t, list->sites.count);
    H2P_NEED(trial);
    H2P_TRY(cover_the_list(sites, true, error));
    H2P_TRY(h2p_shortlist_costs(list, (double)search->layout.count, offers, &costs, error));
    h2p_site_problem problem = h2p_shortlist_problem(list, &costs);
    problem.effort =
        h2p_has_whole_demand(search) && search->has_candidates ? problem.effort : H2P_QUICK;
    double share = 0;
    H2P_TRY(measure(search, &search->layout, &share, error));
    double spare = share - least + H2P_COVER_ROUNDING / 2;
    for (int tries = 0; tries < MOST_TRIES && spare >= 0; tries++) {
        memcpy(trial, list->is_open, list->sites.count);
        double slack =
            h2p_cover_missed(&sites->cover, trial) + spare * h2p_cover_total(&sites->cover);
        H2P_TRY(h2p_break_ties(&problem, &sites->cover, slack, trial, error));
        H2P_TRY(measure_choice(list, trial, &share, error));
        if (share >= least - H2P_COVER_ROUNDING) {
            return h2p_shortlist_layout(list, trial, &search->layout);
        }
        spare -= (tries + 2) * (least - share);
    }
    return H2P_OK;
}

/* Shortens the mean trip, and keeps at least this share within the standard. */
static h2p_status ease(h2p_standard_search *search, double least, h2p_error *error) {
    double greatest = 0;
    H2P_TRY(h2p_find_farthest(search, &search->layout, NULL, &greatest));
    if (least >= 1 && greatest <= search->within) {
        return h2p_ease_within(search, search->within, error);
    }
    H2P_AUTO(survey_clear) survey sites = {0};
    H2P_TRY(h2p_shortlist_region(&sites.list, search, 0));
    H2P_TRY(ease_among(search, &sites, least, search->budget.offers, error));
    for (int zoom = 0; !search->has_candidates && zoom < search->budget.zooms; zoom += 2) {
        H2P_TRY(h2p_shortlist_nearby(&sites.list, search, zoom));
        H2P_TRY(ease_among(search, &sites, least, search->budget.offers / 4, error));
    }
    return H2P_OK;
}

h2p_status h2p_trace_coverage(h2p_standard_search *search, h2p_standard_findings *findings,
                              h2p_error *error) {
    H2P_AUTO(survey_clear) survey all = {0};
    H2P_TRY(survey_region(&all, search, error));
    return h2p_trace_cover(&all.job, all.list.is_open, measure_choice, &all.list, &findings->curve,
                           error);
}

/* The bound holds on the survey's points, which tell what could be gained better than they tell the
   share itself. */
static h2p_status bound_cover(const h2p_standard_search *search, const survey *all, double most,
                              h2p_goal_result *result) {
    H2P_AUTO_FREE uint8_t *is_open = H2P_NEW(uint8_t, all->list.sites.count);
    H2P_NEED(is_open);
    size_t kept = search->setup->kept->count;
    for (size_t i = kept; i < search->layout.count; i++) {
        is_open[kept + search->layout.stations[i].row] = 1;
    }
    double gain = most / h2p_cover_total(&all->cover) - sampled_share(&all->cover, is_open);
    result->bound = h2p_min(1, result->value + (gain > 100 * H2P_COVER_ROUNDING ? gain : 0));
    return H2P_OK;
}

h2p_status h2p_plan_most_cover(h2p_standard_search *search, h2p_standard_findings *findings,
                               h2p_error *error) {
    H2P_AUTO(survey_clear) survey all = {0};
    H2P_TRY(survey_region(&all, search, error));
    H2P_TRY(h2p_check_room(&all.list, error));
    h2p_announce_stage(&search->setup->workers, 0.5);
    h2p_goal_result found = {0};
    bool is_bounded = search->has_candidates || is_complete(&all);
    H2P_TRY(h2p_cover_most(&all.job, search->goal.stations, all.list.is_open,
                           is_bounded ? &found : NULL, error));
    H2P_TRY(h2p_take_choice(&all.list, search));
    findings->demand_points = all.points;
    double *share = &findings->result.value;
    H2P_TRY(refine(search, is_complete(&all) ? 0 : 1, share, error));
    H2P_TRY(ease(search, *share, error));
    H2P_TRY(h2p_covered_share(search->metric, &search->layout, search->goal.within, share, error));
    return search->has_candidates ? bound_cover(search, &all, found.bound, &findings->result)
                                  : H2P_OK;
}

/* What is left uncovered may be slivers between the sample's points, which only a search on the
   whole demand can see. */
static h2p_status close_slivers(h2p_standard_search *search, double *share, h2p_error *error) {
    H2P_AUTO(h2p_layout_clear) h2p_layout before = {0};
    H2P_TRY(h2p_layout_append(&before, &search->layout));
    H2P_TRY(h2p_spread_stations(search, before.count, error));
    double spread = 0;
    H2P_TRY(measure(search, &search->layout, &spread, error));
    H2P_TRY(spread < *share ? h2p_copy_layout(&search->layout, &before) : H2P_OK);
    *share = h2p_max(*share, spread);
    return H2P_OK;
}

static h2p_status attempt_share(h2p_standard_search *search, size_t stations, double *suggested,
                                h2p_error *error) {
    double wanted = search->goal.share - H2P_COVER_ROUNDING;
    double share = 0;
    /* The first layout was only made to reach the share on the sample, so it may do better yet. */
    H2P_TRY(stations == search->layout.count ? refine(search, wanted, &share, error) : H2P_OK);
    if (share < wanted) {
        H2P_AUTO(survey_clear) survey all = {0};
        H2P_TRY(survey_region(&all, search, error));
        stations = stations < all.list.sites.count ? stations : all.list.sites.count;
        H2P_TRY(h2p_cover_most(&all.job, stations, all.list.is_open, NULL, error));
        H2P_TRY(h2p_take_choice(&all.list, search));
        H2P_TRY(refine(search, wanted, &share, error));
    }
    if (share < wanted && share > H2P_ALL_BUT_SLIVERS && !h2p_has_whole_demand(search)) {
        H2P_TRY(close_slivers(search, &share, error));
    }
    *suggested = (double)stations * wanted / h2p_max(share, wanted / 2);
    return H2P_OK;
}

h2p_status h2p_plan_share(h2p_standard_search *search, h2p_standard_findings *findings,
                          h2p_error *error) {
    H2P_AUTO(survey_clear) survey all = {0};
    H2P_TRY(survey_region(&all, search, error));
    double most = 0;
    H2P_TRY(measure(search, &all.list.stations, &most, error));
    findings->result = (h2p_goal_result){HUGE_VAL, most};
    findings->demand_points = all.points;
    if (most < search->goal.share - H2P_COVER_ROUNDING) {
        return H2P_OK;
    }
    h2p_goal_result found = {0, NAN};
    bool is_bounded = search->has_candidates || is_complete(&all);
    H2P_TRY(h2p_cover_fewest(&all.job, search->goal.share * h2p_cover_total(&all.cover),
                             all.list.is_open, is_bounded ? &found : NULL, error));
    if (h2p_count_open(all.list.is_open, all.list.sites.count) == 0) {
        all.list.is_open[0] = 1;
    }
    H2P_TRY(h2p_take_choice(&all.list, search));
    size_t stations = search->layout.count;
    if (!is_complete(&all) || !h2p_has_whole_demand(search)) {
        H2P_TRY(h2p_settle_count(search, attempt_share, all.list.sites.count, &stations, error));
    }
    if (stations == 0) {
        H2P_TRY(h2p_copy_layout(&search->layout, &all.list.stations));
        stations = search->layout.count;
    }
    findings->result = (h2p_goal_result){
        (double)stations, search->has_candidates ? h2p_min(found.bound, (double)stations) : NAN};
    return ease(search, search->goal.share, error);
}
