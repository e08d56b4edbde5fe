/* The changes are flows between states, and all is linear but travel, which is convex in a fuel's
   stations. So travel is replaced by chords around the present counts, and a linear program finds
   better counts. The chords narrow until they no longer differ from the curve. */
#include "solve/formula/formula.h"

#include "base/memory.h"
#include "solve/formula/tuning.h"
#include "solve/program/program.h"

enum { CHORDS = 2 * H2P_CHORDS_A_SIDE };
#define NO_COLUMN SIZE_MAX

typedef struct {
    h2p_problem model;
    h2p_discount discount;
    size_t flows[H2P_SITE_STATES][H2P_SITE_STATES]; /* columns, from and to */
    size_t selling_rows[H2P_FUELS];
    size_t first_chords[H2P_FUELS];
    size_t budget_row;
    size_t hydrogen_row;
} period_part;

typedef struct {
    const h2p_formula_problem *problem;
    h2p_change_table changes;
    double station_unit;
    double cost_unit; /* of one station, not of one station_unit */
    period_part *periods;
    h2p_program program;
    h2p_program_solution solution;
} flow_program;

static void flow_program_clear(flow_program *flows) {
    h2p_free_at(&flows->periods);
    h2p_program_clear(&flows->program);
    h2p_program_solution_clear(&flows->solution);
}

h2p_problem h2p_period_problem(const h2p_scenario *scenario, h2p_model_kind kind,
                               const h2p_rollout_period *period) {
    h2p_scenario then = *scenario;
    then.vehicles = period->vehicles;
    return h2p_problem_make(&then, kind, period->share);
}

static double selling(const double *stations, h2p_fuel fuel) {
    return stations[H2P_HYBRID] + stations[h2p_type_selling_only(fuel)];
}

static bool is_used(const period_part *part, h2p_fuel fuel) {
    return part->model.cost_per_mean_km[fuel] > 0;
}

static void choose_units(flow_program *flows) {
    const h2p_formula_problem *problem = flows->problem;
    for (size_t t = 0; t < problem->adoption->count; t++) {
        period_part *part = &flows->periods[t];
        const h2p_rollout_period *period = &problem->adoption->periods[t];
        part->model = h2p_period_problem(problem->scenario, problem->kind, period);
        part->discount = h2p_period_discount(period, problem->adoption->periods[0].year,
                                             problem->scenario->discount_rate);
        h2p_solution alone = h2p_solve(&part->model);
        double stations = h2p_solution_stations(&alone);
        flows->station_unit = fmax(flows->station_unit, stations);
        flows->cost_unit =
            fmax(flows->cost_unit, part->discount.yearly * alone.operating_cost / stations);
    }
    flows->station_unit /= h2p_formula_tuning.scaled_stations;
    flows->cost_unit /= h2p_formula_tuning.scaled_cost;
}

static size_t add_flow(flow_program *flows, const period_part *part, h2p_site_state from,
                       h2p_site_state to) {
    double once = flows->changes.cost[from][to];
    if (isinf(once) || (from == H2P_SITE_EMPTY && to == H2P_SITE_EMPTY)) {
        return NO_COLUMN;
    }
    double yearly = to == H2P_SITE_EMPTY ? 0 : part->model.station_cost[h2p_type_of_state(to)];
    double cost = (part->discount.once * once + part->discount.yearly * yearly) / flows->cost_unit;
    cost += from == to ? 0 : h2p_formula_tuning.cost_of_any_change * part->discount.once;
    h2p_program *program = &flows->program;
    size_t column = h2p_program_add_column(program, (h2p_column){.cost = cost, .upper = INFINITY});
    h2p_program_put(program, part->budget_row, column, once / flows->cost_unit);
    h2p_program_put(program, part->hydrogen_row, column, h2p_state_sells(to, H2P_HYDROGEN_FUEL));
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        h2p_program_put(program, part->selling_rows[fuel], column, h2p_state_sells(to, fuel));
    }
    return column;
}

/* As many stations leave a state as were in it. Empty sites are without number. */
static void add_balance(flow_program *flows, size_t t, h2p_site_state state) {
    double today = flows->problem->today[h2p_type_of_state(state)] / flows->station_unit;
    size_t row = h2p_program_add_row(&flows->program, t == 0 ? today : 0, t == 0 ? today : 0);
    for (size_t other = 0; other < H2P_SITE_STATES; other++) {
        size_t leaving = flows->periods[t].flows[state][other];
        size_t arrived = t > 0 ? flows->periods[t - 1].flows[other][state] : NO_COLUMN;
        if (leaving != NO_COLUMN) {
            h2p_program_put(&flows->program, row, leaving, 1);
        }
        if (arrived != NO_COLUMN) {
            h2p_program_put(&flows->program, row, arrived, -1);
        }
    }
}

