#include "solve/cover/most.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "solve/cover/exact.h"
#include "solve/cover/search.h"

/* The search for one number of new stations. */
typedef struct {
    const h2p_cover_job *job;
    h2p_cover_budget budget;
    size_t count;
    double wanted; /* it ends once it misses no more, or cannot; negative to seek the least */
    h2p_best_cover best;
    h2p_cover_bound priced;
    double bound; /* on the weight missed */
    h2p_best_cover *chains;
} count_search;

static void count_search_clear(count_search *search) {
    h2p_cover_bound_clear(&search->priced);
}

size_t h2p_count_open(const uint8_t *is_open, size_t sites) {
    size_t count = 0;
    for (size_t site = 0; site < sites; site++) {
        count += is_open[site] != 0;
    }
    return count;
}

double h2p_cover_slack(const h2p_cover *cover, double weight) {
    double spare = cover->kept_weight + cover->open_weight - weight;
    return fmax(0, spare + H2P_COVER_ROUNDING * weight);
}

/* Only a choice that misses less than this is of interest. */
static double cutoff_of(const count_search *search) {
    double grain = search->job->cover->grain;
    return search->wanted >= 0 ? search->wanted + 1e-3 * grain : search->best.missed - 0.99 * grain;
}

static bool is_settled(const count_search *search) {
    return search->best.missed <= search->wanted || search->bound > cutoff_of(search);
}

static h2p_search_limits limits_of(const count_search *search, h2p_cover_budget budget) {
    enum { SPARE_SITES = 20 };
    const h2p_cover *cover = search->job->cover;
    return (h2p_search_limits){fmax(search->wanted, search->bound + 0.98 * cover->grain),
                               budget.sweeps * (cover->clients_of.count + SPARE_SITES),
                               budget.chain_work};
}

static h2p_status search_briefly(count_search *search) {
    h2p_random random = {h2p_derive_seed(search->job->seed, search->count)};
    H2P_AUTO(h2p_books_clear) h2p_books books = {0};
    H2P_TRY(h2p_books_make(&books, search->job->cover, search->best.is_open));
    H2P_TRY(h2p_books_resize(&books, search->count));
    search->best.missed = HUGE_VAL;
    h2p_anneal_cover(&books, 0.7, limits_of(search, h2p_cover_budget_of(H2P_QUICK)), &random,
                     &search->best);
    return H2P_OK;
}

static h2p_status run_chain(void *context, size_t chain, h2p_error *error) {
    (void)error;
    static const double heats[] = {1, 2, 0.7, 1.4};
    const count_search *search = context;
    const h2p_cover *cover = search->job->cover;
    h2p_best_cover *best = &search->chains[chain];
    h2p_random random = {h2p_derive_seed(h2p_derive_seed(search->job->seed, search->count), chain)};
    H2P_AUTO(h2p_books_clear) h2p_books books = {0};
    H2P_TRY(h2p_books_make(&books, cover, search->best.is_open));
    h2p_search_limits limits = limits_of(search, search->budget);
    if (chain % 2 && books.missed <= H2P_NEARLY_ALL_MISSED * cover->open_weight) {
        limits.steps /= 4;
        h2p_weight_uncovered(&books, limits, &random, best);
    } else {
        h2p_anneal_cover(&books, heats[chain % H2P_COUNT_OF(heats)], limits, &random, best);
    }
    return H2P_OK;
}

static h2p_status run_chains(count_search *search, h2p_error *error) {
    size_t sites = search->job->cover->clients_of.count;
    size_t count = search->budget.chains;
    H2P_AUTO_FREE h2p_best_cover *chains = search->chains = H2P_NEW(h2p_best_cover, count);
    H2P_AUTO_FREE uint8_t *choices = H2P_NEW(uint8_t, (count * sites));
    H2P_NEED(chains && choices);
    for (size_t chain = 0; chain < count; chain++) {
        chains[chain] = (h2p_best_cover){choices + chain * sites, HUGE_VAL};
    }
    H2P_TRY(
        h2p_parallel_for(&search->job->workers, "Choosing sites", count, run_chain, search, error));
    for (size_t chain = 0; chain < count; chain++) {
        if (chains[chain].missed < search->best.missed) {
            search->best.missed = chains[chain].missed;
            memcpy(search->best.is_open, chains[chain].is_open, sites);
        }
    }
    return H2P_OK;
}

static h2p_status raise_bound(count_search *search) {
    h2p_bound_aim aim = {search->best.missed, cutoff_of(search), search->budget.bound_work};
    H2P_TRY(h2p_bound_missed(search->job->cover, search->count, aim, &search->priced));
    search->bound = fmax(0, search->priced.bound);
    return H2P_OK;
}

static h2p_status branch(count_search *search) {
    const h2p_cover *cover = search->job->cover;
    h2p_exact_question question = {cover, search->count, cutoff_of(search), &search->priced,
                                   search->budget};
    h2p_exact_answer answer;
    H2P_AUTO_FREE uint8_t *found = H2P_NEW(uint8_t, cover->clients_of.count);
    H2P_NEED(found);
    H2P_TRY(h2p_cover_exactly(&question, found, &answer));
    search->bound = fmax(search->bound, answer.bound);
    if (answer.has_choice && h2p_cover_missed(cover, found) < search->best.missed) {
        H2P_AUTO(h2p_books_clear) h2p_books books = {0};
        H2P_TRY(h2p_books_make(&books, cover, found));
        H2P_TRY(h2p_books_resize(&books, search->count));
        h2p_books_copy_choice(&books, search->best.is_open);
        search->best.missed = books.missed;
    }
    return H2P_OK;
}

