/* OpenStreetMap's PBF. The field numbers are those of its fileformat.proto and osmformat.proto.
   ReadOSM 1.1 would not do: it reads only from a path, drops nodes that are not in dense form
   without a word, refuses ways that carry their positions, and crashes on damaged files. */
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "base/memory.h"
#include "io/osm/osm_file.h"
#include "io/osm/protobuf.h"
#include "io/text/utf8.h"

enum { MOST_BLOCK_BYTES = 32 << 20 };
enum { HEADER_TYPE = 1, HEADER_DATA_SIZE = 3 };
enum { BLOB_RAW = 1, BLOB_RAW_SIZE = 2, BLOB_ZLIB = 3, BLOB_LAST_PACKING = 7 };
enum { REQUIRED_FEATURE = 4 };
enum { STRINGS = 1, GROUP = 2, GRANULARITY = 17, LAT_OFFSET = 19, LON_OFFSET = 20 };
enum { NODE = 1, DENSE_NODES = 2, WAY = 3, RELATION = 4 };
enum { ID = 1, KEYS = 2, VALUES = 3 };
enum { NODE_LAT = 8, NODE_LON = 9, DENSE_TAGS = 10 };
enum { WAY_NODES = 8, WAY_LATS = 9, WAY_LONS = 10 };
enum { MEMBER_ROLES = 8, MEMBER_IDS = 9, MEMBER_TYPES = 10 };
enum { FIELD_LIMIT = 21 };

typedef struct {
    h2p_osm_extract *extract;
    const char *label;
    h2p_error *error;
    bool is_broken;
    char *unpacked;
    size_t unpacked_capacity;

    /* Of the present block. */
    uint32_t *strings;
    size_t string_count;
    size_t string_capacity;
    double granularity_nanodegrees;
    h2p_point offset_nanodegrees;
} pbf_reader;

static void reader_clear(pbf_reader *reader) {
    free(reader->unpacked);
    free(reader->strings);
}

/* The last field of each number below `count`; one that is absent has the number 0. */
static void gather(h2p_protobuf message, h2p_protobuf_field *fields, size_t count) {
    for (size_t i = 0; i < count; i++) {
        fields[i] = (h2p_protobuf_field){.content.is_broken = message.is_broken};
    }
    for (h2p_protobuf_field field; h2p_protobuf_next(&message, &field);) {
        if (field.number < count) {
            fields[field.number] = field;
        }
    }
}

static uint32_t string_at(pbf_reader *reader, uint64_t index) {
    reader->is_broken |= index >= reader->string_count;
    return reader->is_broken ? 0 : reader->strings[index];
}

static uint32_t next_string(pbf_reader *reader, h2p_protobuf *list) {
    return string_at(reader, h2p_protobuf_varint(list));
}

static bool locate(pbf_reader *reader, int64_t id, int64_t lon, int64_t lat) {
    double step = reader->granularity_nanodegrees;
    h2p_osm_position at;
    bool is_on_earth =
        h2p_osm_position_of((reader->offset_nanodegrees.x + step * (double)lon) / 1e9,
                            (reader->offset_nanodegrees.y + step * (double)lat) / 1e9, &at);
    if (is_on_earth) {
        h2p_osm_add_location(reader->extract, id, at);
    }
    return is_on_earth;
}

static void read_dense_nodes(pbf_reader *reader, h2p_protobuf_field *fields) {
    h2p_protobuf *tags = &fields[DENSE_TAGS].content;
    for (int64_t id = 0, lon = 0, lat = 0; h2p_protobuf_has_more(&fields[ID].content);) {
        h2p_protobuf_delta(&fields[ID].content, &id);
        h2p_protobuf_delta(&fields[NODE_LON].content, &lon);
        h2p_protobuf_delta(&fields[NODE_LAT].content, &lat);
        reader->is_broken |= !locate(reader, id, lon, lat);
        h2p_osm_element node = h2p_osm_start(reader->extract, H2P_OSM_NODE, id);
        for (uint64_t key = 0; h2p_protobuf_has_more(tags) && (key = h2p_protobuf_varint(tags));) {
            h2p_osm_add_tag(reader->extract,
                            (h2p_osm_tag){string_at(reader, key), next_string(reader, tags)});
        }
        h2p_osm_end(reader->extract, H2P_OSM_NODE, node);
    }
}

