/* The constants of the roll-out by formula. */
#ifndef H2P_SOLVE_FORMULA_TUNING_H
#define H2P_SOLVE_FORMULA_TUNING_H

static const struct {
    /* A chord spans counts in the ratio exp(step). The step starts wide, narrows by this factor
       whenever the optimum lies among the chords, and ends where rounding would take over. */
    double first_step;
    double narrowing;
    double last_step;
    /* If rounding stops the program below this step, the cost is already right to nine digits. */
    double sufficient_step;
    /* The program's units, chosen to keep far above the solver's absolute tolerances: the paper's
       optimum has this many stations, and running one through the longest period costs this. */
    double scaled_stations;
    double scaled_cost;
    /* Added to each change in those units, so that free changes are not made for nothing. */
    double cost_of_any_change;
    /* A flow below this is rounding. */
    double least_flow;
} h2p_formula_tuning = {.first_step = 1,
                        .narrowing = 4,
                        .last_step = 2e-7,
                        .sufficient_step = 1e-5,
                        .scaled_stations = 1e3,
                        .scaled_cost = 1e4,
                        .cost_of_any_change = 1e-5,
                        .least_flow = 1e-9};

/* Chords on each side of the present count. */
enum { H2P_CHORDS_A_SIDE = 4 };

#endif
