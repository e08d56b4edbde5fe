#include "commands/simulate/count_search.h"

#include <string.h>

#include "base/memory.h"
#include "base/random.h"

/* Each adds stations of a type, or converts some, and is also tried in reverse. */
static const int MOVES[][H2P_STATION_TYPES] = {{1, 0, 0},  {0, 1, 0},  {0, 0, 1}, {1, -1, 0},
                                               {0, -1, 1}, {1, 0, -1}, {1, -1, 1}};
enum { MOST_PROPOSALS = 2 + 2 * H2P_COUNT_OF(MOVES) };

/* A neighbour takes the lead only if it is cheaper with this confidence. */
static const double CONFIDENCE = 0.99;

typedef enum { PROPOSING = 100, CONFIRMING } draw_set;

typedef struct {
    h2p_counts counts[MOST_PROPOSALS]; /* the first is the model's optimum at the measured κ */
    size_t count;
    h2p_counts leader;
    h2p_tally savings[MOST_PROPOSALS]; /* over the leader, in the draws that each has had */
} proposals;

typedef struct {
    h2p_trials *trials;
    const h2p_settings *settings;
    h2p_counts kept;
    size_t draws[2]; /* for proposing, and for confirming */
} searcher;

/* Models often agree, so that a search has only this share of its trials to itself. */
static const double OWN_TRIALS = 0.6;

/* Of the neighbours, about ten are allowed, and a third of those go on from one draw to the next.
 */
static double trials_from_draw(size_t searches, size_t draws, size_t draw) {
    return OWN_TRIALS * (double)searches * (15 * pow(3, -(double)draw) + 1.5 * (double)draws);
}

double h2p_trials_to_search(size_t searches, size_t draws) {
    return OWN_TRIALS * (double)(searches * draws) + trials_from_draw(searches, draws, 0);
}

static bool same_counts(h2p_counts a, h2p_counts b) {
    return memcmp(&a, &b, sizeof a) == 0;
}

static size_t draws_in(const searcher *job, draw_set set) {
    return job->draws[set == CONFIRMING];
}

/* All counts share a draw's angle and offset, which takes some of the noise out of comparing them.
   The trial's results can be read once its batch has run. */
static h2p_status find_trial(const searcher *job, const h2p_count_search *search, h2p_counts counts,
                             draw_set set, size_t draw, const h2p_trial **trial) {
    uint64_t seed = h2p_derive_seed(h2p_derive_seed(job->settings->seed, set), draw);
    h2p_trial wanted = {
        .problem = &search->problem, .counts = counts, .seed = seed, .effort = H2P_QUICK};
    size_t index = 0;
    H2P_TRY(h2p_trials_ask(job->trials, wanted, &index));
    *trial = &job->trials->items[index];
    return H2P_OK;
}

static h2p_status ask_for(const searcher *job, const h2p_count_search *search, h2p_counts counts,
                          draw_set set) {
    for (size_t draw = 0; draw < draws_in(job, set); draw++) {
        const h2p_trial *trial = NULL;
        H2P_TRY(find_trial(job, search, counts, set, draw, &trial));
    }
    return H2P_OK;
}

typedef struct {
    h2p_tally first;
    h2p_tally second;
    h2p_tally saving; /* of the second over the first, draw by draw */
} comparison;

static h2p_status cost_in_draw(const searcher *job, const h2p_count_search *search,
                               h2p_counts counts, draw_set set, size_t draw, double *cost) {
    const h2p_trial *trial = NULL;
    H2P_TRY(find_trial(job, search, counts, set, draw, &trial));
    *cost = h2p_trial_solution(trial).total_cost;
    return H2P_OK;
}

static h2p_status compare(const searcher *job, const h2p_count_search *search, h2p_counts first,
                          h2p_counts second, draw_set set, comparison *result) {
    *result = (comparison){0};
    for (size_t draw = 0; draw < draws_in(job, set); draw++) {
        double first_cost = 0;
        double second_cost = 0;
        H2P_TRY(cost_in_draw(job, search, first, set, draw, &first_cost));
        H2P_TRY(cost_in_draw(job, search, second, set, draw, &second_cost));
        h2p_tally_add(&result->first, first_cost);
        h2p_tally_add(&result->second, second_cost);
        h2p_tally_add(&result->saving, first_cost - second_cost);
    }
    return H2P_OK;
}