static void read_way_nodes(pbf_reader *reader, h2p_protobuf_field *fields) {
    for (int64_t id = 0, lon = 0, lat = 0; h2p_protobuf_has_more(&fields[WAY_NODES].content);) {
        h2p_osm_add_way_node(reader->extract, h2p_protobuf_delta(&fields[WAY_NODES].content, &id));
        if (fields[WAY_LONS].content.length > 0) {
            /* A node that the extract lacks is given a position off the globe. */
            locate(reader, id, h2p_protobuf_delta(&fields[WAY_LONS].content, &lon),
                   h2p_protobuf_delta(&fields[WAY_LATS].content, &lat));
        }
    }
}

static void read_members(pbf_reader *reader, h2p_protobuf_field *fields) {
    for (int64_t id = 0; h2p_protobuf_has_more(&fields[MEMBER_IDS].content);) {
        uint64_t type = h2p_protobuf_varint(&fields[MEMBER_TYPES].content);
        reader->is_broken |= type >= H2P_OSM_TYPES;
        h2p_osm_add_member(reader->extract,
                           (h2p_osm_member){h2p_protobuf_delta(&fields[MEMBER_IDS].content, &id),
                                            (h2p_osm_type)(type % H2P_OSM_TYPES),
                                            next_string(reader, &fields[MEMBER_ROLES].content)});
    }
}

static void read_element(pbf_reader *reader, h2p_osm_type type, h2p_protobuf_field *fields) {
    uint64_t id = fields[ID].value;
    h2p_osm_element element = h2p_osm_start(
        reader->extract, type, type == H2P_OSM_NODE ? h2p_protobuf_signed(id) : (int64_t)id);
    while (h2p_protobuf_has_more(&fields[KEYS].content)) {
        h2p_osm_add_tag(reader->extract,
                        (h2p_osm_tag){next_string(reader, &fields[KEYS].content),
                                      next_string(reader, &fields[VALUES].content)});
    }
    if (type == H2P_OSM_NODE) {
        reader->is_broken |=
            !locate(reader, element.id, h2p_protobuf_signed(fields[NODE_LON].value),
                    h2p_protobuf_signed(fields[NODE_LAT].value));
    } else if (type == H2P_OSM_WAY) {
        read_way_nodes(reader, fields);
    } else {
        read_members(reader, fields);
    }
    h2p_osm_end(reader->extract, type, element);
}

static void read_group(pbf_reader *reader, h2p_protobuf group) {
    for (h2p_protobuf_field item; h2p_protobuf_next(&group, &item);) {
        h2p_protobuf_field fields[MEMBER_TYPES + 1];
        gather(item.content, fields, H2P_COUNT_OF(fields));
        if (item.number == DENSE_NODES) {
            read_dense_nodes(reader, fields);
        } else if (item.number == NODE) {
            read_element(reader, H2P_OSM_NODE, fields);
        } else if (item.number == WAY || item.number == RELATION) {
            read_element(reader, item.number == WAY ? H2P_OSM_WAY : H2P_OSM_RELATION, fields);
        }
    }
}

static h2p_status read_data_block(pbf_reader *reader, h2p_protobuf block) {
    h2p_protobuf_field fields[FIELD_LIMIT];
    gather(block, fields, FIELD_LIMIT);
    reader->granularity_nanodegrees =
        fields[GRANULARITY].number ? (double)fields[GRANULARITY].value : 100;
    reader->offset_nanodegrees = (h2p_point){(double)(int64_t)fields[LON_OFFSET].value,
                                             (double)(int64_t)fields[LAT_OFFSET].value};
    reader->string_count = 0;
    h2p_protobuf_field field;
    while (h2p_protobuf_next(&fields[STRINGS].content, &field)) {
        H2P_NEED(H2P_RESERVE(reader->strings, reader->string_capacity, reader->string_count + 1));
        reader->strings[reader->string_count++] =
            h2p_osm_add_string(reader->extract, field.content.bytes, field.content.length);
    }
    while (h2p_protobuf_next(&block, &field)) {
        if (field.number == GROUP) {
            read_group(reader, field.content);
        }
    }
    return H2P_OK;
}

