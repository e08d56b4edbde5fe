#include "io/source/catalogue.h"

#include <cpl_conv.h>
#include <cpl_vsi.h>
#include <ogr_api.h>
#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "base/memory.h"
#include "io/osm/layers.h"
#include "io/osm/osm_file.h"
#include "io/source/kml.h"

static const char *const *open_options(h2p_file_format format) {
    static const char *const raw_text[] = {"ENCODING=", NULL};
    static const char *const no_schemas[] = {"DOWNLOAD_SCHEMA=NO", "WRITE_GFS=NO", NULL};
    if (format == H2P_SHAPEFILE || format == H2P_DBASE) {
        return raw_text;
    }
    return format == H2P_GML ? no_schemas : NULL;
}

static void close_member(h2p_catalogue *catalogue) {
    h2p_gdal_close(&catalogue->dataset);
    h2p_osm_clear(&catalogue->extract);
    catalogue->has_extract = catalogue->crs_is_unreadable = false;
}

static h2p_status read_extract(h2p_catalogue *catalogue, size_t index, h2p_error *error) {
    const h2p_member *member = &catalogue->input->members[index];
    h2p_bytes bytes;
    H2P_TRY(h2p_input_load(catalogue->input, member, NULL, &bytes, error));
    /* XML past the limit on decoding can still be read as it is. */
    if (member->format != H2P_OSM_PBF && bytes.length <= H2P_MAX_UNPACKED_BYTES) {
        H2P_TRY(h2p_decode_document(catalogue->input, &bytes, catalogue->warnings,
                                    &catalogue->gdal_view[index], error));
    }
    H2P_TRY(h2p_osm_read(member->format, bytes.data, bytes.length, H2P_FILE(catalogue->source),
                         &catalogue->extract, error));
    catalogue->has_extract = true;
    return H2P_OK;
}

static h2p_status open_dataset(h2p_catalogue *catalogue, size_t index, h2p_error *error) {
    const h2p_member *member = &catalogue->input->members[index];
    const char *file = catalogue->input->label.text;
    h2p_gdal_view *gdal_view = &catalogue->gdal_view[index];
    h2p_gdal_scope *gdal = &catalogue->gdal;
    bool needs_own_reader = member->format == H2P_KML && !h2p_gdal_reads(H2P_KML);
    H2P_TRY(needs_own_reader ? H2P_OK : h2p_gdal_check_driver(member->format, file, error));
    if (gdal_view->path[0] == '\0') {
        H2P_TRY(
            h2p_gdal_view_make(catalogue->input, member, catalogue->warnings, gdal_view, error));
    }
    gdal->problem[0] = '\0';
    gdal->asked_network = false;
    if (needs_own_reader) {
        vsi_l_offset length = 0;
        const char *kml = (const char *)VSIGetMemFileBuffer(gdal_view->path, &length, FALSE);
        return h2p_read_kml(kml, length, file, &catalogue->dataset, error);
    }
    CPLSetThreadLocalConfigOption("SHAPE_RESTORE_SHX", gdal_view->lacks_index ? "YES" : "NO");
    catalogue->dataset =
        h2p_gdal_open(gdal_view->disk_path ? gdal_view->disk_path : gdal_view->path, member->format,
                      open_options(member->format));
    /* GDAL falls back on WGS 84 when it cannot make out the CRS that a file names. */
    catalogue->crs_is_unreadable = (gdal->asked_network && member->format == H2P_JSON) ||
                                   strncmp(gdal->problem, "PROJ", strlen("PROJ")) == 0;
    if (!catalogue->dataset || (gdal->problem[0] && !catalogue->crs_is_unreadable)) {
        h2p_gdal_close(&catalogue->dataset);
        return H2P_GDAL_REFUSE(gdal, file, error);
    }
    gdal->problem[0] = '\0';
    return H2P_OK;
}

static h2p_status open_member(h2p_catalogue *catalogue, size_t index, h2p_error *error) {
    if ((catalogue->dataset || catalogue->has_extract) && catalogue->open_member == index) {
        return H2P_OK;
    }
    close_member(catalogue);
    catalogue->open_member = index;
    return h2p_is_osm(catalogue->input->members[index].format)
               ? read_extract(catalogue, index, error)
               : open_dataset(catalogue, index, error);
}

h2p_status h2p_catalogue_visit(h2p_catalogue *catalogue, const h2p_layer *layer, h2p_error *error) {
    return open_member(catalogue, layer->member, error);
}

static int stem_length(const char *path) {
    const char *extension = h2p_path_extension(path);
    return (int)(extension - path) - (*extension ? 1 : 0);
}

static bool share_stem(const char *a, const char *b) {
    return stem_length(a) == stem_length(b) && strncmp(a, b, (size_t)stem_length(a)) == 0;
}

