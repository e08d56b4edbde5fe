#include "base/meter.h"

#include <math.h>
#include <string.h>

#include "base/text.h"

/* Of a stage that was not announced. */
static const double USUAL_SHARE = 0.3;

void h2p_meter_begin_part(h2p_meter *meter, double share, double least_s) {
    double start = meter->part_end;
    double end = start + share * (1 - start);
    *meter = (h2p_meter){.done = start,
                         .part = meter->part + 1,
                         .part_start = start,
                         .part_end = end,
                         .part_least_s = least_s,
                         .limit = end,
                         .stage_start = start,
                         .stage_end = start};
}

void h2p_meter_limit(h2p_meter *meter, double share) {
    meter->limit = meter->stage_end + share * (meter->part_end - meter->stage_end);
}

void h2p_meter_announce(h2p_meter *meter, double share) {
    meter->next_share = fmax(share, 1e-9);
}

void h2p_meter_note(h2p_meter *meter, const char *stage, size_t done, size_t total) {
    /* Work that says only that it is under way has no length. */
    if (meter->next_share == 0 && total <= 1) {
        return;
    }
    if (meter->next_share > 0 || strncmp(stage, meter->stage, sizeof meter->stage - 1) != 0) {
        double share = meter->next_share > 0 ? meter->next_share : USUAL_SHARE;
        meter->next_share = 0;
        meter->stage_start = meter->stage_end;
        meter->stage_end += share * (meter->limit - meter->stage_end);
        h2p_format(meter->stage, sizeof meter->stage, "%s", stage);
    }
    double along = done < total ? (double)done / (double)total : 1;
    meter->done =
        fmax(meter->done, meter->stage_start + along * (meter->stage_end - meter->stage_start));
}
