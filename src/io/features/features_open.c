/* Choosing a layer and setting up its reading. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "io/features/feature_reader.h"
#include "io/features/field_survey.h"
#include "io/osm/layers.h"

static h2p_status open_records(h2p_catalogue *catalogue, const h2p_layer *layer,
                               h2p_records **records, h2p_error *error) {
    if (h2p_is_osm(layer->format)) {
        return h2p_osm_records(catalogue, layer, records, error);
    }
    return h2p_class_of(layer->format) == H2P_TABLE_DATA
               ? h2p_table_records(catalogue, layer, records, error)
               : h2p_vector_records(catalogue, layer, records, error);
}

/* A damaged layer might hold them, so it stays among those that the user must choose from. */
static bool holds_kinds(h2p_catalogue *catalogue, const h2p_layer *layer, unsigned kinds) {
    H2P_AUTO(h2p_records_close) h2p_records *records = NULL;
    if (open_records(catalogue, layer, &records, NULL) != H2P_OK) {
        return h2p_class_of(layer->format) == H2P_VECTOR_DATA;
    }
    H2P_AUTO(h2p_shape_clear) h2p_shape shape = {0};
    unsigned seen = 0;
    for (bool found = records->kinds & kinds; found && !(seen & kinds);) {
        if (records->next(records, &found, NULL) != H2P_OK ||
            (found && records->shape(records, 0, &shape, &seen, NULL) != H2P_OK)) {
            return true;
        }
    }
    return seen & kinds;
}

static bool suits_kinds(h2p_catalogue *catalogue, const h2p_layer *layer, const void *wish) {
    unsigned kinds = *(const unsigned *)wish;
    if (h2p_class_of(layer->format) == H2P_RASTER_DATA) {
        return kinds & H2P_RASTERS;
    }
    if (h2p_is_osm(layer->format)) {
        return ((kinds & H2P_POINTS) && layer->index == H2P_OSM_POINTS) ||
               ((kinds & H2P_LINES) && layer->index == H2P_OSM_LINES) ||
               ((kinds & H2P_POLYGONS) && layer->index == H2P_OSM_AREAS);
    }
    /* What is wrong with a layer matters only if it is chosen. */
    h2p_warnings *warnings = catalogue->warnings;
    catalogue->warnings = NULL;
    bool holds = holds_kinds(catalogue, layer, kinds);
    catalogue->warnings = warnings;
    return holds;
}

h2p_status h2p_choose_layer(h2p_catalogue *catalogue, unsigned kinds, const h2p_layer **layer,
                            h2p_error *error) {
    const char *wanted = h2p_shape_kinds_name(kinds);
    /* Beside a layer of points, polygons are more likely the boundary than stations. */
    for (size_t i = 0;
         catalogue->holds_stations && catalogue->layer_count > 1 && !catalogue->source->layer &&
         i < catalogue->layer_count && kinds != H2P_POINTS;
         i++) {
        const unsigned points = H2P_POINTS;
        kinds = suits_kinds(catalogue, &catalogue->layers[i], &points) ? points : kinds;
    }
    H2P_TRY(h2p_catalogue_choose(catalogue, suits_kinds, &kinds, wanted, layer, error));
    if (h2p_class_of((*layer)->format) == H2P_RASTER_DATA && !(kinds & H2P_RASTERS)) {
        return H2P_REFUSE(error, "%s is a raster, but %s are needed here",
                          h2p_catalogue_label(catalogue, *layer).text, wanted);
    }
    return H2P_OK;
}

h2p_status h2p_features_of_layer(h2p_catalogue *catalogue, const h2p_layer *layer, unsigned kinds,
                                 h2p_features **features, h2p_error *error) {
    const h2p_source *source = catalogue->source;
    h2p_features *made = *features = H2P_NEW(h2p_features, 1);
    H2P_NEED(made);
    *made = (h2p_features){.catalogue = catalogue,
                           .layer = layer,
                           .label = h2p_catalogue_label(catalogue, layer),
                           .kinds = kinds,
                           .raw_bounds = h2p_empty_box()};
    if (h2p_is_osm(layer->format) && catalogue->holds_stations && !source->layer) {
        made->label = h2p_show_path(source->path);
    }
    if (source->columns && h2p_class_of(layer->format) != H2P_TABLE_DATA) {
        return H2P_REFUSE(error, "--%scolumns is for tables, but %s has a geometry of its own",
                          source->role, made->label.text);
    }
    H2P_TRY(open_records(catalogue, layer, &made->records, error));
    if (h2p_has_filter(source)) {
        h2p_status status = h2p_filter_open(catalogue, made->records, &made->filter, error);
        if (status == H2P_BAD_INPUT) {
            h2p_explain_fields(made->records, source->where, error);
        }
        H2P_TRY(status);
        if (h2p_is_osm(layer->format) && catalogue->holds_stations) {
            h2p_osm_narrow_to_stations(made->records, made->filter);
        }
    }
    if (h2p_class_of(layer->format) == H2P_VECTOR_DATA && catalogue->crs_is_unreadable &&
        !source->crs) {
        return H2P_REFUSE(error,
                          "%s names its CRS by a link or by a code that PROJ does not know, and "
                          "h2plan does not use the network; give it, as in --%scrs EPSG:6677",
                          made->label.text, source->role);
    }
    return h2p_crs_open(source, made->records->declared_crs, &made->crs, error);
}

h2p_status h2p_features_open(const h2p_source *source, const h2p_feature_request *request,
                             h2p_warnings *warnings, h2p_features **features, h2p_error *error) {
    *features = NULL;
    H2P_AUTO(h2p_catalogue_close) h2p_catalogue *catalogue = NULL;
    H2P_TRY(h2p_catalogue_open(source, request->are_stations, warnings, &catalogue, error));
    const h2p_layer *layer = NULL;
    H2P_TRY(h2p_choose_layer(catalogue, request->kinds, &layer, error));
    H2P_AUTO(h2p_features_close) h2p_features *made = NULL;
    H2P_TRY(h2p_features_of_layer(catalogue, layer, request->kinds, &made, error));
    made->owns_catalogue = true;
    *features = made;
    made = NULL;
    catalogue = NULL;
    return H2P_OK;
}

void h2p_features_close(h2p_features **features) {
    h2p_features *closing = *features;
    if (!closing) {
        return;
    }
    h2p_shape_clear(&closing->shape);
    h2p_crs_close(&closing->crs);
    h2p_filter_close(&closing->filter);
    h2p_records_close(&closing->records);
    if (closing->owns_catalogue) {
        h2p_catalogue_close(&closing->catalogue);
    }
    free(closing);
    *features = NULL;
}

bool h2p_features_are_osm(const h2p_features *features) {
    return h2p_is_osm(features->layer->format);
}
