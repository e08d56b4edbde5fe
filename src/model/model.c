#include "model/model.h"

/* A problem's travel costs, as in h2p_lone_station_travel_cost, and its station costs. */
typedef struct {
    double gas_travel;
    double hydrogen_travel;
    double gas;
    double hybrid;
    double hydrogen;
} cost_terms;

const char *h2p_model_name(h2p_model_kind kind) {
    static const char *const names[] = {"separate", "separate-capped", "hybrid", "hybrid-floored"};
    return names[kind];
}

static h2p_problem unlimited_problem(const h2p_scenario *scenario, h2p_model_kind kind,
                                     double share) {
    h2p_problem problem = {
        .kind = kind, .share = share, .area_km2 = scenario->area_km2, .max_stations = HUGE_VAL};
    for (h2p_station_type type = 0; type < H2P_STATION_TYPES; type++) {
        problem.station_cost[type] = scenario->station_cost[type];
    }
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        double vehicles = scenario->vehicles * (fuel == H2P_HYDROGEN_FUEL ? share : 1 - share);
        double legs = 2 * scenario->refuels_per_year[fuel] * vehicles;
        problem.cost_per_mean_km[fuel] = legs * scenario->detour * scenario->cost_per_km;
        problem.kappa[fuel] = scenario->kappa;
    }
    return problem;
}

static double unlimited_stations(const h2p_scenario *scenario, h2p_model_kind kind, double share) {
    h2p_problem problem = unlimited_problem(scenario, kind, share);
    h2p_solution solution = h2p_solve(&problem);
    return h2p_solution_stations(&solution);
}

h2p_problem h2p_problem_make(const h2p_scenario *scenario, h2p_model_kind kind, double share) {
    h2p_problem problem = unlimited_problem(scenario, kind, share);
    double before = unlimited_stations(scenario, kind, 0);
    double after = unlimited_stations(scenario, kind, 1);
    if (kind == H2P_MODEL_SEPARATE_CAPPED) {
        problem.cap_is_given = !isnan(scenario->max_stations);
        problem.max_stations = problem.cap_is_given ? scenario->max_stations : fmax(before, after);
    }
    if (kind == H2P_MODEL_HYBRID_FLOORED) {
        problem.min_stations =
            isnan(scenario->min_stations) ? fmin(before, after) : scenario->min_stations;
    }
    return problem;
}

double h2p_lone_station_travel_cost(const h2p_problem *problem, h2p_fuel fuel) {
    return problem->cost_per_mean_km[fuel] * problem->kappa[fuel] * sqrt(problem->area_km2);
}

static h2p_solution costed(const h2p_problem *problem, h2p_solution solution) {
    for (h2p_station_type type = 0; type < H2P_STATION_TYPES; type++) {
        solution.operating_cost += problem->station_cost[type] * solution.stations[type];
    }
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        solution.distance_km[fuel] = NAN;
        if (problem->cost_per_mean_km[fuel] > 0) {
            double selling =
                solution.stations[H2P_HYBRID] + solution.stations[h2p_type_selling_only(fuel)];
            solution.distance_km[fuel] = problem->kappa[fuel] * sqrt(problem->area_km2 / selling);
            solution.travel_cost += problem->cost_per_mean_km[fuel] * solution.distance_km[fuel];
        }
    }
    solution.total_cost = solution.operating_cost + solution.travel_cost;
    return solution;
}

static h2p_solution mix(double gas, double hybrid, double hydrogen) {
    return (h2p_solution){.stations = {gas, hybrid, hydrogen}};
}

h2p_solution h2p_cost_of(const h2p_problem *problem, h2p_counts counts) {
    return costed(problem, mix((double)counts.of[H2P_GAS], (double)counts.of[H2P_HYBRID],
                               (double)counts.of[H2P_HYDROGEN]));
}

h2p_solution h2p_cost_of_real(const h2p_problem *problem,
                              const double stations[H2P_STATION_TYPES]) {
    return costed(problem, mix(stations[H2P_GAS], stations[H2P_HYBRID], stations[H2P_HYDROGEN]));
}

