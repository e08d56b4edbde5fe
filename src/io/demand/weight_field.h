#ifndef H2P_IO_DEMAND_WEIGHT_FIELD_H
#define H2P_IO_DEMAND_WEIGHT_FIELD_H

#include "io/features/features.h"

/* Finds the field that is `named`. If that is NULL it takes the only one that can be meant and says
   so, or gives H2P_NO_COLUMN where no field holds quantities, or else refuses and lists them. */
h2p_status h2p_choose_weight_field(h2p_features *features, const char *named, size_t *field,
                                   h2p_error *error);

#endif
