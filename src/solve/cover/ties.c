#include "solve/cover/ties.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "solve/cover/most.h"
#include "solve/cover/search.h"
#include "solve/cover/tuning.h"
#include "solve/median/swaps.h"

/* Two sets of books follow one choice: the p-median's for the mean, and the cover's. */
typedef struct {
    h2p_median_problem median;
    h2p_swaps swaps;
    h2p_books books;
    double slack;
    h2p_cover_budget budget;
    h2p_random random;
    double *savings; /* by site */
    h2p_fuel_set *sells;
    uint8_t *best;
    double best_cost;
    double noise; /* the most that rounding can add to a saving, even where no trip is left */
} tie_search;

static void tie_search_clear(tie_search *search) {
    h2p_swaps_clear(&search->swaps);
    h2p_books_clear(&search->books);
    free(search->savings);
    free(search->sells);
    free(search->best);
}

static size_t site_count(const tie_search *search) {
    return search->median.costs->site_count;
}

static void load_swaps(tie_search *search, const uint8_t *is_open) {
    for (size_t site = 0; site < site_count(search); site++) {
        search->sells[site] = is_open[site] ? h2p_fuels_of(H2P_HYDROGEN) : 0;
    }
    h2p_swaps_load(&search->swaps, search->sells);
}

static h2p_status tie_search_make(tie_search *search, const h2p_site_problem *problem,
                                  const uint8_t *is_open) {
    size_t sites = problem->costs->site_count;
    *search = (tie_search){.median = {.costs = problem->costs,
                                      .fuel_weight[H2P_HYDROGEN_FUEL] = 1,
                                      .is_fixed = problem->is_kept,
                                      .effort = problem->effort,
                                      .seed = problem->seed,
                                      .workers = problem->workers},
                           .budget = h2p_cover_budget_of(problem->effort),
                           .random = {problem->seed},
                           .savings = H2P_NEW(double, sites),
                           .sells = H2P_NEW(h2p_fuel_set, sites),
                           .best = H2P_NEW(uint8_t, sites)};
    H2P_NEED(search->savings && search->sells && search->best);
    for (size_t site = 0; site < sites; site++) {
        search->median.counts.of[H2P_HYDROGEN] += is_open[site] && !problem->is_kept[site];
    }
    H2P_TRY(h2p_swaps_make(&search->swaps, &search->median));
    load_swaps(search, is_open);
    memcpy(search->best, is_open, sites);
    search->best_cost = search->swaps.cost;
    const h2p_cost_table *costs = problem->costs;
    for (const h2p_client *from = costs->clients; from < costs->clients + costs->client_count;
         from++) {
        search->noise +=
            from->count > 0 ? 1e-12 * from->weight * from->offers[from->count - 1].cost : 0;
    }
    return H2P_OK;
}

static double least_saving_of(const tie_search *search) {
    return search->noise + 1e-10 * fabs(search->swaps.cost);
}

static h2p_status improve_station(tie_search *search, uint32_t station) {
    h2p_books *books = &search->books;
    h2p_swaps_savings(&search->swaps, H2P_HYDROGEN_FUEL, station, search->savings);
    double least_saving = least_saving_of(search);
    double best_saving = least_saving;
    uint32_t best = H2P_NO_SITE;
    for (uint32_t site = 0; site < site_count(search); site++) {
        if (search->savings[site] > best_saving && !books->is_open[site] &&
            books->missed - h2p_books_gain(books, site, station) <= search->slack) {
            best_saving = search->savings[site];
            best = site;
        }
    }
    if (best == H2P_NO_SITE) {
        return H2P_OK;
    }
    double before = search->swaps.cost;
    h2p_books_move(books, best, station);
    H2P_TRY(h2p_swaps_exchange(&search->swaps, station, best));
    /* Rounding in the running gains can promise a saving that is not there, and so a cycle. */
    while (before - search->swaps.cost <= least_saving / 2 && search->swaps.waiting_count > 0) {
        h2p_swaps_next_waiting(&search->swaps);
    }
    return H2P_OK;
}

static h2p_status settle(tie_search *search) {
    while (search->swaps.waiting_count > 0) {
        uint32_t site = h2p_swaps_next_waiting(&search->swaps);
        H2P_TRY(search->books.is_open[site] ? improve_station(search, site) : H2P_OK);
    }
    return H2P_OK;
}

