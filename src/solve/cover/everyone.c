#include "solve/cover/everyone.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "solve/cover/exact.h"
#include "solve/cover/most.h"
#include "solve/cover/search.h"

typedef enum { UNDECIDED, COVERED, IMPOSSIBLE } verdict;

/* Can `count` new stations bring everyone within `limit`? */
typedef struct {
    h2p_witnesses *witnesses;
    h2p_cover_budget budget;
    size_t count;
    double limit;
    uint8_t *trial;
    h2p_cover cover; /* of the witnesses, at the limit */
    double fewest;   /* the latest bound on the new stations needed */

    uint8_t *best; /* of the choices checked, the one whose longest trip is least */
    double greatest;
} question;

static void question_clear(question *asked) {
    free(asked->trial);
    h2p_cover_clear(&asked->cover);
}

static h2p_status question_make(question *asked, h2p_witnesses *witnesses, uint8_t *is_open) {
    *asked = (question){.witnesses = witnesses,
                        .budget = h2p_cover_budget_of(witnesses->effort),
                        .trial = H2P_NEW(uint8_t, witnesses->costs.site_count),
                        .best = is_open,
                        .greatest = HUGE_VAL};
    H2P_NEED(asked->trial);
    memcpy(asked->trial, is_open, witnesses->costs.site_count);
    return H2P_OK;
}

static h2p_status check_trial(question *asked, bool *passes, h2p_error *error) {
    h2p_witnesses *witnesses = asked->witnesses;
    double greatest = 0;
    H2P_TRY(witnesses->check(witnesses->context, asked->trial, asked->limit, witnesses, &greatest,
                             error));
    *passes = greatest <= asked->limit;
    if (*passes || greatest < asked->greatest) {
        asked->greatest = greatest;
        memcpy(asked->best, asked->trial, witnesses->costs.site_count);
    }
    size_t allowed = asked->budget.weighting_work;
    return h2p_report_progress(&witnesses->workers, "Reaching everyone",
                               witnesses->work < allowed ? witnesses->work : allowed - 1, allowed);
}

/* The raised weights are what the search has learnt, so they outlast each set of books. */
static void take_raised_weights(h2p_books *books, const h2p_witnesses *witnesses) {
    const h2p_cover *cover = books->cover;
    for (size_t i = 0; i < cover->sites_of.count; i++) {
        h2p_client_entry *entry = &books->entries[i];
        double rise = (witnesses->raised[cover->given_as[i]] - 1) * entry->weight;
        entry->weight += rise;
        if (entry->stations == 1) {
            books->loss[entry->owner] += rise;
        }
    }
}

static h2p_status cover_witnesses(question *asked, size_t work, size_t steps, bool *is_covered) {
    h2p_witnesses *witnesses = asked->witnesses;
    const h2p_cover *cover = &asked->cover;
    H2P_AUTO(h2p_books_clear) h2p_books books = {0};
    H2P_TRY(h2p_books_make(&books, cover, asked->trial));
    take_raised_weights(&books, witnesses);
    H2P_TRY(h2p_books_resize(&books, asked->count));
    h2p_weight_uncovered(&books, (h2p_search_limits){0, steps, work}, &witnesses->random, NULL);
    for (size_t i = 0; i < cover->sites_of.count; i++) {
        witnesses->raised[cover->given_as[i]] = books.entries[i].weight / cover->weights[i];
    }
    h2p_books_copy_choice(&books, asked->trial);
    witnesses->work += books.work;
    *is_covered = books.uncovered_count == 0;
    return H2P_OK;
}

/* Searches on from the trial, for about `share` of the budget. */
static h2p_status search(question *asked, double share, verdict *found, h2p_error *error) {
    enum { SWEEPS_PER_STEP = 2 }; /* a step tries many moves; this keeps small problems brief */
    h2p_witnesses *witnesses = asked->witnesses;
    size_t last_work = witnesses->work + (size_t)(share * (double)asked->budget.weighting_work);
    *found = UNDECIDED;
    for (bool goes_on = true; goes_on && *found == UNDECIDED;) {
        size_t work = last_work - witnesses->work;
        H2P_TRY(h2p_witnesses_cover(witnesses, asked->limit, &asked->cover));
        size_t clients = asked->cover.sites_of.count;
        if (asked->cover.beyond_weight > 0 || (asked->count == 0 && clients > 0)) {
            *found = IMPOSSIBLE;
            break;
        }
        double steps = share * (double)(asked->budget.sweeps * (clients + 10) * (asked->count + 1));
        H2P_TRY(cover_witnesses(asked, work, (size_t)(steps / SWEEPS_PER_STEP), &goes_on));
        bool passes = false;
        H2P_TRY(goes_on ? check_trial(asked, &passes, error) : H2P_OK);
        *found = passes ? COVERED : UNDECIDED;
        goes_on &= witnesses->work < last_work;
    }
    return H2P_OK;
}

