/* Local search: give one site, or two together, the best history that the others leave them. */
#ifndef H2P_SOLVE_ROLLOUT_MOVES_H
#define H2P_SOLVE_ROLLOUT_MOVES_H

#include "solve/rollout/draft.h"

typedef struct {
    h2p_draft draft;
    h2p_overlaps overlaps;
    double *wishes;    /* by site: what its best history would save if there were no rules */
    double fine;       /* for breaking a rule by one site, or by the cost of the dearest change */
    bool is_repairing; /* no single move may then break a rule further */
} h2p_mover;

h2p_status h2p_mover_make(h2p_mover *mover, const h2p_horizon *horizon);
void h2p_mover_clear(h2p_mover *mover);

/* Brings the draft within the rules, then moves until no move saves anything. Returns false if it
   found no way to meet the rules. A draft that meets them already never gets dearer.
   A local repair only undoes what breaks the rules. The other kind first lets every site bid for
   the budgets, which upsets the whole plan. */
bool h2p_improve_draft(h2p_mover *mover, bool repairs_locally);

#endif
