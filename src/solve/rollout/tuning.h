/* The roll-out solver's tuning constants. `scripts/bench rollout` measures what they do. */
#ifndef H2P_SOLVE_ROLLOUT_TUNING_H
#define H2P_SOLVE_ROLLOUT_TUNING_H

/* Tolerances, as shares of the figure that they apply to. */
#define ROLLOUT_PROOF_GAP 1e-9        /* a plan this close to the bound counts as the best */
#define ROLLOUT_LEAST_SAVING 1e-11    /* a move that saves less is rounding */
#define ROLLOUT_BUDGET_ROUNDING 1e-12 /* so that three changes of 0.1 fit a budget of 0.3 */

/* Work is counted in steps of the inner loops, a nanosecond or two each, never by the clock. */
#define ROLLOUT_WORK_BY_EFFORT                                                                     \
    { 1.5e9, 1e10, 6e10 }       /* the most for one plan */
#define ROLLOUT_PROOF_SHARE 0.4 /* of that work, after which a fair gap ends the search */
#define ROLLOUT_FAIR_GAP_BY_EFFORT                                                                 \
    { 2e-3, 5e-4, 0 }
#define ROLLOUT_WORK_FOR_THREADS 2e6 /* a smaller evaluation does not pay for starting threads */

/* The integer program for counts that meet the rules. */
#define ROLLOUT_COUNT_NODES 20000   /* of Cbc's search */
#define ROLLOUT_COUNT_ROW_SCALE 1e3 /* makes Cbc's tolerance on a budget that much finer */

/* Local search. Fines are in units of the dearest change. */
enum { ROLLOUT_PARTNERS = 8 };  /* rivals, and sites held back, that each site is paired with */
#define ROLLOUT_MOST_SWEEPS 500 /* a guard: a descent takes a few dozen */
#define ROLLOUT_FIRST_FINE 0.02
#define ROLLOUT_FINE_GROWTH 1.5
#define ROLLOUT_PROHIBITIVE_FINE 100 /* times the plan's whole cost */
#define ROLLOUT_LEAST_EXCESS 0.05    /* added to any overspending, so that a little counts too */

/* Starting local search from the relaxation. */
#define ROLLOUT_RAW_PICKS 0.3 /* the share of starts from the last picks, and not their mean */
#define ROLLOUT_THRESHOLD_SPREAD 0.5 /* of the threshold that rounds the mean, around a half */
#define ROLLOUT_LOCAL_REPAIRS 0.6    /* the share of starts that are repaired locally */

/* Kicks. A round has one for each site in use. */
#define ROLLOUT_KICKED_STATIONS                                                                    \
    5 /* a neighbourhood holds at least 2, and at most 1 more than this */
#define ROLLOUT_GUIDED_KICKS 0.5 /* the share that follow the relaxation; the rest shuffle */
#define ROLLOUT_LOWEST_KICK_THRESHOLD 0.02 /* for rounding the relaxation's mean */
#define ROLLOUT_KICK_THRESHOLD_SPREAD 0.7
#define ROLLOUT_SHUFFLED_SHARE 0.5  /* of the neighbourhood's stations */
#define ROLLOUT_KICK_PROGRESS 0.005 /* a round that closes less of the gap has stalled */
#define ROLLOUT_KICK_STALLS 2       /* in a row end the kicks; each level of effort adds as many */

/* Prices. */
#define ROLLOUT_FIRST_MARGIN 0.3    /* of the way from a client's first choice to its second */
#define ROLLOUT_QUOTA_SCALE 2.0     /* how fast quotas' prices move, against clients' */
#define ROLLOUT_LEAST_ROUNDING 1e-4 /* a budget nearer a whole number of changes is not rounded */

/* The volume algorithm. */
#define ROLLOUT_PATIENCE 10 /* steps without a rise before the stride and the blend shrink */
#define ROLLOUT_FIRST_STRIDE 0.1
#define ROLLOUT_LONGEST_STRIDE 2.0
#define ROLLOUT_STRIDE_GROWTH 1.1
#define ROLLOUT_STRIDE_DECAY 0.66
#define ROLLOUT_FIRST_BLEND 0.5
#define ROLLOUT_LAST_BLEND 0.01
#define ROLLOUT_BLEND_DECAY 0.85
#define ROLLOUT_BLEND_RANGE 0.1 /* the least blend, as a share of the most */
/* In prices' scales. Where the slopes vanish, an unlimited step would make prices so large that
   their rounding could pass for a rise in the bound. */
#define ROLLOUT_LONGEST_STEP 100.0
#define ROLLOUT_OVERSHOOT 1e-6 /* aiming past the cutoff reaches it in a finite number of steps */

/* Before branching. A round is some steps of the ascent, after which states are ruled out. */
#define ROLLOUT_ROOT_STEPS 100
#define ROLLOUT_ROOT_PROGRESS 0.01    /* a round that closes less of the gap has stalled */
#define ROLLOUT_ROOT_STALLS 2         /* in a row end the climb */
#define ROLLOUT_ROOT_SHARE 0.7        /* of all the work, at most, before the kicks */
#define ROLLOUT_ROOT_MOVES_SHARE 0.25 /* of the work so far, at most, for local search */

/* Branching. */
#define ROLLOUT_BRANCH_STEPS 60
#define ROLLOUT_BRANCH_STRIDE 0.2
#define ROLLOUT_BRANCH_BLEND 0.2
#define ROLLOUT_BRANCH_PROGRESS 0.2   /* a round that closes less of a branch's gap is its last */
#define ROLLOUT_TREE_MOVES_SHARE 0.15 /* of the tree's work, for local search */
#define ROLLOUT_GAIN_PER_INCOME 0.02  /* the gain to expect of a split before any has been tried */
#define ROLLOUT_USUAL_GAIN_WEIGHT 0.3 /* of its market's record, against a split's own */
#define ROLLOUT_LEAST_SHIFT 1e-6      /* ranks splits that the relaxation is sure about */
#define ROLLOUT_LEAST_COUNT_FRACTION 0.1 /* a mean count that is nearer whole is not split */
#define ROLLOUT_TREE_TRIAL 0.15 /* the share of all the work after which the pace is judged */
#define ROLLOUT_TREE_PACE                                                                          \
    0.7 /* the share of the gap that all the work must be on course to close */
/* Of all the work, for the tree of a plan that never converts. It is only for comparison, and its
   relaxation is weak, so a proof would take far longer than the plan that it is compared with. */
#define ROLLOUT_NO_CONVERSION_TREE_SHARE 0.025
#define ROLLOUT_MOST_TREE_BYTES 2e8

#endif
