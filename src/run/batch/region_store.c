#include "run/batch/region_store.h"

#include <stdlib.h>

#include "base/json_text.h"
#include "base/memory.h"
#include "commands/regions/show.h"
#include "run/results.h"

h2p_status h2p_region_store_make(h2p_region_store *store, const json_t *results, size_t count) {
    *store = (h2p_region_store){results, H2P_NEW(h2p_stored_region, count), count, NULL};
    H2P_NEED(store->regions);
    return h2p_spool_new(&store->spool);
}

void h2p_region_store_clear(h2p_region_store *store) {
    for (size_t i = 0; store->regions && i < store->count; i++) {
        json_decref(store->regions[i].abridged);
    }
    free(store->regions);
    h2p_spool_free(store->spool);
    *store = (h2p_region_store){0};
}

h2p_status h2p_store_results(h2p_region_store *store, size_t place, const json_t *region,
                             h2p_text *text, h2p_error *error) {
    h2p_stored_region *stored = &store->regions[place];
    H2P_AUTO(h2p_text_clear) h2p_text unwanted = {0};
    text = text ? text : &unwanted;
    H2P_TRY(h2p_add_json(text, region, true));
    H2P_TRY(h2p_spool_add(store->spool, text->bytes, text->length - 1, &stored->results, error));
    /* Rounded as in the text, its numbers are just those that a resumed run or a merge has. */
    json_auto_t *as_written = h2p_json_as_written(region);
    H2P_NEED(as_written);
    stored->abridged = h2p_abridge_region(store->results, as_written);
    return stored->abridged ? H2P_OK : H2P_NO_MEMORY;
}

h2p_status h2p_store_outline(h2p_region_store *store, size_t place,
                             const h2p_written_shape *outline, h2p_error *error) {
    h2p_stored_region *stored = &store->regions[place];
    const h2p_polygons *polygons = &outline->polygons;
    stored->has_outline = true;
    stored->is_local = outline->is_local;
    stored->perimeter = h2p_polygons_perimeter(polygons);
    H2P_TRY(h2p_spool_add(store->spool, polygons->points, polygons->point_count * sizeof(h2p_point),
                          &stored->points, error));
    return h2p_spool_add(store->spool, polygons->rings, polygons->ring_count * sizeof(h2p_ring),
                         &stored->rings, error);
}

h2p_status h2p_stored_results(const h2p_region_store *store, size_t place, h2p_text *text,
                              h2p_error *error) {
    h2p_spooled where = store->regions[place].results;
    *text = (h2p_text){H2P_NEW(char, where.length + 1), where.length, where.length + 1, false};
    H2P_NEED(text->bytes);
    return h2p_spool_read(store->spool, where, text->bytes, error);
}

h2p_status h2p_stored_outline(const h2p_region_store *store, size_t place,
                              h2p_written_shape *outline, h2p_error *error) {
    const h2p_stored_region *stored = &store->regions[place];
    size_t points = stored->points.length / sizeof(h2p_point);
    size_t rings = stored->rings.length / sizeof(h2p_ring);
    outline->is_local = stored->is_local;
    outline->polygons = (h2p_polygons){H2P_NEW(h2p_point, points), points, points,
                                       H2P_NEW(h2p_ring, rings),   rings,  rings};
    H2P_NEED(outline->polygons.points && outline->polygons.rings);
    H2P_TRY(h2p_spool_read(store->spool, stored->points, outline->polygons.points, error));
    return h2p_spool_read(store->spool, stored->rings, outline->polygons.rings, error);
}