/* `own_name` is NULL where the member's name is all that the layer has or needs. */
static h2p_status add_layer(h2p_catalogue *catalogue, size_t member, int index,
                            const char *own_name) {
    const h2p_input *input = catalogue->input;
    const char *file = input->members[member].name;
    bool needs_extension = false;
    for (size_t i = 0; i < input->member_count; i++) {
        needs_extension |= i != member && share_stem(input->members[i].name, file);
    }
    h2p_text name = {0};
    if (!own_name || input->member_count > 1) {
        h2p_text_add(&name, "%.*s%s", needs_extension ? (int)strlen(file) : stem_length(file), file,
                     own_name ? "/" : "");
    }
    h2p_text_add(&name, "%s", h2p_show(own_name ? own_name : "", sizeof(h2p_shown)).text);
    if (name.failed ||
        !H2P_RESERVE(catalogue->layers, catalogue->layer_capacity, catalogue->layer_count + 1)) {
        h2p_text_clear(&name);
        return H2P_NO_MEMORY;
    }
    catalogue->layers[catalogue->layer_count++] =
        (h2p_layer){name.bytes, member, index, input->members[member].format};
    return H2P_OK;
}

/* Publishers put one data set in a zip in several formats, with metadata in XML beside it. */
static bool is_redundant(const h2p_catalogue *catalogue, const h2p_member *member) {
    const h2p_input *input = catalogue->input;
    if (h2p_class_of(member->format) != H2P_VECTOR_DATA ||
        (catalogue->source->layer && strcmp(catalogue->source->layer, member->name) == 0)) {
        return false;
    }
    bool is_xml = strcasecmp(h2p_path_extension(member->name), "xml") == 0;
    for (size_t i = 0; i < input->member_count; i++) {
        const h2p_member *other = &input->members[i];
        if (other->format < member->format && (is_xml || share_stem(other->name, member->name))) {
            return true;
        }
    }
    return false;
}

static h2p_status add_dataset_layers(h2p_catalogue *catalogue, size_t member) {
    h2p_file_format format = catalogue->input->members[member].format;
    int count = GDALDatasetGetLayerCount(catalogue->dataset);
    for (int i = 0; i < count; i++) {
        OGRLayerH layer = GDALDatasetGetLayer(catalogue->dataset, i);
        if (!layer) {
            continue;
        }
        const char *name = OGR_L_GetName(layer);
        bool is_needless =
            strcmp(name, H2P_VIEW_STEM) == 0 || (count == 1 && catalogue->input->member_count > 1);
        H2P_TRY(add_layer(catalogue, member, i, is_needless ? NULL : name));
        /* These formats hold plain tables too, which may have columns of coordinates. */
        if ((format == H2P_GEODATABASE || format == H2P_PARQUET) &&
            OGR_L_GetGeomType(layer) == wkbNone) {
            catalogue->layers[catalogue->layer_count - 1].format = H2P_PLAIN_LAYER;
        }
    }
    return H2P_OK;
}

static h2p_status add_member(h2p_catalogue *catalogue, size_t index, h2p_error *error) {
    const h2p_member *member = &catalogue->input->members[index];
    if (is_redundant(catalogue, member)) {
        return H2P_OK;
    }
    if (member->format == H2P_DELIMITED || member->format == H2P_SHAPEFILE ||
        member->format == H2P_DBASE || h2p_class_of(member->format) == H2P_RASTER_DATA) {
        return add_layer(catalogue, index, 0, NULL);
    }
    h2p_status status = open_member(catalogue, index, error);
    bool is_of_another_kind = status == H2P_BAD_INPUT && !catalogue->gdal.problem[0] &&
                              catalogue->gdal_view[index].path[0];
    if (is_of_another_kind && catalogue->input->member_count > 1 &&
        h2p_has_extension(member->name, " json xml ")) {
        return H2P_OK; /* metadata */
    }
    if (is_of_another_kind && member->format == H2P_JSON) {
        /* It may be a web service's list of records. */
        H2P_TRY(add_layer(catalogue, index, 0, NULL));
        catalogue->layers[catalogue->layer_count - 1].format = H2P_DELIMITED;
        return H2P_OK;
    }
    H2P_TRY(status);
    for (int i = 0; catalogue->has_extract && i < H2P_OSM_NAMED_LAYERS; i++) {
        H2P_TRY(add_layer(catalogue, index, i, h2p_osm_layer_name((h2p_osm_layer)i)));
    }
    return catalogue->dataset ? add_dataset_layers(catalogue, index) : H2P_OK;
}

