/* Bertsekas's auction, with each seeker bidding only for its nearest few targets. */
#include "solve/lattice/matching.h"

#include <stdint.h>
#include <stdlib.h>

#include "base/memory.h"
#include "geometry/box_tree.h"
#include "solve/lattice/tuning.h"

static const size_t UNMATCHED = SIZE_MAX;

typedef struct {
    const h2p_point *targets;
    h2p_box_tree tree;
    size_t choice_count;
    h2p_neighbour *choices; /* by seeker, H2P_MATCH_CHOICES each */
    double *price;
    size_t *holder;
} auction;

static void auction_clear(auction *sale) {
    h2p_box_tree_clear(&sale->tree);
    free(sale->choices);
    free(sale->price);
    free(sale->holder);
}

/* Returns the seeker who was outbid, if any. A seeker gives up when all its choices are dear. */
static size_t bid(auction *sale, size_t seeker, size_t *target_of) {
    const h2p_neighbour *choices = sale->choices + seeker * H2P_MATCH_CHOICES;
    double budget = 2 * choices[sale->choice_count - 1].distance_squared;
    double best = budget;
    double second = budget;
    size_t wanted = UNMATCHED;
    for (size_t i = 0; i < sale->choice_count; i++) {
        double cost = choices[i].distance_squared + sale->price[choices[i].item];
        second = h2p_min(second, h2p_max(cost, best));
        if (cost < best) {
            best = cost;
            wanted = choices[i].item;
        }
    }
    target_of[seeker] = wanted;
    if (wanted == UNMATCHED) {
        return UNMATCHED;
    }
    sale->price[wanted] += second - best + H2P_LEAST_RAISE * budget;
    size_t outbid = sale->holder[wanted];
    sale->holder[wanted] = seeker;
    return outbid;
}

static double distance_if_free(const void *context, size_t item, h2p_point point) {
    const auction *sale = context;
    return sale->holder[item] == UNMATCHED ? h2p_distance_squared(sale->targets[item], point)
                                           : HUGE_VAL;
}

h2p_status h2p_match_points(const h2p_point *seekers, size_t seeker_count, const h2p_point *targets,
                            size_t target_count, size_t *target_of) {
    if (seeker_count == 0) {
        return H2P_OK;
    }
    H2P_AUTO(auction_clear) auction sale = {.targets = targets};
    sale.choices = H2P_NEW(h2p_neighbour, seeker_count * H2P_MATCH_CHOICES);
    sale.price = H2P_NEW(double, target_count);
    sale.holder = H2P_NEW(size_t, target_count);
    H2P_NEED(sale.choices && sale.price && sale.holder);
    H2P_TRY(h2p_box_tree_of_points(&sale.tree, targets, target_count));
    for (size_t i = 0; i < target_count; i++) {
        sale.holder[i] = UNMATCHED;
    }
    for (size_t i = 0; i < seeker_count; i++) {
        sale.choice_count =
            h2p_box_tree_nearest(&sale.tree, seekers[i], NULL, NULL, H2P_MATCH_CHOICES,
                                 sale.choices + i * H2P_MATCH_CHOICES);
        for (size_t bidder = i; bidder != UNMATCHED;) {
            bidder = bid(&sale, bidder, target_of);
        }
    }
    for (size_t i = 0; i < seeker_count; i++) {
        if (target_of[i] == UNMATCHED) {
            h2p_neighbour nearest = {0};
            h2p_box_tree_nearest(&sale.tree, seekers[i], distance_if_free, &sale, 1, &nearest);
            target_of[i] = nearest.item;
            sale.holder[nearest.item] = i;
        }
    }
    return H2P_OK;
}
