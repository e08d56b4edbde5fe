/* What the κ trials say of the model's assumptions. */
#ifndef H2P_COMMANDS_KAPPA_FINDINGS_H
#define H2P_COMMANDS_KAPPA_FINDINGS_H

#include "commands/statistics.h"
#include "commands/study.h"

typedef struct {
    h2p_layout_kind kind;
    size_t stations;
    h2p_tally kappa;
    h2p_tally straight_km;
    h2p_tally road_km; /* of NaN without roads */
} h2p_kappa_row;

/* One layout's rows stand together. */
h2p_status h2p_add_kappa_fits(const h2p_kappa_row *rows, size_t count, json_t *results);
h2p_status h2p_add_kappa_verdict(const h2p_kappa_row *rows, size_t count,
                                 const h2p_scenario *scenario, h2p_outcome *outcome,
                                 h2p_error *error);

#endif