/* Its rules do not bind yet, and its chords have no width. */
static void add_period(flow_program *flows, size_t t) {
    h2p_program *program = &flows->program;
    period_part *part = &flows->periods[t];
    part->budget_row = h2p_program_add_row(program, -INFINITY, INFINITY);
    part->hydrogen_row = h2p_program_add_row(program, -INFINITY, INFINITY);
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        part->selling_rows[fuel] = h2p_program_add_row(program, -INFINITY, INFINITY);
        part->first_chords[fuel] = program->column_count;
        for (size_t k = 0; k < CHORDS; k++) {
            size_t chord = h2p_program_add_column(program, (h2p_column){0});
            h2p_program_put(program, part->selling_rows[fuel], chord, -1);
        }
    }
    for (size_t from = 0; from < H2P_SITE_STATES; from++) {
        for (size_t to = 0; to < H2P_SITE_STATES; to++) {
            part->flows[from][to] = add_flow(flows, part, (h2p_site_state)from, (h2p_site_state)to);
        }
    }
    for (h2p_station_type type = 0; type < H2P_STATION_TYPES; type++) {
        add_balance(flows, t, h2p_state_of_type(type));
    }
}

/* Binds the rules of the first `ruled` periods, with a whole station for each fuel in use. */
static h2p_status solve_with_rules(flow_program *flows, size_t ruled) {
    const h2p_formula_problem *problem = flows->problem;
    h2p_row *rows = flows->program.rows;
    for (size_t t = 0; t < problem->adoption->count; t++) {
        const period_part *part = &flows->periods[t];
        const h2p_rollout_period *period = &problem->adoption->periods[t];
        double wanted = t < ruled ? (double)period->min_hydrogen_sites : 0;
        rows[part->budget_row].upper =
            t < ruled ? period->budget / (flows->cost_unit * flows->station_unit) : INFINITY;
        rows[part->hydrogen_row].lower =
            (wanted - selling(problem->kept, H2P_HYDROGEN_FUEL)) / flows->station_unit;
        for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
            rows[part->selling_rows[fuel]].lower =
                ((t < ruled && is_used(part, fuel)) - selling(problem->kept, fuel)) /
                flows->station_unit;
        }
    }
    return h2p_solve_linear(&flows->program, 0, &flows->solution);
}

static h2p_status refuse_first_failure(flow_program *flows, h2p_error *error) {
    size_t ruled = 0;
    do {
        H2P_TRY(solve_with_rules(flows, ++ruled));
    } while (ruled < flows->problem->adoption->count &&
             flows->solution.outcome != H2P_PROGRAM_INFEASIBLE);
    const h2p_rollout_period *period = &flows->problem->adoption->periods[ruled - 1];
    if (period->min_hydrogen_sites > 0) {
        return H2P_REFUSE(error,
                          "No plan works in %d: the budgets up to that year cannot pay for the "
                          "min_hydrogen_sites of %zu and a station for each fuel in use. Raise a "
                          "budget, or lower min_hydrogen_sites.",
                          period->year, period->min_hydrogen_sites);
    }
    return H2P_REFUSE(error,
                      "No plan works in %d: the budgets up to that year cannot pay for a station "
                      "for each fuel in use. Raise a budget, or let the share change later.",
                      period->year);
}

static h2p_formula_period read_period(const flow_program *flows, const period_part *part) {
    h2p_formula_period period = {0};
    for (size_t from = 0; from < H2P_SITE_STATES; from++) {
        for (size_t to = 0; to < H2P_SITE_STATES; to++) {
            size_t column = part->flows[from][to];
            double scaled = column == NO_COLUMN ? 0 : flows->solution.values[column];
            if (scaled < h2p_formula_tuning.least_flow) {
                continue;
            }
            double count = scaled * flows->station_unit;
            if (to != H2P_SITE_EMPTY) {
                period.year.stations[h2p_type_of_state((h2p_site_state)to)] += count;
            }
            period.change_cost += count * flows->changes.cost[from][to];
            period.built += from == H2P_SITE_EMPTY ? count : 0;
            period.closed += to == H2P_SITE_EMPTY ? count : 0;
            period.converted +=
                from != to && from != H2P_SITE_EMPTY && to != H2P_SITE_EMPTY ? count : 0;
        }
    }
    for (h2p_station_type type = 0; type < H2P_STATION_TYPES; type++) {
        period.year.stations[type] += flows->problem->kept[type];
    }
    period.year = h2p_cost_of_real(&part->model, period.year.stations);
    return period;
}

