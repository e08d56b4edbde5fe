/* The optimum in whole numbers. In the running sums gas, gas + hybrid and gas + hybrid + hydrogen,
   every cost and constraint is a convex function of one sum or of a difference of two. Such a cost
   is L♮-convex (Murota, Discrete Convex Analysis): counts are optimal if adding or taking 1 from no
   subset of the sums improves them. Halving the stride gets there in logarithmic time. */
#include "base/memory.h"
#include "model/model.h"

#define MOST_STATIONS 1e12

/* Counts are doubles, which hold whole numbers of this size exactly. */
typedef struct {
    const h2p_problem *problem;
    double least[H2P_STATION_TYPES];
    double most_hybrids;
    double least_total;
    double most_total;
    double counts[H2P_STATION_TYPES];
} whole_search;

/* The seven subsets, as changes to gas, hybrid and hydrogen. */
static const double moves[][H2P_STATION_TYPES] = {{1, 0, 0},  {0, 0, 1},  {0, 1, 0}, {1, -1, 0},
                                                  {0, 1, -1}, {1, 0, -1}, {1, -1, 1}};

static double total_of(const double *counts) {
    return counts[H2P_GAS] + counts[H2P_HYBRID] + counts[H2P_HYDROGEN];
}

static double selling(const double *counts, h2p_fuel fuel) {
    return counts[H2P_HYBRID] + counts[h2p_type_selling_only(fuel)];
}

/* What `move` × `stride` saves, or 0. It is summed from differences, since at millions of stations
   two whole costs agree in nearly every digit. */
static double saving_of(const whole_search *search, const double *move, double stride) {
    double next[H2P_STATION_TYPES];
    double change = 0;
    double magnitude = 0;
    for (h2p_station_type type = 0; type < H2P_STATION_TYPES; type++) {
        next[type] = search->counts[type] + move[type] * stride;
        if (next[type] < search->least[type]) {
            return 0;
        }
        change += search->problem->station_cost[type] * move[type] * stride;
        magnitude += search->problem->station_cost[type] * fabs(move[type] * stride);
    }
    if (next[H2P_HYBRID] > search->most_hybrids || total_of(next) < search->least_total ||
        total_of(next) > search->most_total) {
        return 0;
    }
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        double travel = h2p_lone_station_travel_cost(search->problem, fuel);
        double from = selling(search->counts, fuel);
        double to = selling(next, fuel);
        if (travel > 0 && to == 0) {
            return 0;
        }
        if (travel > 0) {
            double term = travel * (from - to) / (sqrt(from * to) * (sqrt(from) + sqrt(to)));
            change += term;
            magnitude += fabs(term);
        }
    }
    return -change > 1e-15 * magnitude ? -change : 0;
}

static bool take_best_move(whole_search *search, double stride) {
    double best_saving = 0;
    double best_stride = 0;
    const double *best_move = moves[0];
    for (size_t i = 0; i < 2 * H2P_COUNT_OF(moves); i++) {
        double signed_stride = i % 2 ? -stride : stride;
        double saving = saving_of(search, moves[i / 2], signed_stride);
        if (saving > best_saving) {
            best_saving = saving;
            best_stride = signed_stride;
            best_move = moves[i / 2];
        }
    }
    for (h2p_station_type type = 0; type < H2P_STATION_TYPES; type++) {
        search->counts[type] += best_move[type] * best_stride;
    }
    return best_saving > 0;
}

/* The fewest stations that hold `at_least` and sell every fuel in use. */
static whole_search fewest_stations(const h2p_problem *problem, h2p_counts at_least) {
    whole_search search = {.problem = problem,
                           .least_total = ceil(problem->min_stations),
                           .most_total = floor(problem->max_stations)};
    for (h2p_station_type type = 0; type < H2P_STATION_TYPES; type++) {
        search.counts[type] = search.least[type] = (double)at_least.of[type];
    }
    bool has_hybrids = h2p_model_has_hybrids(problem->kind);
    search.most_hybrids = has_hybrids ? HUGE_VAL : search.least[H2P_HYBRID];
    for (h2p_fuel fuel = 0; fuel < H2P_FUELS; fuel++) {
        if (problem->cost_per_mean_km[fuel] > 0 && selling(search.counts, fuel) == 0) {
            search.counts[h2p_type_selling_only(fuel)] = 1;
        }
    }
    return search;
}

h2p_status h2p_solve_whole(const h2p_problem *problem, h2p_counts at_least, h2p_counts *counts,
                           h2p_error *error) {
    h2p_solution real = h2p_solve(problem);
    double real_total = h2p_solution_stations(&real);
    if (!(real_total <= MOST_STATIONS)) {
        return H2P_REFUSE(error,
                          "The scenario calls for %.3g stations, and at most %g can be counted. "
                          "Check the units of vehicles, area_km2, min_stations and the costs.",
                          real_total, MOST_STATIONS);
    }
    whole_search search = fewest_stations(problem, at_least);
    double needed = total_of(search.counts);
    if (needed > search.most_total && problem->cap_is_given) {
        return H2P_REFUSE(error,
                          "max_stations is %g, but at share %g it takes %.0f stations to %ssell "
                          "each fuel in use. Raise max_stations, or leave out separate-capped "
                          "with --model.",
                          problem->max_stations, problem->share, needed,
                          h2p_counts_total(at_least) ? "hold those that are kept and " : "");
    }
    search.most_total = fmax(search.most_total, needed);
    search.counts[problem->share < 1 ? H2P_GAS : H2P_HYDROGEN] +=
        fmax(0, search.least_total - needed);

    for (int power = ilogb(real_total + 1); power >= 0; power--) {
        while (take_best_move(&search, ldexp(1, power))) {
        }
    }
    for (h2p_station_type type = 0; type < H2P_STATION_TYPES; type++) {
        counts->of[type] = (size_t)search.counts[type];
    }
    return H2P_OK;
}
