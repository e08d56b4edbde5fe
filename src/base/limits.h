/* Past these a request is refused at once. docs/inputs.md states them for users. */
#ifndef H2P_BASE_LIMITS_H
#define H2P_BASE_LIMITS_H

#define H2P_MAX_VERTICES ((size_t)50000000)
#define H2P_MAX_STATIONS ((size_t)5000000)
#define H2P_MAX_ROWS ((size_t)50000000)
#define H2P_MAX_PIXELS ((size_t)200000000)
#define H2P_MAX_PIXELS_AROUND ((size_t)1000000000)
#define H2P_MAX_COLUMNS ((size_t)16384)
#define H2P_MAX_ZIP_ENTRIES ((size_t)10000)
#define H2P_MAX_TRIALS ((size_t)1000000)
#define H2P_MAX_LIST_ITEMS ((size_t)10001)
#define H2P_MAX_UNPACKED_BYTES ((size_t)4 << 30U)
/* Of one zone or pixel of demand: anything larger is a mark for missing data. */
#define H2P_MAX_COUNT 1e15

#endif
