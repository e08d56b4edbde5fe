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
    h2p_tally costed_km;
    h2p_tally unreachable_share;
    /* Of the trials in which any demand reaches a station; as in h2p_distances. */
    h2p_tally travel;
    h2p_tally reached_straight_km;
} h2p_kappa_row;

/* Over the same people by road and by straight line. NaN unless trips are distances by road. */
double h2p_row_detour(const h2p_study_area *area, const h2p_kappa_row *row);

/* One layout's rows stand together. */
h2p_status h2p_add_kappa_fits(const h2p_kappa_row *rows, size_t count, json_t *results);
h2p_status h2p_add_kappa_verdict(const h2p_study_area *area, const h2p_kappa_row *rows,
                                 size_t count, const h2p_scenario *scenario, h2p_outcome *outcome,
                                 h2p_error *error);

#endif
