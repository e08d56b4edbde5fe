#include "solve/rollout/tree.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "solve/rollout/tuning.h"

/* Parts a branch by whether a site sells in a market. With `site` equal to the number of sites,
   it parts it by whether more than `sellers` sites do. */
typedef struct {
    size_t market;
    size_t site;
    double sellers;
    double fraction; /* how far the relaxation leans to "more", from 0 to 1 */
    double score;    /* below 0 where nothing is left to split */
} split;

typedef struct {
    h2p_branch branch;
    split next;
} leaf;

/* What earlier splits raised the bound by, and how far they moved the fraction: less, then more. */
typedef struct {
    double gain[2];
    double shift[2];
} split_record;

typedef struct {
    h2p_searcher *searcher;
    leaf *leaves;
    size_t leaf_count;
    size_t leaf_capacity;
    split_record *records; /* by market, then site and one more */
    split_record market_records[H2P_MAX_PERIODS * H2P_FUELS];
    double stuck_bound; /* the lowest of branches that could be neither split nor closed */
    double moves_work;  /* spent on local search since the tree began */
    double first_work;
} branch_tree;

static void clear_tree(branch_tree *tree) {
    for (size_t i = 0; i < tree->leaf_count; i++) {
        h2p_branch_clear(&tree->leaves[i].branch);
    }
    free(tree->leaves);
    free(tree->records);
}

static split_record *record_of(const branch_tree *tree, split at) {
    return &tree->records[at.market * (tree->searcher->horizon->site_count + 1) + at.site];
}

static double shift_of(split at, int is_more) {
    return is_more ? 1 - at.fraction : at.fraction;
}

static void record_gain(split_record *record, split at, int side, double gain) {
    record->gain[side] += gain;
    record->shift[side] += shift_of(at, side);
}

/* The product of the gains to expect on the two sides. An untried split is judged by the others in
   its market, and at first by the income that is at stake. */
static double score_split(const branch_tree *tree, split at, double income) {
    const split_record *own = record_of(tree, at);
    const split_record *market = &tree->market_records[at.market];
    double score = 1;
    for (int side = 0; side < 2; side++) {
        double usual =
            (market->gain[side] + ROLLOUT_GAIN_PER_INCOME * income) / (market->shift[side] + 1);
        double rate = (own->gain[side] + ROLLOUT_USUAL_GAIN_WEIGHT * usual) /
                      (own->shift[side] + ROLLOUT_USUAL_GAIN_WEIGHT);
        score *= rate * (shift_of(at, side) + ROLLOUT_LEAST_SHIFT);
    }
    return fmax(0, score);
}

static void consider_market(const branch_tree *tree, const h2p_branch *branch, size_t market,
                            split *best) {
    const h2p_searcher *searcher = tree->searcher;
    size_t site_count = searcher->horizon->site_count;
    const uint8_t *allowed = branch->allowed + market / H2P_FUELS * site_count;
    const double *selling = searcher->ascent.selling + market * site_count;
    const double *income = searcher->pricing.income + market * site_count;
    uint8_t states = h2p_selling_states(h2p_market_fuel(market));
    double sellers = 0;
    double top_income = 0;
    for (size_t site = 0; site < site_count; site++) {
        sellers += selling[site];
        if ((allowed[site] & states) && (allowed[site] & ~states)) {
            split at = {market, site, .fraction = selling[site]};
            at.score = score_split(tree, at, income[site]);
            *best = at.score > best->score ? at : *best;
            top_income = fmax(top_income, income[site]);
        }
    }
    split at = {market, site_count, floor(sellers), .fraction = sellers - floor(sellers)};
    bool is_new =
        at.sellers < branch->most[2 * market + 1] && -(at.sellers + 1) < branch->most[2 * market];
    if (is_new && top_income > 0 &&
        fmin(at.fraction, 1 - at.fraction) > ROLLOUT_LEAST_COUNT_FRACTION) {
        at.score = score_split(tree, at, top_income);
        *best = at.score > best->score ? at : *best;
    }
}

/* Takes over a branch that has just been climbed, unless it is closed. */
static h2p_status add_leaf(branch_tree *tree, h2p_branch *branch) {
    h2p_searcher *searcher = tree->searcher;
    if (branch->bound >= h2p_searcher_cutoff(searcher)) {
        return H2P_OK;
    }
    split next = {.score = -1};
    for (size_t market = 0; market < searcher->horizon->market_count; market++) {
        consider_market(tree, branch, market, &next);
    }
    if (next.score < 0) {
        /* One plan is left. Its bound is below its cost only if lists are cut or it breaks a rule.
         */
        h2p_draft_load(&searcher->mover.draft, searcher->pricing.plan);
        if (h2p_draft_meets_rules(&searcher->mover.draft)) {
            tree->stuck_bound = fmin(tree->stuck_bound, branch->bound);
            h2p_searcher_start_from(searcher, searcher->pricing.plan);
        }
        return H2P_OK;
    }
    H2P_NEED(H2P_RESERVE(tree->leaves, tree->leaf_capacity, tree->leaf_count + 1));
    tree->leaves[tree->leaf_count++] = (leaf){*branch, next};
    *branch = (h2p_branch){0};
    return H2P_OK;
}