static h2p_status descend(tie_search *search) {
    for (double before = HUGE_VAL; search->swaps.cost < before - least_saving_of(search);) {
        before = search->swaps.cost;
        for (size_t i = 0; i < search->books.station_count; i++) {
            h2p_swaps_disturb(&search->swaps, search->books.stations[i]);
        }
        H2P_TRY(settle(search));
    }
    return H2P_OK;
}

/* Makes the p-median's books follow the moves made in the cover's. */
static h2p_status catch_up(tie_search *search) {
    const h2p_books *books = &search->books;
    uint32_t closed = 0;
    for (size_t i = 0; i < books->station_count; i++) {
        if (!search->swaps.sells[books->stations[i]]) {
            while (!search->swaps.sells[closed] || books->is_open[closed]) {
                closed++;
            }
            H2P_TRY(h2p_swaps_exchange(&search->swaps, closed, books->stations[i]));
        }
    }
    return H2P_OK;
}

/* Moves stations until the goal is met again, if that is soon. */
static bool repair(tie_search *search, size_t steps) {
    h2p_books *books = &search->books;
    if (books->missed > search->slack) {
        h2p_search_limits limits = {search->slack, steps, search->budget.tie_work / 10};
        h2p_weight_uncovered(books, limits, &search->random, NULL);
        h2p_books_load(books, books->is_open);
    }
    return books->missed <= search->slack;
}

static void keep_if_best(tie_search *search) {
    if (search->swaps.cost < search->best_cost) {
        search->best_cost = search->swaps.cost;
        h2p_books_copy_choice(&search->books, search->best);
    }
}

/* Sets `is_met` to whether the goal could be met near `start`. */
static h2p_status descend_from(tie_search *search, const uint8_t *start, bool *is_met) {
    enum { STEPS_PER_STATION = 30 };
    h2p_books_load(&search->books, start);
    *is_met = repair(search, STEPS_PER_STATION * (search->books.station_count + 10));
    if (*is_met) {
        load_swaps(search, search->books.is_open);
        H2P_TRY(descend(search));
    }
    return H2P_OK;
}

/* A station goes to a site near some client: half the time that client's own, else any. */
static void move_at_random(tie_search *search) {
    const h2p_cost_table *costs = search->median.costs;
    h2p_books *books = &search->books;
    const h2p_client *client =
        &costs->clients[h2p_random_below(&search->random, costs->client_count)];
    uint32_t rank = 0;
    while (rank < client->count && !books->is_open[client->offers[rank].site]) {
        rank++;
    }
    uint32_t reach = 2 * rank + 4 < client->count ? 2 * rank + 4 : client->count;
    uint32_t opens = client->offers[h2p_random_below(&search->random, reach)].site;
    uint32_t closes = client->offers[rank].site;
    if (rank == client->count || search->median.is_fixed[closes] ||
        h2p_random_below(&search->random, 2)) {
        closes = books->stations[h2p_random_below(&search->random, books->station_count)];
    }
    if (reach > 0 && !books->is_open[opens]) {
        h2p_books_move(books, opens, closes);
    }
}

/* Goes on from the books' choice, and leaves the best that it met in them. */
static h2p_status kick_about(tie_search *search, size_t work) {
    enum { REPAIR_STEPS = 12, MOST_MOVES = 3 };
    h2p_swaps *swaps = &search->swaps;
    h2p_books *books = &search->books;
    size_t last_work = swaps->work + books->work + work;
    size_t kicks = search->budget.tie_kicks * (books->station_count + 10);
    for (; kicks > 0 && swaps->work + books->work < last_work; kicks--) {
        double before = swaps->cost;
        swaps->history_count = 0;
        for (size_t moves = 1 + h2p_random_below(&search->random, MOST_MOVES); moves > 0; moves--) {
            move_at_random(search);
        }
        bool is_met = repair(search, REPAIR_STEPS);
        H2P_TRY(is_met ? catch_up(search) : H2P_OK);
        H2P_TRY(is_met ? settle(search) : H2P_OK);
        if (!is_met || swaps->cost > before) {
            h2p_swaps_undo(swaps);
            swaps->cost = before;
            h2p_books_load(books, swaps->sells);
        }
    }
    load_swaps(search, books->is_open);
    return descend(search);
}