static bool is_allowed(const searcher *job, const h2p_count_search *search, h2p_counts counts) {
    const h2p_problem *problem = &search->problem;
    double total = (double)h2p_counts_total(counts);
    bool allowed =
        total <= h2p_max(problem->max_stations, (double)h2p_counts_total(search->formula)) &&
        total >= problem->min_stations &&
        h2p_counts_total(counts) <= h2p_layout_solver_room(job->trials->solver);
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        size_t selling = h2p_counts_selling(counts, fuel);
        bool is_used = problem->cost_per_mean_km[fuel] > 0;
        allowed = allowed &&
                  (is_used ? selling > 0 : selling <= h2p_counts_selling(search->formula, fuel));
    }
    return allowed && (h2p_model_has_hybrids(problem->kind) ||
                       counts.of[H2P_HYBRID] == job->kept.of[H2P_HYBRID]);
}

static void propose(const searcher *job, const h2p_count_search *search, h2p_counts counts,
                    proposals *list) {
    for (size_t i = 0; i < list->count; i++) {
        if (same_counts(list->counts[i], counts)) {
            return;
        }
    }
    if (is_allowed(job, search, counts)) {
        list->counts[list->count++] = counts;
    }
}

/* By a twentieth of the smallest network that the move changes, or as far as there are stations. */
static h2p_counts moved(const searcher *job, h2p_counts counts, const int *move, int sign) {
    size_t step = h2p_counts_total(counts);
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        if (move[H2P_HYBRID] + move[h2p_type_selling_only(fuel)] != 0 &&
            h2p_counts_selling(counts, fuel) < step) {
            step = h2p_counts_selling(counts, fuel);
        }
    }
    step = step / 20 + 1;
    for (int type = 0; type < H2P_STATION_TYPES; type++) {
        size_t spare = counts.of[type] - job->kept.of[type];
        step = sign * move[type] < 0 && spare < step ? spare : step;
    }
    for (int type = 0; type < H2P_STATION_TYPES; type++) {
        counts.of[type] += sign * move[type] > 0 ? step : 0;
        counts.of[type] -= sign * move[type] < 0 ? step : 0;
    }
    return counts;
}

/* The model's optimum when each fuel is given the κ, and the detour, that its layouts showed. */
static h2p_status recalibrate(const searcher *job, const h2p_count_search *search,
                              h2p_counts *counts, h2p_error *error) {
    h2p_problem measured = search->problem;
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        h2p_tally cost = {0};
        for (size_t draw = 0; draw < draws_in(job, PROPOSING); draw++) {
            const h2p_trial *trial = NULL;
            H2P_TRY(find_trial(job, search, search->formula, PROPOSING, draw, &trial));
            h2p_tally_add(&cost, h2p_trial_travel_cost(trial, fuel));
        }
        if (measured.cost_per_mean_km[fuel] > 0) {
            double km = h2p_max(1e-9, cost.mean / measured.cost_per_mean_km[fuel]);
            measured.kappa[fuel] = h2p_kappa_of(km, measured.area_km2 * H2P_M2_PER_KM2,
                                                h2p_counts_selling(search->formula, fuel));
        }
    }
    return h2p_solve_whole(&measured, job->kept, counts, error);
}

static h2p_status make_proposals(const searcher *job, const h2p_count_search *search,
                                 proposals *list, h2p_error *error) {
    h2p_counts centre;
    H2P_TRY(recalibrate(job, search, &centre, error));
    centre = is_allowed(job, search, centre) ? centre : search->formula;
    list->counts[list->count++] = centre;
    propose(job, search, search->formula, list);
    for (size_t i = 0; i < H2P_COUNT_OF(MOVES); i++) {
        propose(job, search, moved(job, centre, MOVES[i], 1), list);
        propose(job, search, moved(job, centre, MOVES[i], -1), list);
    }
    return ask_for(job, search, centre, PROPOSING);
}

/* The recalibrated optimum leads if it beat the formula at all, since it was not picked by luck. */
static h2p_status pick_leader(const searcher *job, const h2p_count_search *search,
                              proposals *list) {
    comparison costs;
    H2P_TRY(compare(job, search, search->formula, list->counts[0], PROPOSING, &costs));
    list->leader = costs.saving.mean > 0 ? list->counts[0] : search->formula;
    return H2P_OK;
}

/* A neighbour gets no more draws once no luck could make it win, which is mostly after one. */
static bool gets_draw(const searcher *job, const h2p_tally *saving, size_t draw) {
    return draw == 0 || (saving->count == draw &&
                         h2p_may_prove_positive(saving, draws_in(job, PROPOSING), CONFIDENCE));
}

static h2p_status ask_for_draw(const searcher *job, const h2p_count_search *search,
                               const proposals *list, size_t draw) {
    for (size_t i = 1; i < list->count; i++) {
        const h2p_trial *trial = NULL;
        if (gets_draw(job, &list->savings[i], draw)) {
            H2P_TRY(find_trial(job, search, list->counts[i], PROPOSING, draw, &trial));
        }
    }
    return H2P_OK;
}