/* Tries to prove that the witnesses cannot be covered. Cbc may instead cover them, in the trial. */
static h2p_status rule_out(question *asked, double share, bool branches, verdict *found) {
    const h2p_cover *cover = &asked->cover;
    H2P_TRY(h2p_witnesses_cover(asked->witnesses, asked->limit, &asked->cover));
    double cutoff = (double)asked->count + 0.001;
    h2p_bound_aim aim = {cutoff + 1, cutoff, (size_t)(share * (double)asked->budget.bound_work)};
    H2P_AUTO(h2p_cover_bound_clear) h2p_cover_bound priced = {0};
    H2P_TRY(h2p_bound_stations(cover, aim, &priced));
    asked->witnesses->work += priced.work;
    h2p_exact_answer answer = {.bound = cover->beyond_weight > 0 ? HUGE_VAL : priced.bound};
    if (branches && answer.bound <= cutoff) {
        h2p_exact_question exact = {cover, 0, cutoff, &priced, asked->budget};
        H2P_TRY(h2p_cover_exactly(&exact, asked->trial, &answer));
    }
    asked->fewest = answer.bound;
    *found = answer.has_choice ? COVERED : answer.bound > cutoff ? IMPOSSIBLE : UNDECIDED;
    return H2P_OK;
}

/* A short search finds most choices, and a proof is often quicker than a long one. */
static h2p_status decide(question *asked, verdict *found, h2p_error *error) {
    enum { MOST_PROOFS = 20 };
    H2P_TRY(search(asked, 0.03, found, error));
    for (int proof = 0; *found == UNDECIDED && proof < MOST_PROOFS; proof++) {
        H2P_TRY(rule_out(asked, 0.25, true, found));
        if (*found == UNDECIDED) {
            return search(asked, 0.4, found, error);
        }
        H2P_TRY(*found == COVERED ? search(asked, 0.03, found, error) : H2P_OK);
    }
    return H2P_OK;
}

static bool has_work_left(const question *asked, double share) {
    return (double)asked->witnesses->work < share * (double)asked->budget.weighting_work;
}

/* If no choice keeps within `limit`, none keeps within less than the next trip that there is. */
static double next_trip(const h2p_cost_table *costs, double limit) {
    double next = HUGE_VAL;
    for (const h2p_client *from = costs->clients; from < costs->clients + costs->client_count;
         from++) {
        const h2p_offer *offer = from->offers;
        while (offer->cost <= limit) {
            offer++;
        }
        next = fmin(next, fmin(offer->cost, from->unlisted_cost));
    }
    return next;
}

static bool is_proved(const question *asked, double bound) {
    return bound >= asked->greatest * (1 - 2 * H2P_COVER_ROUNDING);
}

/* Asks for trips shorter by `cut`, again and again, until that fails. */
static h2p_status shorten(question *asked, double cut, double *bound, h2p_error *error) {
    bool is_last = cut == H2P_COVER_ROUNDING;
    verdict found = COVERED;
    while (found == COVERED && !is_proved(asked, *bound) &&
           has_work_left(asked, is_last ? 1.5 : 1)) {
        asked->witnesses->reach = asked->greatest;
        asked->limit = asked->greatest * (1 - cut);
        if (asked->limit < *bound) {
            break;
        }
        memcpy(asked->trial, asked->best, asked->witnesses->costs.site_count);
        H2P_TRY(is_last ? decide(asked, &found, error)
                        : search(asked, fmin(0.15, 0.004 / cut), &found, error));
        if (found == IMPOSSIBLE) {
            *bound = next_trip(&asked->witnesses->costs, asked->limit);
        }
    }
    return H2P_OK;
}

/* Bisects for the longest trip that prices can rule out. */
static h2p_status raise_trip_bound(question *asked, double *bound) {
    enum { ROUNDS = 7 };
    double open_above = asked->greatest;
    for (int round = 0; round < ROUNDS && *bound < open_above; round++) {
        asked->limit = fmax((*bound + open_above) / 2, 0.85 * open_above);
        verdict found = UNDECIDED;
        H2P_TRY(rule_out(asked, 0.2, false, &found));
        if (found == IMPOSSIBLE) {
            *bound = next_trip(&asked->witnesses->costs, asked->limit);
        } else {
            open_above = asked->limit;
        }
    }
    return H2P_OK;
}

