/* Any bytes as OpenStreetMap's PBF, XML and JSON, and the fields and shapes of what they hold. */
#include "fuzzing.h"
#include "io/osm/element_shape.h"
#include "io/osm/layers.h"
#include "io/osm/osm_file.h"
#include "io/osm/rings.h"

static void read_shapes(const h2p_osm_extract *extract, h2p_osm_type type,
                        const h2p_osm_element *element) {
    H2P_AUTO(h2p_osm_lines_clear) h2p_osm_lines lines = {0};
    H2P_AUTO(h2p_shape_clear) h2p_shape shape = {0};
    bool are_closed = false;
    PROMISE(h2p_osm_trace(extract, type, element, &lines) == H2P_OK);
    PROMISE(h2p_add_rings_of_lines(&lines.shape, &shape, &are_closed) == H2P_OK);
    PROMISE(shape.part_count == 0 || (are_closed && !shape.parts[0].is_hole));
    for (size_t i = 0; i < lines.shape.point_count; i++) {
        h2p_point at;
        PROMISE(h2p_osm_locate(extract, lines.node_ids[i], &at));
        PROMISE(h2p_same_point(at, lines.shape.points[i]) && fabs(at.x) <= 180 && fabs(at.y) <= 90);
    }
    PROMISE(h2p_osm_add_points(extract, type, element, &shape) == H2P_OK);
}

static void read_fields(const h2p_osm_extract *extract, h2p_osm_type type,
                        const h2p_osm_element *element) {
    H2P_AUTO(h2p_text_clear) h2p_text buffer = {0};
    for (h2p_osm_layer layer = 0; layer <= H2P_OSM_PLACES; layer++) {
        bool is_held = h2p_osm_layer_holds(extract, layer, type, element);
        for (const char *const *name = h2p_osm_layer_fields(layer); is_held && *name; name++) {
            PROMISE(is_utf8(h2p_osm_field(extract, layer, type, element, *name, &buffer)));
        }
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    for (h2p_file_format format = H2P_OSM_PBF; format <= H2P_OSM_JSON; format++) {
        H2P_AUTO(h2p_osm_clear) h2p_osm_extract extract = {0};
        h2p_error error = {{0}};
        bool is_read = succeeded(
            h2p_osm_read(format, (const char *)data, size, "fuzz", &extract, &error), &error);
        for (h2p_osm_type type = 0; is_read && type < H2P_OSM_TYPES; type++) {
            for (size_t i = 0; i < extract.of_type[type].count; i++) {
                read_shapes(&extract, type, &extract.of_type[type].items[i]);
                read_fields(&extract, type, &extract.of_type[type].items[i]);
            }
        }
    }
    return 0;
}