/* The n that minimises travel / √n + price × n. Infinite where more is always better. */
static double best_count(double travel, double price) {
    if (price <= 0) {
        return travel == 0 && price == 0 ? 0 : HUGE_VAL;
    }
    double root = cbrt(travel / (2 * price));
    return root * root;
}

/* Sections 3.3 and 4.3. A fuel is added to the other's stations at the difference in price. */
static h2p_solution best_unlimited(cost_terms cost, bool has_hybrids) {
    double gas = best_count(cost.gas_travel, cost.gas);
    double hydrogen = best_count(cost.hydrogen_travel, cost.hydrogen);
    if (!has_hybrids || cost.hybrid >= cost.gas + cost.hydrogen) {
        return mix(gas, 0, hydrogen);
    }
    double added_hydrogen = best_count(cost.hydrogen_travel, cost.hybrid - cost.gas);
    if (added_hydrogen < gas) {
        return mix(gas - added_hydrogen, added_hydrogen, 0);
    }
    double added_gas = best_count(cost.gas_travel, cost.hybrid - cost.hydrogen);
    if (added_gas < hydrogen) {
        return mix(0, added_gas, hydrogen - added_gas);
    }
    return mix(0, best_count(cost.gas_travel + cost.hydrogen_travel, cost.hybrid), 0);
}

static double marginal_cost(double travel, double price, double count) {
    return price - travel / (2 * count * sqrt(count));
}

/* Equation 3.12. The smaller count is the one solved for, so that it keeps its precision. */
static double smaller_part(double travel, double price, double other_travel, double other_price,
                           double total) {
    if (travel == 0) {
        return total - fmin(total, best_count(other_travel, other_price - price));
    }
    double low = 0;
    double high = total / 2;
    for (double middle = high / 2; middle > low && middle < high;) {
        if (marginal_cost(travel, price, middle) <
            marginal_cost(other_travel, other_price, total - middle)) {
            low = middle;
        } else {
            high = middle;
        }
        middle = (low + high) / 2;
    }
    return high;
}

static h2p_solution best_split(cost_terms cost, double total) {
    if (marginal_cost(cost.gas_travel, cost.gas, total / 2) >
        marginal_cost(cost.hydrogen_travel, cost.hydrogen, total / 2)) {
        double gas =
            smaller_part(cost.gas_travel, cost.gas, cost.hydrogen_travel, cost.hydrogen, total);
        return mix(gas, 0, total - gas);
    }
    double hydrogen =
        smaller_part(cost.hydrogen_travel, cost.hydrogen, cost.gas_travel, cost.gas, total);
    return mix(total - hydrogen, 0, hydrogen);
}

/* Sections 3.4 and 4.4. With the total fixed, each fuel's count is found alone, unless the two then
   leave stations empty: a case that the paper's own floor never reaches. */
static h2p_solution best_with_total(cost_terms cost, bool has_hybrids, double total) {
    double gas = fmin(total, best_count(cost.gas_travel, cost.hybrid - cost.hydrogen));
    double hydrogen = fmin(total, best_count(cost.hydrogen_travel, cost.hybrid - cost.gas));
    double hybrid = fmin(gas, hydrogen) - (total - fmax(gas, hydrogen));
    if (!has_hybrids || hybrid <= 0) {
        return best_split(cost, total);
    }
    return mix(total - hydrogen, hybrid, total - gas);
}

h2p_solution h2p_solve(const h2p_problem *problem) {
    const double *price = problem->station_cost;
    cost_terms cost = {h2p_lone_station_travel_cost(problem, H2P_GAS_FUEL),
                       h2p_lone_station_travel_cost(problem, H2P_HYDROGEN_FUEL), price[H2P_GAS],
                       price[H2P_HYBRID], price[H2P_HYDROGEN]};
    bool has_hybrids = h2p_model_has_hybrids(problem->kind);
    h2p_solution best = best_unlimited(cost, has_hybrids);

    /* The cost is convex, so a limit that the free optimum breaks is met exactly. */
    double total = h2p_solution_stations(&best);
    double allowed = fmax(problem->min_stations, fmin(total, problem->max_stations));
    if (allowed != total) {
        best = best_with_total(cost, has_hybrids, allowed);
        best.is_at_limit = true;
    }
    return costed(problem, best);
}
