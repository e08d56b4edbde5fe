/* Covering everyone, however many they are. The search works on a few witnesses, and asks the whole
   demand about each choice that covers them; whoever is too far away becomes a witness too. So a
   choice that passes is good for all, and a bound for the witnesses holds for all. */
#ifndef H2P_SOLVE_COVER_WITNESSES_H
#define H2P_SOLVE_COVER_WITNESSES_H

#include "base/random.h"
#include "problem/goal.h"
#include "solve/cover/cover.h"

typedef struct h2p_witnesses h2p_witnesses;

/* Sets `greatest` to the longest trip of all the demand, which is infinite if some has no station.
   If that is over `limit`, it adds some of the demand that is, and the work done to `work`. */
typedef h2p_status h2p_whole_check(void *context, const uint8_t *is_open, double limit,
                                   h2p_witnesses *witnesses, double *greatest, h2p_error *error);

struct h2p_witnesses {
    h2p_whole_check *check;
    void *context;
    const bool *is_kept;
    h2p_effort effort;
    h2p_workers workers;
    h2p_random random;

    h2p_cost_table costs; /* never indexed; its `site_count` is set from the start */
    size_t capacity;
    double *raised; /* by witness: how many times its own weight the search has given it */
    size_t raised_capacity;
    double reach; /* no later question is about a longer trip than this */
    size_t work;
};

/* `offers` holds every site within the reach, in any order, and is sorted in place. */
h2p_status h2p_witnesses_add(h2p_witnesses *witnesses, h2p_offer *offers, uint32_t count);
void h2p_witnesses_clear(h2p_witnesses *witnesses);

h2p_status h2p_witnesses_cover(h2p_witnesses *witnesses, double limit, h2p_cover *cover);

/* The check for demand that is all in one h2p_cost_table, which is the context. */
h2p_whole_check h2p_check_table;

#endif
