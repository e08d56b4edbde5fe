/* How much of a whole run is done. A run has a few parts, such as reading, and a part has stages,
   each of which takes a share of what is left of it. No stage needs to know of the others. */
#ifndef H2P_BASE_METER_H
#define H2P_BASE_METER_H

#include <stddef.h>

/* Starts as all zeros. Positions are shares of the whole run. */
typedef struct {
    double done; /* it never falls */

    size_t part; /* how many have begun */
    double part_start;
    double part_end;
    double part_least_s; /* for a part that cannot tell how far it is; else 0 */
    double limit;        /* where the stages to come have to end */

    char stage[64];
    double stage_start;
    double stage_end;
    double next_share; /* 0 unless a new stage has been announced */
} h2p_meter;

/* Ends the part in hand, and begins one that takes `share` of the rest of the run. */
void h2p_meter_begin_part(h2p_meter *meter, double share, double least_s);

/* The stages to come take `share` of the rest of the part together, until it is called again. */
void h2p_meter_limit(h2p_meter *meter, double share);

/* The next stage takes `share` of what is left within that limit. */
void h2p_meter_announce(h2p_meter *meter, double share);

/* Notes that a stage is `done` of `total` along. It is a new stage if one was announced, or if its
   name is new. */
void h2p_meter_note(h2p_meter *meter, const char *stage, size_t done, size_t total);

#endif