/* The least mean trip without regard to the goal, which often meets it or nearly does. */
static h2p_status descend_from_median(tie_search *search, bool *is_met, h2p_error *error) {
    H2P_AUTO_FREE h2p_fuel_set *sells = H2P_NEW(h2p_fuel_set, site_count(search));
    H2P_NEED(sells);
    memcpy(sells, search->swaps.sells, site_count(search));
    h2p_median_result result = {0};
    H2P_TRY(h2p_solve_median(&search->median, false, sells, &result, error));
    return descend_from(search, sells, is_met);
}

static bool has_a_choice(const tie_search *search) {
    return h2p_counts_total(search->median.counts) > 0 && search->median.costs->client_count > 0;
}

h2p_status h2p_break_ties(const h2p_site_problem *problem, const h2p_cover *cover, double slack,
                          uint8_t *is_open, h2p_error *error) {
    H2P_AUTO(tie_search_clear) tie_search search = {0};
    H2P_TRY(tie_search_make(&search, problem, is_open));
    if (!has_a_choice(&search)) {
        return H2P_OK;
    }
    search.slack = slack;
    H2P_TRY(h2p_books_make(&search.books, cover, is_open));
    H2P_TRY(descend(&search));
    keep_if_best(&search);
    bool is_met = false;
    H2P_TRY(descend_from_median(&search, &is_met, error));
    if (is_met) {
        keep_if_best(&search);
    }
    H2P_TRY(descend_from(&search, search.best, &is_met));
    H2P_TRY(kick_about(&search, search.budget.tie_work));
    keep_if_best(&search);
    memcpy(is_open, search.best, site_count(&search));
    return H2P_OK;
}

/* Puts the books' choice to the whole demand, and mends it for each new witness until it passes. */
static h2p_status confirm(tie_search *search, h2p_witnesses *witnesses, double limit,
                          h2p_cover *cover, h2p_error *error) {
    enum { MOST_ROUNDS = 40 };
    H2P_AUTO_FREE uint8_t *trial = H2P_NEW(uint8_t, site_count(search));
    H2P_NEED(trial);
    for (int round = 0;
         round < MOST_ROUNDS && search->swaps.cost < search->best_cost - least_saving_of(search);
         round++) {
        double greatest = 0;
        h2p_books_copy_choice(&search->books, trial);
        H2P_TRY(witnesses->check(witnesses->context, trial, limit, witnesses, &greatest, error));
        if (greatest <= limit) {
            keep_if_best(search);
            break;
        }
        h2p_books_clear(&search->books);
        H2P_TRY(h2p_witnesses_cover(witnesses, limit, cover));
        H2P_TRY(h2p_books_make(&search->books, cover, trial));
        bool is_met = false;
        H2P_TRY(descend_from(search, trial, &is_met));
        H2P_TRY(is_met ? H2P_OK : descend_from(search, search->best, &is_met));
    }
    return H2P_OK;
}

h2p_status h2p_break_ties_for_everyone(const h2p_site_problem *problem, h2p_witnesses *witnesses,
                                       double limit, uint8_t *is_open, h2p_error *error) {
    enum { SPELLS = 3 };
    H2P_AUTO(h2p_cover_clear) h2p_cover cover = {0};
    H2P_AUTO(tie_search_clear) tie_search search = {0};
    H2P_TRY(tie_search_make(&search, problem, is_open));
    if (!has_a_choice(&search)) {
        return H2P_OK;
    }
    witnesses->reach = limit;
    H2P_TRY(h2p_witnesses_cover(witnesses, limit, &cover));
    H2P_TRY(h2p_books_make(&search.books, &cover, is_open));
    H2P_TRY(descend(&search));
    H2P_TRY(confirm(&search, witnesses, limit, &cover, error));
    bool is_met = false;
    H2P_TRY(descend_from_median(&search, &is_met, error));
    H2P_TRY(is_met ? confirm(&search, witnesses, limit, &cover, error) : H2P_OK);
    for (int spell = 0; spell < SPELLS; spell++) {
        H2P_TRY(descend_from(&search, search.best, &is_met));
        H2P_TRY(is_met ? kick_about(&search, search.budget.tie_work / SPELLS) : H2P_OK);
        H2P_TRY(is_met ? confirm(&search, witnesses, limit, &cover, error) : H2P_OK);
    }
    memcpy(is_open, search.best, site_count(&search));
    return H2P_OK;
}
