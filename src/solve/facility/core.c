/* The textbook model, with each flow tied to its site. Where the whole is too large, clients' lists
   are cut short and the rest of a list stands as one offer that is always open, at the cost of its
   cheapest. That makes no choice dearer, so the program's bound still holds. */
#include "solve/facility/core.h"

#include <stdlib.h>

#include "base/memory.h"
#include "solve/program/program.h"

typedef struct {
    const h2p_facility_problem *problem;
    h2p_site_verdict *verdicts;
    double *prices;   /* by client: offers up to this are always listed */
    size_t margin;    /* and so are this many more */
    double scale;     /* of costs */
    size_t *load_row; /* by site */
    h2p_program program;
} core;

static void core_clear(core *made) {
    free(made->verdicts);
    free(made->prices);
    free(made->load_row);
    h2p_program_clear(&made->program);
}

static bool can_fill(const h2p_facility_problem *problem, size_t site) {
    return problem->max_loads[site] < problem->room;
}

/* The rank at which the client's list is cut. It adds the offers before that to `listed`. */
static uint32_t end_of_list(const core *made, size_t index, size_t *listed) {
    const h2p_client *client = &made->problem->costs->clients[index];
    size_t beyond = 0;
    uint32_t rank = 0;
    for (; rank < client->count; rank++) {
        h2p_offer offer = client->offers[rank];
        h2p_site_verdict verdict = made->verdicts[offer.site];
        if (verdict == H2P_SITE_SHUT) {
            continue;
        }
        beyond += offer.cost > made->prices[index];
        if (beyond > made->margin ||
            (verdict == H2P_SITE_OPEN && !can_fill(made->problem, offer.site))) {
            break;
        }
        ++*listed;
    }
    return rank;
}

/* Chooses the longest lists that the budget allows. Returns their offers, which may be too many. */
static size_t fit_lists(core *made) {
    const h2p_cost_table *costs = made->problem->costs;
    for (made->margin = costs->site_count;; made->margin = made->margin * 2 / 3) {
        size_t listed = 0;
        for (size_t i = 0; i < costs->client_count; i++) {
            end_of_list(made, i, &listed);
        }
        if ((double)listed <= made->problem->budget.core_offers || made->margin == 0) {
            return listed;
        }
    }
}

/* A site's column has its number. */
static void add_sites(core *made) {
    const h2p_facility_problem *problem = made->problem;
    h2p_program *program = &made->program;
    size_t count_row = h2p_program_add_row(program, (double)problem->fewest, (double)problem->most);
    size_t room_row = h2p_program_add_row(program, problem->has_limits ? 1 : 0, HUGE_VAL);
    for (size_t site = 0; site < problem->costs->site_count; site++) {
        h2p_site_verdict verdict = made->verdicts[site];
        h2p_program_add_column(program, (h2p_column){made->scale * problem->site_costs[site],
                                                     verdict == H2P_SITE_OPEN,
                                                     verdict != H2P_SITE_SHUT, true});
        if (verdict == H2P_SITE_SHUT) {
            continue;
        }
        h2p_program_put(program, count_row, site, 1);
        h2p_program_put(program, room_row, site, h2p_room_at(problem, site) / problem->room);
        if (can_fill(problem, site)) {
            made->load_row[site] = h2p_program_add_row(program, -HUGE_VAL, 0);
            h2p_program_put(program, made->load_row[site], site, -problem->max_loads[site]);
        }
    }
}

/* The share of a client that takes an offer. A vast penalty would upset the simplex. */
static size_t add_share(core *made, size_t client_row, double cost) {
    const double dearest = 1e10;
    h2p_column share = {fmin(made->scale * cost, dearest), 0, 1, false};
    size_t column = h2p_program_add_column(&made->program, share);
    h2p_program_put(&made->program, client_row, column, 1);
    return column;
}

static void add_client(core *made, size_t index) {
    const h2p_client *client = &made->problem->costs->clients[index];
    h2p_program *program = &made->program;
    size_t listed = 0;
    const h2p_offer *end = client->offers + end_of_list(made, index, &listed);
    size_t row = h2p_program_add_row(program, 1, 1);
    add_share(made, row, client->weight * fmin(end->cost, client->unlisted_cost));
    for (const h2p_offer *offer = client->offers; offer < end; offer++) {
        if (made->verdicts[offer->site] == H2P_SITE_SHUT) {
            continue;
        }
        size_t share = add_share(made, row, client->weight * offer->cost);
        if (can_fill(made->problem, offer->site)) {
            h2p_program_put(program, made->load_row[offer->site], share, client->weight);
        }
        if (made->verdicts[offer->site] == H2P_SITE_UNDECIDED) {
            size_t tie = h2p_program_add_row(program, -HUGE_VAL, 0);
            h2p_program_put(program, tie, share, 1);
            h2p_program_put(program, tie, offer->site, -1);
        }
    }
}

static h2p_status branch(core *made, double cutoff, size_t offers, uint8_t *is_open,
                         h2p_core_result *result) {
    const h2p_facility_problem *problem = made->problem;
    add_sites(made);
    for (size_t i = 0; i < problem->costs->client_count; i++) {
        add_client(made, i);
    }
    h2p_branching branching = {.most_nodes =
                                   (size_t)(problem->budget.core_work / (double)(offers + 1)),
                               .has_cutoff = true,
                               .cutoff = made->scale * cutoff,
                               .is_plain = true};
    H2P_AUTO(h2p_program_solution_clear) h2p_program_solution solution = {0};
    H2P_TRY(h2p_solve_integer(&made->program, branching, &solution));
    bool is_none = solution.outcome == H2P_PROGRAM_INFEASIBLE;
    *result = (h2p_core_result){solution.values != NULL,
                                is_none ? cutoff : fmin(cutoff, solution.bound / made->scale)};
    for (size_t site = 0; solution.values && site < problem->costs->site_count; site++) {
        is_open[site] = solution.values[site] > 0;
    }
    return H2P_OK;
}

h2p_status h2p_solve_core(h2p_facility_bound *bound, const h2p_transport *transport,
                          double known_cost, uint8_t *is_open, h2p_core_result *result) {
    const double cbc_resolution = 1e-4;
    const h2p_facility_problem *problem = bound->problem;
    const h2p_cost_table *costs = problem->costs;
    H2P_AUTO(core_clear)
    core made = {.problem = problem,
                 .verdicts = H2P_NEW(h2p_site_verdict, costs->site_count),
                 .prices = H2P_NEW(double, costs->client_count),
                 .scale = cbc_resolution / h2p_facility_tolerance(problem, known_cost),
                 .load_row = H2P_NEW(size_t, costs->site_count)};
    H2P_NEED(made.verdicts && made.prices && made.load_row);
    double cutoff = h2p_facility_cutoff(problem, known_cost);
    h2p_facility_bound_decide(bound, cutoff, made.verdicts);
    for (uint32_t i = 0; i < costs->client_count; i++) {
        made.prices[i] = fmax(bound->clients[i].best_price,
                              h2p_link_value(transport, h2p_best_link(transport, i, H2P_NO_SITE)));
    }
    *result = (h2p_core_result){false, -HUGE_VAL};
    size_t offers = fit_lists(&made);
    return (double)offers > problem->budget.core_offers
               ? H2P_OK
               : branch(&made, cutoff, offers, is_open, result);
}
