#include "problem/goal.h"

#include <math.h>

const char *h2p_goal_kind_name(h2p_goal_kind kind) {
    static const char *const names[H2P_GOAL_KINDS] = {"mean", "cover", "max", "cost"};
    return names[kind];
}

double h2p_goal_gap(h2p_goal_result result) {
    double apart = fabs(result.value - result.bound);
    return apart == 0 ? 0 : apart / fmax(result.value, result.bound);
}