static h2p_status search_in_full(count_search *search, bool wants_bound, h2p_error *error) {
    H2P_TRY(search_briefly(search));
    if (search->count == 0) {
        search->bound = HUGE_VAL;
    }
    H2P_TRY(wants_bound && !is_settled(search) ? raise_bound(search) : H2P_OK);
    if (!is_settled(search) && (wants_bound || search->job->effort > H2P_QUICK)) {
        H2P_TRY(run_chains(search, error));
    }
    return wants_bound && !is_settled(search) ? branch(search) : H2P_OK;
}

static count_search start_search(const h2p_cover_job *job, size_t count, double wanted,
                                 uint8_t *is_open) {
    return (count_search){.job = job,
                          .budget = h2p_cover_budget_of(job->effort),
                          .count = count,
                          .wanted = wanted,
                          .best.is_open = is_open};
}

h2p_status h2p_cover_most(const h2p_cover_job *job, size_t stations, uint8_t *is_open,
                          h2p_goal_result *result, h2p_error *error) {
    const h2p_cover *cover = job->cover;
    H2P_AUTO(count_search_clear)
    count_search search = start_search(job, stations - cover->kept_count, -1, is_open);
    H2P_TRY(search_in_full(&search, result != NULL, error));
    if (result) {
        double least = cover->grain == 1 ? ceil(search.bound - 1e-3) : search.bound;
        double within_reach = cover->kept_weight + cover->open_weight;
        result->value = within_reach - search.best.missed;
        result->bound = is_settled(&search) ? result->value : within_reach - least;
    }
    return H2P_OK;
}

/* The fewest new stations that prices do not rule out, given that `enough` do cover the weight. */
static h2p_status bound_count(const h2p_cover_job *job, double slack, size_t enough,
                              size_t *fewest) {
    const h2p_cover *cover = job->cover;
    H2P_AUTO(h2p_cover_bound_clear) h2p_cover_bound priced = {0};
    size_t too_few = 0;
    for (size_t stride = 2; too_few + 1 < enough; stride *= 2) {
        size_t middle = (too_few + enough) / 2;
        size_t count = middle + stride < enough ? enough - stride : middle;
        double margin = 0.02 * cover->open_weight / (double)count;
        h2p_bound_aim aim = {slack + 10 * margin, slack + 1e-3 * cover->grain,
                             h2p_cover_budget_of(job->effort).bound_work / 2};
        H2P_TRY(h2p_bound_missed(cover, count, aim, &priced));
        *(priced.bound > aim.enough ? &too_few : &enough) = count;
    }
    *fewest = too_few + 1;
    return H2P_OK;
}

h2p_status h2p_cover_fewest(const h2p_cover_job *job, double weight, uint8_t *is_open,
                            h2p_goal_result *result, h2p_error *error) {
    const h2p_cover *cover = job->cover;
    double slack = h2p_cover_slack(cover, weight);
    H2P_AUTO(h2p_books_clear) h2p_books books = {0};
    H2P_AUTO_FREE uint8_t *trial = H2P_NEW(uint8_t, cover->clients_of.count);
    H2P_NEED(trial);
    H2P_TRY(h2p_books_make(&books, cover, is_open));
    bool is_proved = true;
    for (;;) {
        H2P_TRY(h2p_books_fit(&books, slack));
        h2p_books_copy_choice(&books, is_open);
        h2p_books_copy_choice(&books, trial);
        if (books.station_count == 0) {
            break;
        }
        H2P_AUTO(count_search_clear)
        count_search search = start_search(job, books.station_count - 1, slack, trial);
        H2P_TRY(search_in_full(&search, result != NULL, error));
        if (search.best.missed > slack) {
            is_proved = is_settled(&search);
            break;
        }
        h2p_books_load(&books, trial);
    }
    size_t fewest = books.station_count;
    if (result) {
        H2P_TRY(is_proved ? H2P_OK : bound_count(job, slack, fewest - 1, &fewest));
        *result = (h2p_goal_result){(double)(cover->kept_count + books.station_count),
                                    (double)(cover->kept_count + fewest)};
    }
    return H2P_OK;
}

h2p_status h2p_cover_refine(const h2p_cover_job *job, uint8_t *is_open) {
    h2p_cover_budget budget = h2p_cover_budget_of(job->effort);
    h2p_random random = {job->seed};
    H2P_AUTO(h2p_books_clear) h2p_books books = {0};
    H2P_TRY(h2p_books_make(&books, job->cover, is_open));
    h2p_search_limits limits = {0, budget.sweeps / 10 * job->cover->clients_of.count,
                                budget.chain_work / 4};
    h2p_anneal_cover(&books, 0.3, limits, &random, &(h2p_best_cover){is_open, HUGE_VAL});
    return H2P_OK;
}