h2p_status h2p_catalogue_open(const h2p_source *source, bool holds_stations, h2p_warnings *warnings,
                              h2p_catalogue **catalogue, h2p_error *error) {
    h2p_catalogue *made = *catalogue = H2P_NEW(h2p_catalogue, 1);
    H2P_NEED(made);
    *made =
        (h2p_catalogue){.source = source, .holds_stations = holds_stations, .warnings = warnings};
    h2p_gdal_enter(&made->gdal);
    H2P_TRY(h2p_input_open(source, &made->input, error));
    made->gdal_view = H2P_NEW(h2p_gdal_view, made->input->member_count);
    H2P_NEED(made->gdal_view);
    made->view_count = made->input->member_count;
    for (size_t i = 0; i < made->input->member_count; i++) {
        H2P_TRY(add_member(made, i, error));
    }
    if (made->layer_count == 0) {
        return H2P_REFUSE(error, "%s holds no layer of points, lines or polygons",
                          H2P_FILE(source));
    }
    return H2P_OK;
}

void h2p_catalogue_close(h2p_catalogue **catalogue) {
    h2p_catalogue *closing = *catalogue;
    if (!closing) {
        return;
    }
    close_member(closing);
    for (size_t i = 0; i < closing->view_count; i++) {
        h2p_gdal_view_clear(&closing->gdal_view[i]);
    }
    h2p_input_close(&closing->input);
    h2p_gdal_leave(&closing->gdal);
    for (size_t i = 0; i < closing->layer_count; i++) {
        free(closing->layers[i].name);
    }
    free(closing->layers);
    free(closing->gdal_view);
    free(closing);
    *catalogue = NULL;
}

static bool has_exact_name(h2p_catalogue *catalogue, const h2p_layer *layer, const void *name) {
    (void)catalogue;
    return strcmp(layer->name, name) == 0;
}

/* In any case, without its folder, or by its file's name. */
static bool has_like_name(h2p_catalogue *catalogue, const h2p_layer *layer, const void *name) {
    const char *file = catalogue->input->members[layer->member].name;
    const char *base = h2p_path_base(file);
    return strcasecmp(layer->name, name) == 0 ||
           strcasecmp(h2p_path_base(layer->name), name) == 0 || strcasecmp(file, name) == 0 ||
           strcasecmp(base, name) == 0 ||
           ((size_t)stem_length(base) == strlen(name) &&
            strncasecmp(base, name, strlen(name)) == 0);
}

/* Counts and lists the layers that pass, or all of them if `test` is NULL. */
static size_t find_layers(h2p_catalogue *catalogue, h2p_layer_test test, const void *wish,
                          const h2p_layer **last, h2p_text *list) {
    enum { MOST_LISTED_BYTES = 1200 };
    h2p_text_clear(list);
    size_t count = 0;
    for (size_t i = 0; i < catalogue->layer_count; i++) {
        const h2p_layer *layer = &catalogue->layers[i];
        if (test && !test(catalogue, layer, wish)) {
            continue;
        }
        if (list->length < MOST_LISTED_BYTES) {
            h2p_text_add(list, "%s\"%s\"", count > 0 ? ", " : "", layer->name);
            h2p_text_add(list, "%s", list->length < MOST_LISTED_BYTES ? "" : ", …");
        }
        *last = layer;
        count++;
    }
    return count;
}

h2p_status h2p_catalogue_choose(h2p_catalogue *catalogue, h2p_layer_test suits, const void *wish,
                                const char *wanted, const h2p_layer **layer, h2p_error *error) {
    const h2p_source *source = catalogue->source;
    H2P_AUTO(h2p_text_clear) h2p_text list = {0};
    size_t count = 0;
    if (source->layer) {
        count = find_layers(catalogue, has_exact_name, source->layer, layer, &list);
        count = count ? count : find_layers(catalogue, has_like_name, source->layer, layer, &list);
    } else {
        count =
            find_layers(catalogue, catalogue->layer_count > 1 ? suits : NULL, wish, layer, &list);
    }
    if (count == 1) {
        return H2P_OK;
    }
    if (count > 1) {
        return H2P_REFUSE(error, "%s has %zu layers that could be meant; choose with --%slayer: %s",
                          H2P_FILE(source), count, source->role, h2p_text_string(&list));
    }
    find_layers(catalogue, NULL, NULL, layer, &list);
    return H2P_REFUSE(error, "%s has no layer %s %s; --%slayer can take %s", H2P_FILE(source),
                      source->layer ? "named" : "with",
                      source->layer ? H2P_VALUE(source->layer) : wanted, source->role,
                      h2p_text_string(&list));
}

h2p_shown h2p_catalogue_label(const h2p_catalogue *catalogue, const h2p_layer *layer) {
    h2p_shown label;
    h2p_format(label.text, sizeof label.text, catalogue->layer_count > 1 ? "%s (%s)" : "%s",
               H2P_FILE(catalogue->source), layer->name);
    return label;
}
