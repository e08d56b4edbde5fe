/* The roll-out solver's tuning constants. tests/bench/rollout.py measures what they do. */
#ifndef H2P_SOLVE_ROLLOUT_TUNING_H
#define H2P_SOLVE_ROLLOUT_TUNING_H

/* Tolerances, as shares of the figure that they apply to. */
#define ROLLOUT_PROOF_GAP 1e-9        /* a plan this close to the bound counts as the best */
#define ROLLOUT_LEAST_SAVING 1e-11    /* a move that saves less is rounding */
#define ROLLOUT_BUDGET_ROUNDING 1e-12 /* so that three changes of 0.1 fit a budget of 0.3 */

/* Work is counted in steps of the inner loops, about a nanosecond each, and never by the clock. */
#define ROLLOUT_WORK_BY_EFFORT                                                                     \
    { 1.5e9, 1e10, 6e10 }            /* the most for one plan */
#define ROLLOUT_WORK_FOR_THREADS 2e6 /* a smaller evaluation does not pay for starting threads */

/* Local search. Fines are in units of the dearest change. */
enum {
    ROLLOUT_PARTNERS = 8,     /* rivals, and sites held back, that each site is paired with */
    ROLLOUT_MOST_SWEEPS = 500 /* a guard: a descent takes a few dozen */
};
#define ROLLOUT_FIRST_FINE 0.02
#define ROLLOUT_FINE_GROWTH 1.5
#define ROLLOUT_PROHIBITIVE_FINE 100 /* times the plan's whole cost */
#define ROLLOUT_LEAST_EXCESS 0.05    /* added to any overspending, so that a little counts too */

/* Prices. */
#define ROLLOUT_FIRST_MARGIN 0.3    /* of the way from a client's first choice to its second */
#define ROLLOUT_QUOTA_SCALE 1       /* how fast quotas' prices move, against clients' */
#define ROLLOUT_LEAST_ROUNDING 1e-4 /* a budget nearer a whole number of changes is not rounded */

/* The volume algorithm. */
#define ROLLOUT_PATIENCE 15 /* steps without a rise before the stride shortens */
#define ROLLOUT_FIRST_STRIDE 0.1
#define ROLLOUT_BRANCH_STRIDE 0.3
#define ROLLOUT_LONGEST_STRIDE 2.0
#define ROLLOUT_STRIDE_GROWTH 1.1
#define ROLLOUT_STRIDE_DECAY 0.66
#define ROLLOUT_FIRST_BLEND 0.1
#define ROLLOUT_LAST_BLEND 0.01
#define ROLLOUT_BLEND_DECAY 0.85
#define ROLLOUT_BLEND_RANGE 0.1 /* the least blend, as a share of the most */
#define ROLLOUT_OVERSHOOT 1e-6  /* aiming past the cutoff reaches it in a finite number of steps */

/* The search. A round is some steps of the ascent, after which states are ruled out. */
#define ROLLOUT_ROOT_STEPS 100
#define ROLLOUT_BRANCH_STEPS 40
#define ROLLOUT_ROOT_PROGRESS 0.01  /* a round that closes less of the gap has stalled */
#define ROLLOUT_BRANCH_PROGRESS 0.2 /* the same, within a branch */
#define ROLLOUT_ROOT_STALLS 3       /* stalled rounds in a row before branching starts */
#define ROLLOUT_RAW_PICKS                                                                          \
    0.3 /* of local searches start from the last picks, not from their mean                        \
         */
#define ROLLOUT_COUNT_SPLIT 1.0     /* how much a split by count is favoured over one by site */
#define ROLLOUT_MOVES_SHARE 0.3     /* of the work, for local search */
#define ROLLOUT_COUNT_ROW_SCALE 1e3 /* of the rows in the integer program for counts */
enum {
    ROLLOUT_DEEPEST_BRANCH = 150,
    ROLLOUT_COUNT_NODES = 20000 /* of Cbc's search for counts that meet the rules */
};

#endif
