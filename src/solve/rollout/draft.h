/* A plan that is being improved. It knows what selling each fuel at each site is worth to the
   clients, and keeps that up to date as sites change. */
#ifndef H2P_SOLVE_ROLLOUT_DRAFT_H
#define H2P_SOLVE_ROLLOUT_DRAFT_H

#include "solve/rollout/horizon.h"

/* The ranks of a client's two cheapest offers in a market. Its `count` stands for none. */
typedef struct {
    uint32_t first;
    uint32_t second;
} h2p_choices;

/* What a period's rules look at. */
typedef struct {
    double spent;
    int selling[H2P_FUELS];
    int changes[H2P_SITE_STATES][H2P_SITE_STATES]; /* sites, by the states they go from and to */
} h2p_tally;

typedef struct {
    const h2p_horizon *horizon;
    h2p_site_state *plan;
    h2p_tally *tallies;   /* by period */
    h2p_choices *choices; /* by market, then client */
    double *fallbacks;    /* by client */
    double *worth;        /* by market, then site: travel without the site, less travel with it */
    bool *is_unsettled;   /* by site: its surroundings changed since it was last paired */
    bool *is_revalued;    /* by site: its worth or its history changed since its wish was found */
    uint32_t deepest[H2P_MAX_PERIODS * H2P_FUELS]; /* by market: no second choice ranks lower */
    double cost;
    double work; /* see tuning.h */
} h2p_draft;

h2p_status h2p_draft_make(h2p_draft *draft, const h2p_horizon *horizon);
void h2p_draft_clear(h2p_draft *draft);

/* Starts afresh from `plan`, which may be the draft's own. The cost is INFINITY if the plan has a
   change that is not allowed; nothing but loading another may then be done. */
void h2p_draft_load(h2p_draft *draft, const h2p_site_state *plan);
void h2p_draft_set_history(h2p_draft *draft, size_t site, const h2p_site_state *history);
bool h2p_draft_meets_rules(const h2p_draft *draft);

/* Whether the site is a station in any period, or was one before the first. */
bool h2p_draft_uses_site(const h2p_draft *draft, size_t site);

/* The client's cost at the offer of that rank, or at its fallback. */
static inline double h2p_draft_offer(const h2p_draft *draft, size_t client, uint32_t rank) {
    const h2p_client *given = &draft->horizon->costs->clients[client];
    return rank < given->count ? given->offers[rank].cost : draft->fallbacks[client];
}

/* How far other sites duplicate one site: by how much their worth falls when it sells too. */
typedef struct {
    double *amounts;  /* by site, then market */
    double *totals;   /* by site */
    uint32_t *rivals; /* the sites whose total is above 0 */
    size_t rival_count;
} h2p_overlaps;

h2p_status h2p_overlaps_make(h2p_overlaps *overlaps, const h2p_horizon *horizon);
void h2p_overlaps_clear(h2p_overlaps *overlaps);

/* Only in the markets where `site` sells. The others would take most of the time, and a move that
   depends on them is found from its other site. */
void h2p_draft_find_overlaps(h2p_draft *draft, size_t site, h2p_overlaps *overlaps);

#endif