static bool says(h2p_protobuf text, const char *word) {
    return text.length == strlen(word) && memcmp(text.bytes, word, text.length) == 0;
}

static h2p_status read_header_block(pbf_reader *reader, h2p_protobuf block) {
    for (h2p_protobuf_field field; h2p_protobuf_next(&block, &field);) {
        h2p_protobuf feature = field.content;
        if (field.number != REQUIRED_FEATURE || says(feature, "OsmSchema-V0.6") ||
            says(feature, "DenseNodes") || says(feature, "LocationsOnWays")) {
            continue;
        }
        if (says(feature, "HistoricalInformation")) {
            return H2P_REFUSE(reader->error,
                              "%s holds every past version of the map; take one date from it with "
                              "`osmium time-filter`",
                              reader->label);
        }
        char name[64];
        h2p_format(name, sizeof name, "%.*s", (int)feature.length, feature.bytes);
        return H2P_REFUSE(reader->error,
                          "%s uses the PBF feature \"%s\", which h2plan does not read; write it "
                          "again with `osmium cat`",
                          reader->label, H2P_VALUE(name));
    }
    return H2P_OK;
}

static h2p_status unpack_blob(pbf_reader *reader, h2p_protobuf blob, h2p_protobuf *block) {
    h2p_protobuf_field fields[BLOB_LAST_PACKING + 1];
    gather(blob, fields, H2P_COUNT_OF(fields));
    *block = fields[BLOB_RAW].content;
    if (fields[BLOB_RAW].number || reader->is_broken) {
        return H2P_OK;
    }
    for (size_t packing = BLOB_ZLIB + 1; packing <= BLOB_LAST_PACKING; packing++) {
        if (fields[packing].number) {
            return H2P_REFUSE(reader->error,
                              "%s is a PBF that is packed with LZ4, Zstandard or the like; write "
                              "it again with `osmium cat`, which packs with zlib",
                              reader->label);
        }
    }
    h2p_protobuf packed = fields[BLOB_ZLIB].content;
    uLongf length = fields[BLOB_RAW_SIZE].value;
    reader->is_broken = length > MOST_BLOCK_BYTES || packed.length == 0;
    if (!reader->is_broken) {
        H2P_NEED(H2P_RESERVE(reader->unpacked, reader->unpacked_capacity, length + 1));
        reader->is_broken = uncompress((Bytef *)reader->unpacked, &length,
                                       (const Bytef *)packed.bytes, packed.length) != Z_OK;
        *block = (h2p_protobuf){reader->unpacked, length, &reader->is_broken};
    }
    return H2P_OK;
}

static h2p_status read_block(pbf_reader *reader, h2p_protobuf *file) {
    h2p_protobuf size = h2p_protobuf_take(file, 4);
    uint64_t header_length = 0;
    for (size_t i = 0; i < size.length; i++) {
        header_length = header_length << 8U | (unsigned char)size.bytes[i];
    }
    h2p_protobuf_field header[HEADER_DATA_SIZE + 1];
    gather(h2p_protobuf_take(file, header_length), header, H2P_COUNT_OF(header));
    h2p_protobuf block;
    H2P_TRY(unpack_blob(reader, h2p_protobuf_take(file, header[HEADER_DATA_SIZE].value), &block));
    if (says(header[HEADER_TYPE].content, "OSMHeader")) {
        return read_header_block(reader, block);
    }
    /* The format allows other types, but none is in use, and so another is damage. */
    reader->is_broken |= !says(header[HEADER_TYPE].content, "OSMData");
    return read_data_block(reader, block);
}

h2p_status h2p_osm_read_pbf(const char *bytes, size_t length, const char *label,
                            h2p_osm_extract *extract, h2p_error *error) {
    H2P_AUTO(reader_clear) pbf_reader reader = {.extract = extract, .label = label, .error = error};
    h2p_protobuf file = {bytes, length, &reader.is_broken};
    while (file.length > 0 && extract->status == H2P_OK) {
        size_t offset = length - file.length;
        H2P_TRY(read_block(&reader, &file));
        if (reader.is_broken) {
            return H2P_REFUSE(error, "%s is damaged or cut off after byte %zu; get it again", label,
                              offset);
        }
    }
    return H2P_OK;
}
