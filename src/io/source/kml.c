#include "io/source/kml.h"

#include <cpl_conv.h>
#include <cpl_minixml.h>
#include <ctype.h>
#include <math.h>
#include <ogr_api.h>
#include <ogr_srs_api.h>
#include <stdlib.h>
#include <string.h>

#include "base/json.h"
#include "base/memory.h"
#include "io/source/gdal_view.h"
#include "io/text/utf8.h"

typedef struct {
    const char *label;
    h2p_error *error;
    GDALDatasetH dataset;
    OGRSpatialReferenceH lonlat;
    json_t *numeric_fields; /* by the schemas */
    json_t *layer_names;    /* how often each was used */
} kml_reader;

#define FOR_EACH_CHILD(child, node)                                                                \
    for (const CPLXMLNode *(child) = (node)->psChild; (child); (child) = (child)->psNext)

static bool is_element(const CPLXMLNode *node, const char *name) {
    return node->eType == CXT_Element && strcmp(node->pszValue, name) == 0;
}

static bool is_container(const CPLXMLNode *node) {
    return is_element(node, "Document") || is_element(node, "Folder");
}

/* Reads "lon,lat" or "lon,lat,height", and moves past the space after it. */
static bool take_position(const char **text, double position[3]) {
    size_t count = 0;
    for (bool has_more = true; has_more && count < 3; count++) {
        char *end = NULL;
        position[count] = strtod(*text, &end);
        if (end == *text) {
            return false;
        }
        end += strspn(end, " \t\r\n");
        has_more = *end == ',';
        *text = end + has_more;
    }
    *text += strspn(*text, " \t\r\n");
    return count >= 2;
}

static h2p_status add_part(kml_reader *reader, const CPLXMLNode *node, OGRwkbGeometryType type,
                           OGRGeometryH whole) {
    OGRGeometryH part = OGR_G_CreateGeometry(type);
    H2P_NEED(part);
    const char *text = CPLGetXMLValue(node, "coordinates", "");
    for (text += strspn(text, " \t\r\n"); *text;) {
        const char *start = text;
        double position[3];
        if (!take_position(&text, position)) {
            OGR_G_DestroyGeometry(part);
            return H2P_REFUSE(reader->error, "%s: the coordinates at \"%s\" are not lon,lat",
                              reader->label, H2P_VALUE(start));
        }
        OGR_G_AddPoint_2D(part, position[0], position[1]);
    }
    OGR_G_AddGeometryDirectly(whole, part);
    return H2P_OK;
}

static h2p_status add_rings(kml_reader *reader, const CPLXMLNode *node, const char *side,
                            OGRGeometryH polygon) {
    FOR_EACH_CHILD(boundary, node) {
        FOR_EACH_CHILD(ring, boundary) {
            if (is_element(boundary, side) && is_element(ring, "LinearRing")) {
                H2P_TRY(add_part(reader, ring, wkbLinearRing, polygon));
            }
        }
    }
    return H2P_OK;
}

static h2p_status add_geometries(kml_reader *reader, const CPLXMLNode *parent, OGRGeometryH whole) {
    FOR_EACH_CHILD(node, parent) {
        if (is_element(node, "Point")) {
            H2P_TRY(add_part(reader, node, wkbPoint, whole));
        } else if (is_element(node, "LineString") || is_element(node, "LinearRing")) {
            H2P_TRY(add_part(reader, node, wkbLineString, whole));
        } else if (is_element(node, "MultiGeometry")) {
            H2P_TRY(add_geometries(reader, node, whole));
        } else if (is_element(node, "Polygon")) {
            OGRGeometryH polygon = OGR_G_CreateGeometry(wkbPolygon);
            H2P_NEED(polygon);
            OGR_G_AddGeometryDirectly(whole, polygon);
            H2P_TRY(add_rings(reader, node, "outerBoundaryIs", polygon));
            H2P_TRY(OGR_G_IsEmpty(polygon) ? H2P_OK
                                           : add_rings(reader, node, "innerBoundaryIs", polygon));
        }
    }
    return H2P_OK;
}

/* With no `feature` yet, it only makes sure that the layer has the field. */
static void put_value(kml_reader *reader, OGRLayerH layer, OGRFeatureH feature, const char *name,
                      const char *value) {
    int field = OGR_FD_GetFieldIndex(OGR_L_GetLayerDefn(layer), name);
    if (!feature && field < 0) {
        bool is_number = json_object_get(reader->numeric_fields, name);
        OGRFieldDefnH definition = OGR_Fld_Create(name, is_number ? OFTReal : OFTString);
        OGR_L_CreateField(layer, definition, FALSE);
        OGR_Fld_Destroy(definition);
    } else if (feature && field >= 0 && value[0]) {
        OGR_F_SetFieldString(feature, field, value);
    }
}

static void put_data(kml_reader *reader, OGRLayerH layer, OGRFeatureH feature,
                     const CPLXMLNode *parent) {
    FOR_EACH_CHILD(node, parent) {
        if (is_element(node, "ExtendedData") || is_element(node, "SchemaData")) {
            put_data(reader, layer, feature, node);
        } else if (is_element(node, "SimpleData")) {
            put_value(reader, layer, feature, CPLGetXMLValue(node, "name", ""),
                      CPLGetXMLValue(node, NULL, ""));
        } else if (is_element(node, "Data")) {
            h2p_shown name = h2p_show(CPLGetXMLValue(node, "name", ""), sizeof name);
            for (char *at = name.text; *at; at++) {
                *at =
                    (char)(isalnum((unsigned char)*at) || (unsigned char)*at >= 0x80U ? *at : '_');
            }
            put_value(reader, layer, feature, name.text, CPLGetXMLValue(node, "value", ""));
        }
    }
}

