/* Branch and bound with Cbc, for problems of cover that are small once they are reduced. */
#ifndef H2P_SOLVE_COVER_EXACT_H
#define H2P_SOLVE_COVER_EXACT_H

#include "solve/cover/prices.h"
#include "solve/cover/tuning.h"

/* Looks for a choice whose value is below `cutoff`. With a `count` the value is the weight that so
   many stations miss; with 0 it is the number of stations that cover every client. */
typedef struct {
    const h2p_cover *cover;
    size_t count;
    double cutoff;
    const h2p_cover_bound *priced; /* a bound for the same question, which rules out sites */
    h2p_cover_budget budget;
} h2p_exact_question;

typedef struct {
    bool has_choice; /* it may have fewer stations than `count` */
    double bound;    /* on choices below the cutoff: infinite if there is none */
} h2p_exact_answer;

/* Writes `is_open` only if it finds a choice. A problem beyond the budget keeps its priced bound.
 */
h2p_status h2p_cover_exactly(const h2p_exact_question *question, uint8_t *is_open,
                             h2p_exact_answer *answer);

#endif