static void read_plan(const flow_program *flows, h2p_formula_plan *plan) {
    plan->present_cost = 0;
    for (size_t t = 0; t < flows->problem->adoption->count; t++) {
        const period_part *part = &flows->periods[t];
        plan->periods[t] = read_period(flows, part);
        plan->present_cost += part->discount.once * plan->periods[t].change_cost +
                              part->discount.yearly * plan->periods[t].year.total_cost;
    }
}

static void draw_chords(flow_program *flows, const period_part *part, h2p_fuel fuel, double centre,
                        double step) {
    double travel = part->discount.yearly * h2p_lone_station_travel_cost(&part->model, fuel);
    double low = centre * exp(-H2P_CHORDS_A_SIDE * step);
    double changing = (low - selling(flows->problem->kept, fuel)) / flows->station_unit;
    flows->program.rows[part->selling_rows[fuel]] = (h2p_row){changing, changing};
    for (size_t k = 0; k < CHORDS; k++) {
        double high = low * exp(step);
        /* The slope of travel / √n, in a form that does not cancel. */
        double slope = -travel / (sqrt(low * high) * (sqrt(low) + sqrt(high)));
        flows->program.columns[part->first_chords[fuel] + k] = (h2p_column){
            .cost = slope / flows->cost_unit, .upper = (high - low) / flows->station_unit};
        low = high;
    }
}

/* Takes the best plan among the chords, if it is better. `farthest` is how many chords away the
   count that moved most has gone. */
static h2p_status improve(flow_program *flows, double step, h2p_formula_plan *plan,
                          double *farthest) {
    size_t count = flows->problem->adoption->count;
    for (size_t i = 0; i < count * H2P_FUELS; i++) {
        size_t t = i / H2P_FUELS;
        h2p_fuel fuel = i % H2P_FUELS;
        if (is_used(&flows->periods[t], fuel)) {
            draw_chords(flows, &flows->periods[t], fuel,
                        selling(plan->periods[t].year.stations, fuel), step);
        }
    }
    H2P_TRY(h2p_solve_linear(&flows->program, 0, &flows->solution));
    *farthest = 0;
    if (flows->solution.outcome != H2P_PROGRAM_OPTIMAL) {
        *farthest = NAN;
        return H2P_OK;
    }
    h2p_formula_plan next = {0};
    read_plan(flows, &next);
    for (size_t i = 0; i < count * H2P_FUELS && next.present_cost < plan->present_cost; i++) {
        size_t t = i / H2P_FUELS;
        h2p_fuel fuel = i % H2P_FUELS;
        if (is_used(&flows->periods[t], fuel)) {
            double ratio = selling(next.periods[t].year.stations, fuel) /
                           selling(plan->periods[t].year.stations, fuel);
            *farthest = fmax(*farthest, fabs(log(ratio)) / step);
        }
    }
    if (isfinite(next.present_cost)) {
        *plan = next;
    }
    return H2P_OK;
}

static h2p_status refuse_range(h2p_error *error) {
    return H2P_REFUSE(error, "The roll-out cannot be solved, because its numbers differ too much "
                             "in size. Check the units of vehicles, area_km2, the budgets and the "
                             "costs.");
}

h2p_status h2p_solve_formula(const h2p_formula_problem *problem, h2p_formula_plan *plan,
                             h2p_error *error) {
    H2P_AUTO(flow_program_clear)
    flow_program flows = {.problem = problem,
                          .changes = h2p_cheapest_changes(&problem->scenario->change_costs,
                                                          h2p_model_has_hybrids(problem->kind)),
                          .periods = H2P_NEW(period_part, problem->adoption->count)};
    H2P_NEED(flows.periods);
    choose_units(&flows);
    for (size_t t = 0; t < problem->adoption->count; t++) {
        add_period(&flows, t);
    }
    H2P_NEED(!flows.program.is_out_of_memory);
    H2P_TRY(solve_with_rules(&flows, problem->adoption->count));
    if (flows.solution.outcome != H2P_PROGRAM_OPTIMAL) {
        return flows.solution.outcome == H2P_PROGRAM_INFEASIBLE
                   ? refuse_first_failure(&flows, error)
                   : refuse_range(error);
    }
    read_plan(&flows, plan);
    double step = h2p_formula_tuning.first_step;
    while (step > h2p_formula_tuning.last_step) {
        double farthest = 0;
        H2P_TRY(isfinite(plan->present_cost) ? improve(&flows, step, plan, &farthest)
                                             : refuse_range(error));
        if (isnan(farthest)) {
            return step < h2p_formula_tuning.sufficient_step ? H2P_OK : refuse_range(error);
        }
        step /= farthest < H2P_CHORDS_A_SIDE - 0.5 ? h2p_formula_tuning.narrowing : 1;
    }
    return H2P_OK;
}
