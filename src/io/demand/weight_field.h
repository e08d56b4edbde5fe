/* Which field holds the counts, and what a count may be. */
#ifndef H2P_IO_DEMAND_WEIGHT_FIELD_H
#define H2P_IO_DEMAND_WEIGHT_FIELD_H

#include "io/features/features.h"

/* Finds the field that is `named`. If that is NULL it takes the only one that can be meant and says
   so, or gives H2P_NO_COLUMN where no field holds quantities, or else refuses and lists them.
   A field of numbers with a few bad cells still holds quantities. Call it before the first row. */
h2p_status h2p_choose_weight_field(h2p_features *features, const char *named, size_t *field,
                                   h2p_error *error);

/* The same for a table that is joined, which must have counts. `join` is --join, or NULL. */
h2p_status h2p_choose_joined_weight_field(h2p_features *features, const char *named,
                                          const char *join, size_t *field, h2p_error *error);

/* Tools write the largest integer of 32 bits for missing data, and a float rounds it up. */
static inline bool h2p_is_largest_integer(double value) {
    return value >= INT32_MAX && (value <= 0x1p31 || (value >= UINT32_MAX && value <= 0x1p32));
}

/* The present row's count, NaN if it is missing. */
h2p_status h2p_read_count(h2p_features *features, size_t field, double *count, h2p_error *error);

#endif
