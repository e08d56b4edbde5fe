/* The periods of the transition: runs of shares whose optimum has the same kinds of station. */
#ifndef H2P_MODEL_PERIODS_H
#define H2P_MODEL_PERIODS_H

#include "model/model.h"

/* Such as "gas and hybrid" or "all hybrid, at the floor". */
typedef struct {
    char name[48];
} h2p_period;

h2p_period h2p_period_at(const h2p_scenario *scenario, h2p_model_kind kind, double share);

enum { H2P_MOST_PERIOD_CHANGES = 16 };

typedef struct {
    size_t count;
    struct h2p_period_change {
        double share;
        h2p_period from;
        h2p_period to;
    } items[H2P_MOST_PERIOD_CHANGES];
} h2p_period_changes;

/* Every change strictly between shares 0 and 1, in order. */
h2p_period_changes h2p_find_period_changes(const h2p_scenario *scenario, h2p_model_kind kind);

#endif