static size_t count_kept(const h2p_witnesses *witnesses) {
    size_t kept = 0;
    for (size_t site = 0; site < witnesses->costs.site_count; site++) {
        kept += witnesses->is_kept[site];
    }
    return kept;
}

h2p_status h2p_least_greatest(h2p_witnesses *witnesses, size_t stations, uint8_t *is_open,
                              h2p_goal_result *result, h2p_error *error) {
    static const double cuts[] = {0.25, 0.08, 0.025, 0.008, H2P_COVER_ROUNDING};
    H2P_AUTO(question_clear) question asked = {0};
    H2P_TRY(question_make(&asked, witnesses, is_open));
    asked.count = stations - count_kept(witnesses);
    asked.limit = DBL_MAX;
    witnesses->reach = HUGE_VAL;
    verdict found = UNDECIDED;
    H2P_TRY(decide(&asked, &found, error));
    if (found != COVERED) {
        *result = (h2p_goal_result){HUGE_VAL, found == IMPOSSIBLE ? HUGE_VAL : 0};
        return H2P_OK;
    }
    double bound = 0;
    for (size_t i = 0; i < H2P_COUNT_OF(cuts); i++) {
        H2P_TRY(shorten(&asked, cuts[i], &bound, error));
    }
    H2P_TRY(is_proved(&asked, bound) ? H2P_OK : raise_trip_bound(&asked, &bound));
    *result = (h2p_goal_result){asked.greatest, is_proved(&asked, bound) ? asked.greatest : bound};
    return H2P_OK;
}

/* Adds stations for the witnesses until there are no more. */
static h2p_status reach_everyone(question *asked, bool *passes, h2p_error *error) {
    h2p_witnesses *witnesses = asked->witnesses;
    for (size_t known = SIZE_MAX; !*passes && known != witnesses->costs.client_count;) {
        known = witnesses->costs.client_count;
        H2P_TRY(h2p_witnesses_cover(witnesses, asked->limit, &asked->cover));
        if (asked->cover.beyond_weight > 0) {
            break;
        }
        H2P_AUTO(h2p_books_clear) h2p_books books = {0};
        H2P_TRY(h2p_books_make(&books, &asked->cover, asked->trial));
        H2P_TRY(h2p_books_fit(&books, 0));
        if (books.station_count + asked->cover.kept_count == 0) {
            H2P_TRY(h2p_books_resize(&books, 1));
        }
        h2p_books_copy_choice(&books, asked->trial);
        asked->count = books.station_count;
        H2P_TRY(check_trial(asked, passes, error));
    }
    return H2P_OK;
}

h2p_status h2p_fewest_for_everyone(h2p_witnesses *witnesses, double within, uint8_t *is_open,
                                   h2p_goal_result *result, h2p_error *error) {
    H2P_AUTO(question_clear) question asked = {0};
    H2P_TRY(question_make(&asked, witnesses, is_open));
    witnesses->reach = asked.limit = within;
    bool passes = false;
    H2P_TRY(reach_everyone(&asked, &passes, error));
    if (!passes) {
        *result = (h2p_goal_result){HUGE_VAL, HUGE_VAL};
        return H2P_OK;
    }
    size_t kept = count_kept(witnesses);
    size_t enough = asked.count;
    size_t least = kept == 0;
    /* Where many stations are needed, dropping them one at a time would be slow. */
    for (size_t drop = enough / 16; drop > 1;) {
        verdict found = UNDECIDED;
        asked.count = enough - drop;
        memcpy(asked.trial, is_open, witnesses->costs.site_count);
        H2P_TRY(search(&asked, 0.06, &found, error));
        enough = found == COVERED ? asked.count : enough;
        drop = found == COVERED && drop < enough / 4 ? drop : drop / 2;
    }
    memcpy(asked.trial, is_open, witnesses->costs.site_count);
    verdict found = COVERED;
    while (found == COVERED && enough > least && has_work_left(&asked, 2)) {
        asked.count = enough - 1;
        H2P_TRY(decide(&asked, &found, error));
        enough -= found == COVERED;
    }
    size_t fewest = enough;
    if (found != IMPOSSIBLE && enough > least) {
        asked.count = enough - 1;
        H2P_TRY(rule_out(&asked, 1, false, &found));
        fewest = (size_t)fmax((double)least, fmin((double)enough, ceil(asked.fewest - 0.001)));
    }
    *result = (h2p_goal_result){(double)(kept + enough), (double)(kept + fewest)};
    return H2P_OK;
}