static h2p_status tally_draw(const searcher *job, const h2p_count_search *search, proposals *list,
                             size_t draw) {
    double leader_cost = 0;
    H2P_TRY(cost_in_draw(job, search, list->leader, PROPOSING, draw, &leader_cost));
    for (size_t i = 1; i < list->count; i++) {
        double cost = 0;
        if (gets_draw(job, &list->savings[i], draw)) {
            H2P_TRY(cost_in_draw(job, search, list->counts[i], PROPOSING, draw, &cost));
            h2p_tally_add(&list->savings[i], leader_cost - cost);
        }
    }
    return H2P_OK;
}

static h2p_status try_proposals(const searcher *job, const h2p_count_search *searches,
                                proposals *lists, size_t count, h2p_error *error) {
    for (size_t draw = 0; draw < draws_in(job, PROPOSING); draw++) {
        for (size_t i = 0; i < count; i++) {
            H2P_TRY(ask_for_draw(job, &searches[i], &lists[i], draw));
        }
        H2P_TRY(h2p_trials_run(job->trials, "Trying nearby counts",
                               trials_from_draw(count, draws_in(job, CONFIRMING), draw + 1),
                               error));
        for (size_t i = 0; i < count; i++) {
            H2P_TRY(draw == 0 ? pick_leader(job, &searches[i], &lists[i]) : H2P_OK);
            H2P_TRY(tally_draw(job, &searches[i], &lists[i], draw));
        }
    }
    return H2P_OK;
}

/* The leader's many neighbours have to be cheaper than it by more than chance. */
static h2p_status pick_best(const searcher *job, h2p_count_search *search, const proposals *list) {
    search->best = list->leader;
    search->counts_tried = list->count;
    double surest_saving = 0;
    for (size_t i = 1; i < list->count; i++) {
        const h2p_tally *saving = &list->savings[i];
        double sure_saving = saving->mean - h2p_half_width(h2p_tally_estimate(saving), CONFIDENCE);
        if (saving->count == draws_in(job, PROPOSING) && sure_saving > surest_saving) {
            surest_saving = sure_saving;
            search->best = list->counts[i];
        }
    }
    H2P_TRY(ask_for(job, search, search->formula, CONFIRMING));
    return ask_for(job, search, search->best, CONFIRMING);
}

h2p_status h2p_search_counts(h2p_trials *trials, const h2p_settings *settings, size_t draws,
                             h2p_count_search *searches, size_t count, h2p_error *error) {
    searcher job = {trials,
                    settings,
                    h2p_layout_counts_inside(trials->solver->setup.kept),
                    {draws / 2 + (draws < 4), draws}};
    H2P_AUTO_FREE proposals *lists = H2P_NEW(proposals, count);
    H2P_NEED(lists);
    for (size_t i = 0; i < count; i++) {
        H2P_TRY(ask_for(&job, &searches[i], searches[i].formula, PROPOSING));
    }
    H2P_TRY(h2p_trials_run(trials, "Measuring κ", h2p_trials_to_search(count, draws), error));
    for (size_t i = 0; i < count; i++) {
        H2P_TRY(make_proposals(&job, &searches[i], &lists[i], error));
    }
    H2P_TRY(try_proposals(&job, searches, lists, count, error));
    for (size_t i = 0; i < count; i++) {
        H2P_TRY(pick_best(&job, &searches[i], &lists[i]));
    }
    H2P_TRY(
        h2p_trials_run(trials, "Confirming the best numbers of stations", (double)count, error));
    for (h2p_count_search *search = searches; search < searches + count; search++) {
        comparison costs;
        H2P_TRY(compare(&job, search, search->formula, search->best, CONFIRMING, &costs));
        search->formula_cost = costs.first;
        search->best_cost = costs.second;
        search->loss = costs.saving;
    }
    return H2P_OK;
}

json_t *h2p_count_search_json(const h2p_count_search *search, size_t searches_made) {
    h2p_estimate loss = h2p_tally_estimate(&search->loss);
    double chance = h2p_half_width(loss, 1 - 0.05 / (double)searches_made);
    // clang-format off
    return json_pack("{s:I, s:I, s:I, s:I, s:f, s:f, s:f, s:o, s:o, s:b}",
        "gas", (json_int_t)search->best.of[H2P_GAS],
        "hybrid", (json_int_t)search->best.of[H2P_HYBRID],
        "hydrogen", (json_int_t)search->best.of[H2P_HYDROGEN],
        "counts_tried", (json_int_t)search->counts_tried,
        "total_cost", search->best_cost.mean,
        "formula_cost", search->formula_cost.mean,
        "loss", loss.value,
        "loss_ci95", h2p_interval_json(loss),
        "noise", h2p_json_number(h2p_tally_sd(&search->formula_cost)),
        "significant", loss.value > chance);
    // clang-format on
}