static void put_fields(kml_reader *reader, OGRLayerH layer, OGRFeatureH feature,
                       const CPLXMLNode *placemark) {
    put_value(reader, layer, feature, "Name", CPLGetXMLValue(placemark, "name", ""));
    put_value(reader, layer, feature, "description", CPLGetXMLValue(placemark, "description", ""));
    put_data(reader, layer, feature, placemark);
}

static h2p_status add_placemark(kml_reader *reader, OGRLayerH layer, const CPLXMLNode *placemark) {
    OGRFeatureH feature = OGR_F_Create(OGR_L_GetLayerDefn(layer));
    H2P_NEED(feature);
    put_fields(reader, layer, feature, placemark);
    OGRGeometryH whole = OGR_G_CreateGeometry(wkbGeometryCollection);
    h2p_status status = whole ? add_geometries(reader, placemark, whole) : H2P_NO_MEMORY;
    OGR_F_SetGeometryDirectly(feature, whole);
    OGR_F_SetFID(feature, OGR_L_GetFeatureCount(layer, FALSE) + 1);
    if (status == H2P_OK && OGR_L_CreateFeature(layer, feature) != OGRERR_NONE) {
        status = H2P_NO_MEMORY;
    }
    OGR_F_Destroy(feature);
    return status;
}

static h2p_status add_layer(kml_reader *reader, const CPLXMLNode *container, bool is_outermost) {
    char unnamed[32];
    h2p_format(unnamed, sizeof unnamed, "Layer%d", GDALDatasetGetLayerCount(reader->dataset) - 1);
    h2p_shown own = h2p_show(
        CPLGetXMLValue(container, "name", is_outermost ? H2P_VIEW_STEM : unnamed), sizeof own);
    json_int_t uses = json_integer_value(json_object_get(reader->layer_names, own.text)) + 1;
    H2P_TRY(h2p_json_put(reader->layer_names, own.text, json_integer(uses)));
    char name[sizeof own + 32];
    h2p_format(name, sizeof name, uses > 1 ? "%s (#%d)" : "%s", own.text, (int)uses);
    OGRLayerH layer =
        GDALDatasetCreateLayer(reader->dataset, name, reader->lonlat, wkbUnknown, NULL);
    H2P_NEED(layer);
    FOR_EACH_CHILD(node, container) {
        if (is_element(node, "Placemark")) {
            put_fields(reader, layer, NULL, node);
        }
    }
    FOR_EACH_CHILD(node, container) {
        H2P_TRY(is_element(node, "Placemark") ? add_placemark(reader, layer, node) : H2P_OK);
    }
    return H2P_OK;
}

static h2p_status note_schema(kml_reader *reader, const CPLXMLNode *schema) {
    FOR_EACH_CHILD(field, schema) {
        const char *type =
            is_element(field, "SimpleField") ? CPLGetXMLValue(field, "type", "") : "";
        if (strstr(type, "int") || strstr(type, "short") || strstr(type, "float") ||
            strstr(type, "double")) {
            H2P_TRY(h2p_json_put(
                reader->numeric_fields,
                h2p_show(CPLGetXMLValue(field, "name", ""), sizeof(h2p_shown)).text, json_true()));
        }
    }
    return H2P_OK;
}

static h2p_status read_container(kml_reader *reader, const CPLXMLNode *container, int depth) {
    FOR_EACH_CHILD(node, container) {
        H2P_TRY(is_element(node, "Schema") ? note_schema(reader, node) : H2P_OK);
    }
    bool is_only_a_wrapper = depth == 0 || CPLGetXMLNode((CPLXMLNode *)container, "Folder") ||
                             CPLGetXMLNode((CPLXMLNode *)container, "Document");
    if (!is_only_a_wrapper || CPLGetXMLNode((CPLXMLNode *)container, "Placemark")) {
        H2P_TRY(add_layer(reader, container, depth <= 1));
    }
    FOR_EACH_CHILD(node, container) {
        H2P_TRY(is_container(node) ? read_container(reader, node, depth + 1) : H2P_OK);
    }
    return H2P_OK;
}

static h2p_status read_tree(kml_reader *reader, CPLXMLNode *tree) {
    H2P_NEED(reader->dataset && reader->lonlat && reader->numeric_fields && reader->layer_names);
    CPLStripXMLNamespace(tree, NULL, TRUE);
    const CPLXMLNode *root = CPLSearchXMLNode(tree, "=kml");
    return root ? read_container(reader, root, 0) : H2P_OK;
}

h2p_status h2p_read_kml(const char *kml, size_t length, const char *label, GDALDatasetH *dataset,
                        h2p_error *error) {
    *dataset = NULL;
    H2P_AUTO(h2p_text_clear) h2p_text text = {0};
    h2p_text_add_bytes(&text, kml, length);
    H2P_TRY(h2p_text_status(&text));
    CPLErrorReset();
    CPLXMLNode *tree = CPLParseXMLString(text.bytes);
    if (!tree) {
        return H2P_REFUSE(error, "%s: the XML is broken (%s); if the file is cut off, get it again",
                          label, h2p_show(CPLGetLastErrorMsg(), 200).text);
    }
    json_auto_t *numeric_fields = json_object();
    json_auto_t *layer_names = json_object();
    kml_reader reader = {label,
                         error,
                         h2p_gdal_create_scratch(),
                         OSRNewSpatialReference(SRS_WKT_WGS84_LAT_LONG),
                         numeric_fields,
                         layer_names};
    h2p_status status = read_tree(&reader, tree);
    CPLDestroyXMLNode(tree);
    if (reader.lonlat) {
        OSRRelease(reader.lonlat);
    }
    if (status != H2P_OK) {
        h2p_gdal_close(&reader.dataset);
    }
    *dataset = reader.dataset;
    return status;
}
