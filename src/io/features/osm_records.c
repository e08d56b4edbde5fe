/* One layer of an OpenStreetMap extract as records. */
#include <inttypes.h>
#include <ogr_srs_api.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "geometry/point.h"
#include "io/features/filter.h"
#include "io/features/records.h"
#include "io/osm/element_shape.h"
#include "io/osm/layers.h"
#include "io/osm/rings.h"
#include "io/table/table.h"

enum { MOST_FIELDS = 128 };

typedef struct {
    h2p_records base;
    h2p_catalogue *catalogue;
    const h2p_osm_extract *extract;
    h2p_osm_layer layer;
    bool takes_only_fuel;
    h2p_osm_type type;
    size_t next_index;
    const h2p_osm_element *element;
    h2p_osm_lines lines;
    char *names[MOST_FIELDS];
    h2p_text values[MOST_FIELDS];
    char place[sizeof(h2p_shown) + 128];
} osm_records;

static h2p_status next_element(h2p_records *records, bool *found, h2p_error *error) {
    (void)error;
    osm_records *self = (osm_records *)records;
    const h2p_osm_extract *extract = self->extract;
    *found = false;
    while (!*found && self->type < H2P_OSM_TYPES) {
        if (self->next_index == extract->of_type[self->type].count) {
            self->type++;
            self->next_index = 0;
            continue;
        }
        self->element = &extract->of_type[self->type].items[self->next_index++];
        records->id = self->element->id;
        *found = h2p_osm_layer_holds(extract, self->layer, self->type, self->element) &&
                 (!self->takes_only_fuel || h2p_osm_is_fuel_station(extract, self->element));
    }
    return H2P_OK;
}

static void rewind_elements(h2p_records *records) {
    osm_records *self = (osm_records *)records;
    self->type = H2P_OSM_NODE;
    self->next_index = 0;
}

static void close_elements(h2p_records *records) {
    osm_records *self = (osm_records *)records;
    for (size_t i = 0; i < records->field_count; i++) {
        free(self->names[i]);
        h2p_text_clear(&self->values[i]);
    }
    h2p_osm_lines_clear(&self->lines);
    OSRDestroySpatialReference(records->declared_crs);
    free(self);
}

static bool is_numeric(h2p_records *records, size_t field) {
    return strcmp(records->names[field], "z_order") == 0;
}

static const char *field_text(h2p_records *records, size_t field) {
    osm_records *self = (osm_records *)records;
    return h2p_osm_field(self->extract, self->layer, self->type, self->element, self->names[field],
                         &self->values[field]);
}

static const char *tag_value(h2p_records *records, const char *key) {
    osm_records *self = (osm_records *)records;
    return h2p_osm_value(self->extract, self->element, key);
}

static const char *element_place(h2p_records *records) {
    osm_records *self = (osm_records *)records;
    const char *name = tag_value(records, "name");
    h2p_format(self->place, sizeof self->place, "%s, %s %" PRId64 "%s%s%s",
               H2P_FILE(self->catalogue->source), h2p_osm_type_name(self->type), self->element->id,
               name[0] ? " (" : "", H2P_VALUE(name), name[0] ? ")" : "");
    return self->place;
}

static h2p_status append_field(osm_records *self, const char *name) {
    self->names[self->base.field_count] = strdup(name);
    H2P_NEED(self->names[self->base.field_count]);
    self->base.field_count++;
    return H2P_OK;
}

static size_t add_tag_field(h2p_records *records, const char *key, bool may_be_unused) {
    osm_records *self = (osm_records *)records;
    bool is_used = h2p_osm_has_key(self->extract, key);
    if ((!is_used && !may_be_unused) || records->field_count == MOST_FIELDS ||
        append_field(self, key) != H2P_OK) {
        return H2P_NO_COLUMN;
    }
    if (!is_used) {
        h2p_warn(self->catalogue->warnings,
                 "nothing in %s has the tag \"%s\", so it is taken as empty; check its spelling",
                 H2P_FILE(self->catalogue->source), H2P_VALUE(key));
    }
    return records->field_count - 1;
}

/* Stands for a station whose outline is not there in full. */
static h2p_status add_middle(osm_records *self, h2p_shape *shape) {
    const h2p_shape *known = &self->lines.shape;
    if (!self->element->has_centre && known->point_count == 0) {
        H2P_TRY(h2p_osm_add_points(self->extract, self->type, self->element, shape));
        known = shape;
    }
    h2p_box box = h2p_box_around(known->points, known->point_count);
    if (!self->element->has_centre && known->point_count == 0) {
        return H2P_OK;
    }
    h2p_shape_reset(shape);
    h2p_point *point = h2p_shape_add_part(shape, 1, H2P_POINTS, false);
    H2P_NEED(point);
    *point = self->element->has_centre ? h2p_osm_lonlat(self->element->centre)
                                       : h2p_between(box.low, box.high, 0.5);
    return H2P_OK;
}

static h2p_status add_area(osm_records *self, unsigned wanted, h2p_shape *shape) {
    bool is_whole = false;
    if (!self->lines.is_cut && (wanted & H2P_POLYGONS)) {
        H2P_TRY(h2p_add_rings_of_lines(&self->lines.shape, shape, &is_whole));
    }
    if (self->layer == H2P_OSM_PLACES && shape->point_count == 0) {
        return add_middle(self, shape);
    }
    self->base.is_incomplete = !is_whole && (wanted & H2P_POLYGONS);
    return H2P_OK;
}

