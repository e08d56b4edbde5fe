#include "solve/continuous/search.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "solve/continuous/descent.h"
#include "solve/continuous/relocation.h"

static size_t within(size_t value, size_t least, size_t most) {
    return value < least ? least : value > most ? most : value;
}

h2p_search_budget h2p_budget_search(const h2p_search_tuning *tuning,
                                    const h2p_continuous_problem *problem) {
    size_t stations = problem->layout->count;
    size_t hybrids = h2p_layout_counts(problem->layout).of[H2P_HYBRID];
    size_t demand_work =
        h2p_demand_vertex_count(problem->demand) + problem->demand->point_count / 2;
    size_t affordable =
        hybrids > 0 && hybrids < stations
            ? tuning->shared_work / (H2P_EDGES_PER_STATION * (stations + hybrids) + 2 * demand_work)
            : tuning->work / (H2P_EDGES_PER_STATION * stations + demand_work);
    size_t longest = tuning->longest_round;
    size_t steps = within(affordable, longest / 4, tuning->steps_per_station * (stations + 5));
    size_t steps_in_round =
        within(longest * stations / H2P_STATIONS_OF_LONGEST_ROUND, longest / 4, longest);
    size_t chain_rounds = steps / steps_in_round;
    if (chain_rounds < 2) {
        return (h2p_search_budget){1, 1, steps};
    }
    size_t chains = 2 * (size_t)lround(sqrt((double)chain_rounds) / 2);
    return (h2p_search_budget){chains, chain_rounds / chains, steps_in_round};
}

typedef struct {
    h2p_point *best;
    double cost;
} chain;

typedef struct {
    const h2p_search *search;
    size_t count;
    size_t round;
    chain *chains;
} population;

/* One chain's round. */
typedef struct {
    const h2p_search *search;
    chain *owner;
    h2p_objective objective;
    h2p_relocator relocator;
    h2p_random random;
    h2p_point *trial;
} chain_round;

static void chain_round_clear(chain_round *run) {
    h2p_relocator_clear(&run->relocator);
    h2p_objective_clear(&run->objective);
    free(run->trial);
}

/* Descends from the trial, and keeps it if it is better. The trial is then the best again. */
static h2p_status settle_trial(chain_round *run) {
    h2p_descent descent = {.most_steps =
                               within(run->search->budget.steps_in_round, 0, H2P_LONGEST_DESCENT),
                           .tolerance = H2P_SEARCH_TOLERANCE,
                           .wall = H2P_SEARCH_WALL,
                           .cost_to_beat = run->owner->cost};
    H2P_TRY(h2p_descend(&run->objective, run->trial, descent));
    size_t bytes = run->objective.count * sizeof *run->trial;
    if (run->objective.cost < run->owner->cost) {
        run->owner->cost = run->objective.cost;
        memcpy(run->owner->best, run->trial, bytes);
        h2p_relocator_survey(&run->relocator);
    } else {
        memcpy(run->trial, run->owner->best, bytes);
    }
    return H2P_OK;
}

static h2p_status run_round(void *context, size_t index, h2p_error *error) {
    (void)error;
    const population *all = context;
    const h2p_search *search = all->search;
    size_t steps = search->budget.steps_in_round;
    H2P_AUTO(chain_round_clear)
    chain_round run = {
        .search = search,
        .owner = &all->chains[index],
        .random = {h2p_derive_seed(h2p_derive_seed(search->seed, all->round), index)}};
    run.trial = H2P_NEW(h2p_point, all->count);
    H2P_NEED(run.trial);
    memcpy(run.trial, run.owner->best, all->count * sizeof *run.trial);
    H2P_TRY(h2p_objective_start(&run.objective, search->problem, run.trial));
    H2P_TRY(h2p_relocator_start(&run.relocator, &run.objective, search->sample));
    run.owner->cost = HUGE_VAL;
    H2P_TRY(settle_trial(&run));
    size_t anneal_steps = (size_t)(search->tuning->annealing_share * (double)steps);
    if (search->anneals && anneal_steps > H2P_SHORTEST_ANNEAL) {
        /* Later rounds are cooler, by chance, so as to keep some of what was found. */
        h2p_cooling cooling = search->tuning->cooling;
        cooling.first_heat *= all->round == 0 ? 1 : 0.5 + 0.5 * h2p_random_unit(&run.random);
        H2P_TRY(h2p_anneal(&run.objective, run.trial, cooling, anneal_steps, &run.random));
        H2P_TRY(settle_trial(&run));
    }
    while (run.objective.steps < steps) {
        h2p_relocate(&run.relocator, run.trial, &run.random);
        /* Some improvements need two stations to move at once. */
        if (h2p_random_unit(&run.random) < H2P_SHARE_OF_DOUBLE_MOVES) {
            h2p_relocate(&run.relocator, run.trial, &run.random);
        }
        H2P_TRY(settle_trial(&run));
    }
    return H2P_OK;
}

static int compare_chains(const void *left, const void *right) {
    const chain *a = left;
    const chain *b = right;
    return a->cost != b->cost ? (a->cost > b->cost) - (a->cost < b->cost)
                              : (a->best > b->best) - (a->best < b->best);
}

static void replace_worse_chains(const population *all) {
    size_t chains = all->search->budget.chains;
    qsort(all->chains, chains, sizeof *all->chains, compare_chains);
    for (size_t i = 0; i < chains / 2; i++) {
        memcpy(all->chains[chains - 1 - i].best, all->chains[i].best,
               all->count * sizeof(h2p_point));
    }
}

h2p_status h2p_run_search(const h2p_search *search, h2p_point *layouts, h2p_error *error) {
    h2p_search_budget budget = search->budget;
    H2P_AUTO_FREE chain *chains = H2P_NEW(chain, budget.chains);
    H2P_NEED(chains);
    population all = {search, search->problem->layout->count, 0, chains};
    for (size_t i = 0; i < budget.chains; i++) {
        chains[i].best = layouts + i * all.count;
    }
    h2p_announce_stage(search->workers, 0.9);
    for (; all.round < budget.rounds; all.round++) {
        H2P_TRY(h2p_report_progress(search->workers, "Optimising", all.round, budget.rounds));
        if (all.round > 0) {
            replace_worse_chains(&all);
        }
        H2P_TRY(h2p_parallel_for(search->workers, NULL, budget.chains, run_round, &all, error));
    }
    return h2p_report_progress(search->workers, "Optimising", budget.rounds, budget.rounds);
}
