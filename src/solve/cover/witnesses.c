#include "solve/cover/witnesses.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

h2p_status h2p_witnesses_add(h2p_witnesses *witnesses, h2p_offer *offers, uint32_t count) {
    enum { WORK_PER_SORTED_OFFER = 60 };
    h2p_cost_table *costs = &witnesses->costs;
    size_t index = costs->client_count;
    H2P_NEED(H2P_RESERVE(costs->clients, witnesses->capacity, index + 1) &&
             H2P_RESERVE(witnesses->raised, witnesses->raised_capacity, index + 1));
    h2p_client client = {offers, count, 1, witnesses->reach};
    H2P_TRY(h2p_cost_table_set_client(costs, index, client, count, HUGE_VAL));
    witnesses->raised[index] = 1;
    witnesses->work += (size_t)WORK_PER_SORTED_OFFER * count;
    costs->client_count++;
    return H2P_OK;
}

void h2p_witnesses_clear(h2p_witnesses *witnesses) {
    h2p_cost_table_clear(&witnesses->costs);
    free(witnesses->raised);
    *witnesses = (h2p_witnesses){0};
}

h2p_status h2p_witnesses_cover(h2p_witnesses *witnesses, double limit, h2p_cover *cover) {
    enum { WORK_PER_PAIR = 8 };
    h2p_cover_clear(cover);
    H2P_TRY(h2p_cover_of_table(cover, &witnesses->costs, witnesses->is_kept, limit, true));
    witnesses->work += WORK_PER_PAIR * (h2p_cover_pairs(cover) + witnesses->costs.site_count);
    return H2P_OK;
}

static h2p_status add_client(h2p_witnesses *witnesses, const h2p_client *client,
                             h2p_offer *scratch) {
    uint32_t count = 0;
    while (count < client->count && client->offers[count].cost <= witnesses->reach) {
        count++;
    }
    memcpy(scratch, client->offers, count * sizeof *scratch);
    return h2p_witnesses_add(witnesses, scratch, count);
}

typedef struct {
    double cost;
    size_t client;
} longest_trip;

/* Each station's farthest client is a witness. Those without a station are dealt into a few more
   groups, each of which gives one. */
h2p_status h2p_check_table(void *context, const uint8_t *is_open, double limit,
                           h2p_witnesses *witnesses, double *greatest, h2p_error *error) {
    (void)error;
    enum { UNSERVED_GROUPS = 64, WORK_PER_CLIENT = 40 };
    const h2p_cost_table *costs = context;
    size_t groups = costs->site_count + UNSERVED_GROUPS;
    H2P_AUTO_FREE longest_trip *longest = H2P_NEW(longest_trip, groups);
    H2P_AUTO_FREE h2p_offer *scratch = H2P_NEW(h2p_offer, costs->site_count);
    H2P_NEED(longest && scratch);
    *greatest = 0;
    for (size_t i = 0; i < costs->client_count; i++) {
        h2p_offer used = h2p_cheapest_open(&costs->clients[i], is_open);
        if (used.site == costs->site_count) {
            used = (h2p_offer){HUGE_VAL, (uint32_t)(used.site + i % UNSERVED_GROUPS)};
        }
        if (used.cost > longest[used.site].cost) {
            longest[used.site] = (longest_trip){used.cost, i};
        }
        *greatest = fmax(*greatest, used.cost);
    }
    witnesses->work += WORK_PER_CLIENT * costs->client_count;
    for (size_t group = 0; group < groups; group++) {
        if (longest[group].cost > limit) {
            H2P_TRY(add_client(witnesses, &costs->clients[longest[group].client], scratch));
        }
    }
    return H2P_OK;
}
