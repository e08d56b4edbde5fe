#include "solve/cover/exact.h"

#include <math.h>

#include "base/memory.h"
#include "solve/program/program.h"

/* Both lists are in rising order. */
static bool is_subset(const h2p_lists *lists, size_t part, size_t whole) {
    size_t at = lists->first[whole];
    size_t end = lists->first[whole + 1];
    for (size_t k = lists->first[part]; k < lists->first[part + 1]; k++, at++) {
        while (at < end && lists->items[at] < lists->items[k]) {
            at++;
        }
        if (at == end || lists->items[at] != lists->items[k]) {
            return false;
        }
    }
    return true;
}

/* Where one list holds another, marks the smaller or the larger. `holders` is the transpose. */
static void mark_nested(const h2p_lists *lists, const h2p_lists *holders, bool marks_smaller,
                        bool *is_dropped) {
    for (size_t part = 0; part < lists->count; part++) {
        if (h2p_list_length(lists, part) == 0) {
            continue;
        }
        uint32_t rarest = *h2p_list_start(lists, part);
        for (size_t k = lists->first[part]; k < lists->first[part + 1]; k++) {
            if (h2p_list_length(holders, lists->items[k]) < h2p_list_length(holders, rarest)) {
                rarest = lists->items[k];
            }
        }
        for (size_t k = holders->first[rarest]; k < holders->first[rarest + 1] && !is_dropped[part];
             k++) {
            uint32_t whole = holders->items[k];
            if (whole != part && !is_dropped[whole] &&
                h2p_list_length(lists, whole) >= h2p_list_length(lists, part) &&
                is_subset(lists, part, whole)) {
                is_dropped[marks_smaller ? part : whole] = true;
            }
        }
    }
}

/* Each client's sites come out in rising order. `drops_client` may be NULL. */
static h2p_status copy_without(const h2p_cover *cover, const bool *drops_site,
                               const bool *drops_client, h2p_cover *copy) {
    size_t clients = cover->sites_of.count;
    H2P_AUTO(h2p_lists_clear) h2p_lists lists = {0};
    H2P_AUTO_FREE double *weights = H2P_NEW(double, clients);
    H2P_NEED(weights);
    H2P_TRY(h2p_lists_transpose(&cover->clients_of, clients, &lists));
    lists.count = 0;
    size_t pairs = 0;
    for (size_t i = 0; i < clients; i++) {
        if (drops_client && drops_client[i]) {
            continue;
        }
        for (size_t k = cover->sites_of.first[i]; k < cover->sites_of.first[i + 1]; k++) {
            lists.items[pairs] = lists.items[k];
            pairs += !drops_site[lists.items[k]];
        }
        weights[lists.count++] = cover->weights[i];
        lists.first[lists.count] = pairs;
    }
    H2P_TRY(h2p_cover_make(copy, &lists, weights, cover->clients_of.count, cover->is_kept));
    return H2P_OK;
}

/* A site is not needed if another covers all its clients. Where all must be covered, neither is a
   client that is covered whenever another one is. */
static h2p_status drop_dominated(h2p_cover *cover, bool covers_all) {
    H2P_AUTO_FREE bool *drops_site = H2P_NEW(bool, cover->clients_of.count);
    H2P_AUTO_FREE bool *drops_client = H2P_NEW(bool, cover->sites_of.count);
    H2P_NEED(drops_site && drops_client);
    mark_nested(&cover->clients_of, &cover->sites_of, true, drops_site);
    if (covers_all) {
        mark_nested(&cover->sites_of, &cover->clients_of, false, drops_client);
    }
    H2P_AUTO(h2p_cover_clear) h2p_cover before = *cover;
    *cover = (h2p_cover){0};
    H2P_TRY(copy_without(&before, drops_site, drops_client, cover));
    cover->beyond_weight += before.beyond_weight;
    return H2P_OK;
}