static void narrow(const h2p_horizon *horizon, split at, bool is_more, h2p_branch *branch) {
    if (at.site < horizon->site_count) {
        uint8_t states = h2p_selling_states(h2p_market_fuel(at.market));
        branch->allowed[at.market / H2P_FUELS * horizon->site_count + at.site] &=
            is_more ? states : (uint8_t)~states;
    } else if (is_more) {
        branch->most[2 * at.market] = -(at.sellers + 1);
    } else {
        branch->most[2 * at.market + 1] = at.sellers;
    }
}

static void climb_branch(branch_tree *tree, h2p_branch *branch) {
    h2p_searcher *searcher = tree->searcher;
    h2p_ascent_restart(&searcher->ascent, ROLLOUT_BRANCH_STRIDE, ROLLOUT_BRANCH_BLEND);
    for (int round = 0; branch->bound < h2p_searcher_cutoff(searcher); round++) {
        double progress = h2p_searcher_climb(searcher, branch, ROLLOUT_BRANCH_STEPS);
        if (round > 0 && progress < ROLLOUT_BRANCH_PROGRESS) {
            break;
        }
    }
    double work = h2p_searcher_work(searcher);
    if (branch->bound < h2p_searcher_cutoff(searcher) &&
        tree->moves_work < ROLLOUT_TREE_MOVES_SHARE * (work - tree->first_work)) {
        h2p_searcher_try_picks(searcher);
        tree->moves_work += h2p_searcher_work(searcher) - work;
    }
}

static h2p_status split_leaf(branch_tree *tree, size_t index) {
    h2p_searcher *searcher = tree->searcher;
    H2P_AUTO(h2p_branch_clear) h2p_branch whole = tree->leaves[index].branch;
    split at = tree->leaves[index].next;
    tree->leaves[index] = tree->leaves[--tree->leaf_count];
    for (int side = 0; side < 2; side++) {
        H2P_AUTO(h2p_branch_clear) h2p_branch part = {0};
        H2P_TRY(h2p_branch_copy(&searcher->pricing, &whole, &part));
        narrow(searcher->horizon, at, side, &part);
        climb_branch(tree, &part);
        double gain = fmax(0, fmin(part.bound, searcher->best_cost) - whole.bound);
        record_gain(record_of(tree, at), at, side, gain);
        record_gain(&tree->market_records[at.market], at, side, gain);
        H2P_TRY(add_leaf(tree, &part));
    }
    return H2P_OK;
}

/* Drops the leaves that are closed, and returns the place of the lowest. */
static size_t prune(branch_tree *tree) {
    tree->searcher->pricing.work += (double)tree->leaf_count;
    size_t lowest = 0;
    for (size_t i = 0; i < tree->leaf_count;) {
        if (tree->leaves[i].branch.bound >= h2p_searcher_cutoff(tree->searcher)) {
            h2p_branch_clear(&tree->leaves[i].branch);
            tree->leaves[i] = tree->leaves[--tree->leaf_count];
        } else {
            lowest = tree->leaves[i].branch.bound < tree->leaves[lowest].branch.bound ? i : lowest;
            i++;
        }
    }
    return lowest;
}

/* Whether the gap has closed at a pace that would close a fair part of it within the work. */
static bool is_worth_going_on(const branch_tree *tree, double first_gap, double bound) {
    const h2p_searcher *searcher = tree->searcher;
    double gap = searcher->best_cost - bound;
    double used = (h2p_searcher_work(searcher) - tree->first_work) / searcher->most_work;
    double leaf_bytes =
        (double)(searcher->pricing.price_count * sizeof(double) + h2p_plan_size(searcher->horizon));
    if (searcher->horizon->problem->policy == H2P_PLAN_NO_CONVERSION &&
        used > ROLLOUT_NO_CONVERSION_TREE_SHARE) {
        return false;
    }
    return h2p_searcher_goes_on(searcher, bound) &&
           leaf_bytes * (double)tree->leaf_count < ROLLOUT_MOST_TREE_BYTES &&
           (used < ROLLOUT_TREE_TRIAL || 1 - gap / first_gap > ROLLOUT_TREE_PACE * used);
}

h2p_status h2p_split_branches(h2p_searcher *searcher, h2p_branch *root) {
    const h2p_horizon *horizon = searcher->horizon;
    H2P_AUTO(clear_tree)
    branch_tree tree = {
        .searcher = searcher,
        .records = H2P_NEW(split_record, horizon->market_count * (horizon->site_count + 1)),
        .stuck_bound = INFINITY,
        .first_work = h2p_searcher_work(searcher)};
    H2P_NEED(tree.records);
    H2P_AUTO(h2p_branch_clear) h2p_branch all = {0};
    H2P_TRY(h2p_branch_copy(&searcher->pricing, root, &all));
    H2P_TRY(add_leaf(&tree, &all));
    double first_gap = searcher->best_cost - root->bound;
    for (size_t lowest = prune(&tree); tree.leaf_count > 0; lowest = prune(&tree)) {
        root->bound = fmin(tree.stuck_bound, tree.leaves[lowest].branch.bound);
        if (!is_worth_going_on(&tree, first_gap, root->bound)) {
            return H2P_OK;
        }
        H2P_TRY(split_leaf(&tree, lowest));
        H2P_TRY(h2p_searcher_report(searcher));
    }
    root->bound = tree.stuck_bound;
    return H2P_OK;
}
