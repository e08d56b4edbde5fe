/* Units that users may write in place of kilometres. */
#ifndef H2P_BASE_UNITS_H
#define H2P_BASE_UNITS_H

#define H2P_KM_PER_MILE 1.609344

#endif