/* What no remaining site covers is left in `beyond_weight`. */
static h2p_status reduce(const h2p_exact_question *question, h2p_cover *reduced) {
    enum { MOST_SHRINKAGE = 30 }; /* a problem larger than this allows is not worth reducing */
    const h2p_cover *cover = question->cover;
    H2P_AUTO_FREE bool *is_dear = H2P_NEW(bool, cover->clients_of.count);
    H2P_NEED(is_dear);
    for (size_t site = 0; site < cover->clients_of.count; site++) {
        is_dear[site] =
            question->priced->bound + question->priced->surcharge[site] > question->cutoff;
    }
    H2P_TRY(copy_without(cover, is_dear, NULL, reduced));
    size_t before = MOST_SHRINKAGE * question->budget.exact_pairs;
    while (h2p_cover_pairs(reduced) + h2p_cover_pairs(reduced) / 50 < before) {
        before = h2p_cover_pairs(reduced);
        H2P_TRY(drop_dominated(reduced, question->count == 0));
    }
    return H2P_OK;
}

/* The first columns are the sites that have clients, in order. With a count, each client then has
   one for being missed, whose cost is its weight in `unit`s. */
static void write_program(const h2p_cover *cover, size_t count, double unit, h2p_program *program) {
    const h2p_lists *clients_of = &cover->clients_of;
    for (size_t i = 0; i < cover->sites_of.count; i++) {
        h2p_program_add_row(program, 1, INFINITY);
    }
    size_t count_row = count ? h2p_program_add_row(program, -INFINITY, (double)count) : 0;
    for (size_t site = 0; site < clients_of->count; site++) {
        if (h2p_list_length(clients_of, site) == 0) {
            continue;
        }
        size_t column = h2p_program_add_column(program, (h2p_column){count ? 0 : 1, 0, 1, true});
        for (size_t k = clients_of->first[site]; k < clients_of->first[site + 1]; k++) {
            h2p_program_put(program, clients_of->items[k], column, 1);
        }
        if (count) {
            h2p_program_put(program, count_row, column, 1);
        }
    }
    for (size_t i = 0; count && i < cover->sites_of.count; i++) {
        h2p_column missed = {cover->weights[i] / unit, 0, 1, false};
        h2p_program_put(program, i, h2p_program_add_column(program, missed), 1);
    }
}

static void read_choice(const h2p_cover *cover, const double *values, uint8_t *is_open) {
    for (size_t site = 0, column = 0; site < cover->clients_of.count; site++) {
        bool has_column = h2p_list_length(&cover->clients_of, site) > 0;
        is_open[site] = cover->is_kept[site] || (has_column && values[column] > 0.5);
        column += has_column;
    }
}

h2p_status h2p_cover_exactly(const h2p_exact_question *question, uint8_t *is_open,
                             h2p_exact_answer *answer) {
    *answer = (h2p_exact_answer){.bound = question->priced->bound};
    H2P_AUTO(h2p_cover_clear) h2p_cover cover = {0};
    H2P_TRY(reduce(question, &cover));
    if (question->count ? cover.beyond_weight > question->cutoff : cover.beyond_weight > 0) {
        answer->bound = HUGE_VAL;
        return H2P_OK;
    }
    size_t pairs = h2p_cover_pairs(&cover);
    if (pairs == 0 || pairs > question->budget.exact_pairs) {
        return H2P_OK;
    }
    /* Cbc's tolerances are absolute, so a client of usual weight is made to cost 1,000. */
    double unit = question->count ? 1e-3 * cover.open_weight / (double)cover.sites_of.count : 1;
    H2P_AUTO(h2p_program_clear) h2p_program program = {0};
    H2P_AUTO(h2p_program_solution_clear) h2p_program_solution solution = {0};
    write_program(&cover, question->count, unit, &program);
    h2p_branching branching = {.most_nodes = question->budget.exact_work / pairs,
                               .has_cutoff = true,
                               .cutoff = (question->cutoff - cover.beyond_weight) / unit,
                               .is_plain = true};
    H2P_TRY(h2p_solve_integer(&program, branching, &solution));
    answer->has_choice = solution.values != NULL;
    if (answer->has_choice) {
        read_choice(&cover, solution.values, is_open);
    }
    double bound = solution.outcome == H2P_PROGRAM_OPTIMAL ? solution.objective : solution.bound;
    answer->bound = solution.outcome == H2P_PROGRAM_INFEASIBLE
                        ? HUGE_VAL
                        : fmax(answer->bound, cover.beyond_weight + unit * bound);
    return H2P_OK;
}