static h2p_status element_shape(h2p_records *records, unsigned wanted, h2p_shape *shape,
                                unsigned *seen, h2p_error *error) {
    (void)error;
    osm_records *self = (osm_records *)records;
    records->is_incomplete = false;
    *seen |= records->kinds;
    H2P_TRY(h2p_osm_trace(self->extract, self->type, self->element, &self->lines));
    if (self->type != H2P_OSM_NODE && (records->kinds & H2P_POLYGONS)) {
        return add_area(self, wanted, shape);
    }
    if (wanted & records->kinds & H2P_POINTS) {
        H2P_TRY(h2p_osm_add_points(self->extract, self->type, self->element, shape));
    }
    records->node_ids = wanted == H2P_LINES ? self->lines.node_ids : NULL;
    return h2p_shape_append(shape, &self->lines.shape, wanted);
}

static size_t count_elements(osm_records *self) {
    size_t count = 0;
    for (bool found = true; next_element(&self->base, &found, NULL) == H2P_OK && found;) {
        count++;
    }
    rewind_elements(&self->base);
    return count;
}

/* An extract tags every bench and bus stop, so with no filter only fuel stations are meant. */
static h2p_status choose_fuel_stations(osm_records *self, h2p_error *error) {
    const h2p_source *source = self->catalogue->source;
    size_t all = count_elements(self);
    self->takes_only_fuel = true;
    size_t stations = count_elements(self);
    if (stations == 0) {
        return H2P_REFUSE(error,
                          "%s has no fuel station (amenity = 'fuel'). To take other places from "
                          "it, choose them, as in --%swhere \"amenity = 'parking'\"",
                          H2P_FILE(source), source->role);
    }
    if (stations < all) {
        h2p_warn(self->catalogue->warnings,
                 "%s: only the %zu fuel stations (amenity = 'fuel') were taken from its %zu "
                 "places; choose others with --%swhere",
                 H2P_FILE(source), stations, all, source->role);
    }
    return H2P_OK;
}

/* A test such as "brand = 'Shell'" or "fuel:H2 IS NULL" also fits shops and benches. */
void h2p_osm_narrow_to_stations(h2p_records *records, h2p_filter *filter) {
    static const char kinds_of_place[] =
        "amenity|shop|landuse|building|highway|railway|aeroway|waterway|leisure|tourism|office|"
        "craft|industrial|man_made|power|place|public_transport|other_tags|osm_id|osm_way_id";
    osm_records *self = (osm_records *)records;
    if (h2p_filter_tests(filter, kinds_of_place)) {
        return;
    }
    size_t passed = 0;
    size_t stations = 0;
    for (bool found = true; next_element(records, &found, NULL) == H2P_OK && found;) {
        bool passes = h2p_filter_passes(filter);
        passed += passes;
        stations += passes && h2p_osm_is_fuel_station(self->extract, self->element);
    }
    rewind_elements(records);
    const h2p_source *source = self->catalogue->source;
    self->takes_only_fuel = stations > 0;
    if (stations == 0 && passed > 0) {
        h2p_warn(self->catalogue->warnings,
                 "%s: none of the %zu places that --%swhere chooses is a fuel station (amenity = "
                 "'fuel'). They are all taken as sites.",
                 H2P_FILE(source), passed, source->role);
    } else if (stations < passed) {
        h2p_warn(self->catalogue->warnings,
                 "%s: of the %zu places that --%swhere chooses, only the %zu fuel stations were "
                 "taken. To take others, name their kind, as in \"amenity = 'parking'\".",
                 H2P_FILE(source), passed, source->role, stations);
    }
}

h2p_status h2p_osm_records(h2p_catalogue *catalogue, const h2p_layer *layer, h2p_records **records,
                           h2p_error *error) {
    H2P_TRY(h2p_catalogue_visit(catalogue, layer, error));
    osm_records *self = H2P_NEW(osm_records, 1);
    H2P_NEED(self);
    *records = &self->base;
    const h2p_source *source = catalogue->source;
    self->catalogue = catalogue;
    self->extract = &catalogue->extract;
    self->layer =
        catalogue->holds_stations && !source->layer ? H2P_OSM_PLACES : (h2p_osm_layer)layer->index;
    self->base = (h2p_records){next_element,
                               rewind_elements,
                               close_elements,
                               is_numeric,
                               field_text,
                               h2p_number_in_text,
                               element_shape,
                               element_place,
                               .names = (const char *const *)self->names,
                               .location = {H2P_NO_COLUMN, H2P_NO_COLUMN},
                               .format = "OpenStreetMap",
                               .encoding = "UTF-8",
                               .declared_crs = OSRNewSpatialReference(SRS_WKT_WGS84_LAT_LONG),
                               .is_lonlat = true,
                               .kinds = h2p_osm_layer_kinds(self->layer),
                               .tag = tag_value,
                               .add_tag_field = add_tag_field};
    H2P_NEED(self->base.declared_crs);
    for (const char *const *name = h2p_osm_layer_fields(self->layer); *name; name++) {
        H2P_TRY(append_field(self, *name));
    }
    return catalogue->holds_stations && !h2p_has_filter(source) ? choose_fuel_stations(self, error)
                                                                : H2P_OK;
}
