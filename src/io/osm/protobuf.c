#include "io/osm/protobuf.h"

h2p_protobuf h2p_protobuf_take(h2p_protobuf *from, uint64_t length) {
    h2p_protobuf taken = {from->bytes, 0, from->is_broken};
    if (length > from->length) {
        *from->is_broken = true;
    } else if (length > 0) {
        taken.length = (size_t)length;
        from->bytes += length;
        from->length -= taken.length;
    }
    return taken;
}

uint64_t h2p_protobuf_varint(h2p_protobuf *list) {
    uint64_t value = 0;
    for (unsigned shift = 0; shift < 64 && list->length > 0; shift += 7) {
        uint64_t byte = (unsigned char)*list->bytes++;
        list->length--;
        value |= (byte & 0x7FU) << shift;
        if (byte < 0x80U) {
            return value;
        }
    }
    *list->is_broken = true;
    return 0;
}

int64_t h2p_protobuf_signed(uint64_t zigzag) {
    return (int64_t)((zigzag >> 1U) ^ (0 - (zigzag & 1U)));
}

int64_t h2p_protobuf_delta(h2p_protobuf *list, int64_t *sum) {
    *sum = (int64_t)((uint64_t)*sum + (uint64_t)h2p_protobuf_signed(h2p_protobuf_varint(list)));
    return *sum;
}

bool h2p_protobuf_next(h2p_protobuf *message, h2p_protobuf_field *field) {
    enum { VARINT = 0, FIXED_64 = 1, DELIMITED = 2, FIXED_32 = 5 };
    if (!h2p_protobuf_has_more(message)) {
        return false;
    }
    uint64_t key = h2p_protobuf_varint(message);
    *field = (h2p_protobuf_field){.number = key >> 3U, .content = *message};
    switch (key & 7U) {
    case VARINT:
        /* A list of one number may be written unpacked, so it is content too. */
        field->value = h2p_protobuf_varint(message);
        field->content.length -= message->length;
        break;
    case DELIMITED:
        field->content = h2p_protobuf_take(message, h2p_protobuf_varint(message));
        break;
    case FIXED_64:
    case FIXED_32:
        field->content = h2p_protobuf_take(message, (key & 7U) == FIXED_64 ? 8 : 4);
        break;
    default:
        *message->is_broken = true;
    }
    return !*message->is_broken;
}
