/* As much of the wire format of Protocol Buffers as OpenStreetMap's PBF needs. */
#ifndef H2P_IO_OSM_PROTOBUF_H
#define H2P_IO_OSM_PROTOBUF_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* What is left to read of a message or a packed list. Bad bytes set `*is_broken`, which all
   parts of one message share, and read as zeros. */
typedef struct {
    const char *bytes;
    size_t length;
    bool *is_broken;
} h2p_protobuf;

typedef struct {
    uint64_t number;
    uint64_t value;       /* of a number */
    h2p_protobuf content; /* of a string, a message or a packed list */
} h2p_protobuf_field;

/* False at the end, and once anything is broken. */
bool h2p_protobuf_next(h2p_protobuf *message, h2p_protobuf_field *field);
h2p_protobuf h2p_protobuf_take(h2p_protobuf *from, uint64_t length);
uint64_t h2p_protobuf_varint(h2p_protobuf *list);
int64_t h2p_protobuf_signed(uint64_t zigzag);
/* Adds the list's next signed difference to `sum`, and returns that. */
int64_t h2p_protobuf_delta(h2p_protobuf *list, int64_t *sum);

static inline bool h2p_protobuf_has_more(const h2p_protobuf *list) {
    return list->length > 0 && !*list->is_broken;
}

#endif
