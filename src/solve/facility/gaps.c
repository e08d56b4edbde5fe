#include "solve/facility/gaps.h"

#include "base/memory.h"
#include "solve/program/program.h"

/* The program counts all the demand as this much, so that the solver's tolerances are slight. */
static const double whole_demand = 1e4;

typedef struct {
    const h2p_facility_problem *problem;
    h2p_goal goal;
    double scale; /* of weights */
    double dearest;
    size_t offers;
    size_t count_row, cover_row, first_load_row;
    h2p_program program;
} model;

static void model_clear(model *made) {
    h2p_program_clear(&made->program);
}

static void survey(model *made) {
    const h2p_cost_table *costs = made->problem->costs;
    double weight = 0;
    for (const h2p_client *client = costs->clients; client < costs->clients + costs->client_count;
         client++) {
        weight += client->weight;
        made->offers += client->count;
        made->dearest =
            fmax(made->dearest, client->count > 0 ? client->offers[client->count - 1].cost : 0);
    }
    made->dearest = made->dearest > 0 ? made->dearest : 1;
    made->scale = whole_demand / weight;
}

/* A site's column has its number. */
static void add_sites(model *made) {
    const h2p_facility_problem *problem = made->problem;
    h2p_program *program = &made->program;
    double cost = h2p_goal_seeks_fewest(&made->goal);
    made->count_row = h2p_program_add_row(program, (double)problem->fewest, (double)problem->most);
    made->cover_row = h2p_program_add_row(
        program, (made->goal.share - h2p_facility_tuning.proof) * whole_demand, HUGE_VAL);
    size_t room_row = h2p_program_add_row(program, made->scale * problem->room, HUGE_VAL);
    made->first_load_row = program->row_count;
    for (size_t site = 0; site < problem->costs->site_count; site++) {
        double room = made->scale * h2p_room_at(problem, site);
        h2p_program_add_column(program, (h2p_column){cost, problem->is_kept[site], 1, true});
        h2p_program_put(program, made->count_row, site, 1);
        h2p_program_put(program, room_row, site, room);
        h2p_program_put(program, h2p_program_add_row(program, -HUGE_VAL, 0), site, -room);
    }
}

/* The client's columns are the share that is cut off, and then the share that takes each offer. */
static void add_client(model *made, const h2p_client *client) {
    h2p_program *program = &made->program;
    double weight = made->scale * client->weight;
    size_t row = h2p_program_add_row(program, 1, 1);
    size_t cut_off = h2p_program_add_column(program, (h2p_column){0, 0, 1, false});
    h2p_program_put(program, row, cut_off, 1);
    for (const h2p_offer *offer = client->offers; offer < client->offers + client->count; offer++) {
        bool is_within = offer->cost <= made->goal.within;
        double cost = is_within && !h2p_goal_seeks_fewest(&made->goal) ? -weight : 0;
        size_t share = h2p_program_add_column(program, (h2p_column){cost, 0, 1, false});
        h2p_program_put(program, row, share, 1);
        h2p_program_put(program, made->first_load_row + offer->site, share, weight);
        if (is_within) {
            h2p_program_put(program, made->cover_row, share, weight);
        }
        size_t only_if_open = h2p_program_add_row(program, -HUGE_VAL, 0);
        h2p_program_put(program, only_if_open, share, 1);
        h2p_program_put(program, only_if_open, offer->site, -1);
        size_t served_if_open = h2p_program_add_row(program, -HUGE_VAL, 1);
        h2p_program_put(program, served_if_open, cut_off, 1);
        h2p_program_put(program, served_if_open, offer->site, 1);
    }
}

/* Holds the goal at `objective`, and asks for the least travel. Being cut off costs the most. */
static void turn_to_ties(model *made, double objective) {
    const double slack = 1e-6;
    const h2p_cost_table *costs = made->problem->costs;
    h2p_program *program = &made->program;
    if (h2p_goal_seeks_fewest(&made->goal)) {
        program->rows[made->count_row] = (h2p_row){round(objective), round(objective)};
    } else {
        program->rows[made->cover_row].lower = -objective - slack;
    }
    h2p_column *column = program->columns + costs->site_count;
    for (const h2p_client *client = costs->clients; client < costs->clients + costs->client_count;
         client++) {
        double weight = made->scale * client->weight;
        column++->cost = weight * (double)(made->problem->most + 1);
        for (uint32_t rank = 0; rank < client->count; rank++) {
            column++->cost = weight * client->offers[rank].cost / made->dearest;
        }
    }
}

static h2p_status branch(const model *made, uint8_t *is_open, h2p_program_solution *solution) {
    const h2p_facility_problem *problem = made->problem;
    h2p_branching branching = {.most_nodes =
                                   (size_t)(problem->budget.core_work / (double)(made->offers + 1)),
                               .is_plain = true};
    H2P_TRY(h2p_solve_integer(&made->program, branching, solution));
    for (size_t site = 0; solution->values && site < problem->costs->site_count; site++) {
        is_open[site] = solution->values[site] > 0;
    }
    return H2P_OK;
}

h2p_status h2p_cover_with_gaps(const h2p_facility_problem *problem, h2p_goal goal, uint8_t *is_open,
                               h2p_gaps_result *result) {
    H2P_AUTO(model_clear) model made = {.problem = problem, .goal = goal};
    *result = (h2p_gaps_result){0};
    survey(&made);
    if ((double)made.offers > h2p_facility_tuning.gaps_share * problem->budget.core_offers) {
        return H2P_OK;
    }
    add_sites(&made);
    for (size_t i = 0; i < problem->costs->client_count; i++) {
        add_client(&made, &problem->costs->clients[i]);
    }
    H2P_AUTO(h2p_program_solution_clear) h2p_program_solution solution = {0};
    H2P_TRY(branch(&made, is_open, &solution));
    *result = (h2p_gaps_result){solution.values != NULL, solution.outcome != H2P_PROGRAM_STOPPED};
    if (!result->has_choice) {
        return H2P_OK;
    }
    turn_to_ties(&made, solution.objective);
    return branch(&made, is_open, &solution);
}
