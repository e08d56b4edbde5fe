/* Telling road networks from stray fragments. docs/roads-method.md has the rule. */
#ifndef H2P_NETWORK_STRAYS_H
#define H2P_NETWORK_STRAYS_H

#include "geometry/region.h"
#include "network/network.h"

/* A component of this length is no fragment. */
#define H2P_ALWAYS_A_NETWORK_M 10e3

/* Marks the components that a region uses, and fills in what the summary says of the region. */
h2p_status h2p_choose_components(const h2p_network *network, const h2p_region *region,
                                 bool *is_used, h2p_road_summary *summary);

#endif
