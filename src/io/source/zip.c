#include "io/source/zip.h"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <cpl_vsi.h>
#include <string.h>

#include "base/limits.h"
#include "base/memory.h"
#include "io/source/foreign_format.h"
#include "io/text/encoding.h"
#include "io/text/utf8.h"

static const char *entry_path(const h2p_input *input, const char *entry, h2p_text *path) {
    h2p_text_add(path, "/vsizip/%s/archive.zip/%s", input->folder, entry);
    return h2p_text_string(path);
}

static size_t entry_size(const h2p_input *input, const char *entry) {
    H2P_AUTO(h2p_text_clear) h2p_text path = {0};
    VSIStatBufL info;
    return VSIStatL(entry_path(input, entry, &path), &info) == 0 ? (size_t)info.st_size : 0;
}

/* Why a zip that is sound may still not open, by the entries of its directory. */
static const char *obstacle_in(h2p_bytes zip) {
    enum { FLAGS_AT = 8, METHOD_AT = 10, ENTRY_BYTES = 46, STORED = 0, DEFLATED = 8 };
    const char *end = zip.data + zip.length;
    for (const char *at = zip.data;
         (at = memmem(at, (size_t)(end - at), "PK\1\2", 4)) && end - at >= ENTRY_BYTES; at++) {
        if ((unsigned char)at[FLAGS_AT] & 1U) {
            return "has a password; unpack it first";
        }
        if (at[METHOD_AT] != STORED && at[METHOD_AT] != DEFLATED) {
            return "is packed by a method that GDAL does not know; unpack it first";
        }
    }
    return "is damaged; get it again";
}

/* Reads no more than the zip declares, so the limit holds even if it lies. */
h2p_status h2p_zip_unpack(const h2p_input *input, const char *entry, size_t most, h2p_bytes *bytes,
                          h2p_error *error) {
    size_t size = entry_size(input, entry);
    *bytes = (h2p_bytes){.length = size < most ? size : most};
    bytes->data = H2P_NEW(char, bytes->length + 1);
    H2P_NEED(bytes->data);
    H2P_AUTO(h2p_text_clear) h2p_text path = {0};
    CPLErrorReset();
    VSILFILE *stream = VSIFOpenL(entry_path(input, entry, &path), "rb");
    bool is_whole = stream && VSIFReadL(bytes->data, 1, bytes->length, stream) == bytes->length;
    if (stream) {
        VSIFCloseL(stream);
    }
    if (!is_whole || CPLGetLastErrorType() >= CE_Failure) {
        return H2P_REFUSE(error, "%s: %s cannot be unpacked, since the zip %s",
                          H2P_FILE(&input->source), H2P_VALUE(entry), obstacle_in(input->file));
    }
    return H2P_OK;
}

/* GDAL reads unmarked names as CP437, but Japanese Windows writes CP932 and macOS UTF-8. */
static char *decode_entry(const char *entry) {
    char *raw = CPLRecode(entry, CPL_ENC_UTF8, "CP437");
    char *back = CPLRecode(raw, "CP437", CPL_ENC_UTF8);
    size_t length = strlen(raw);
    char *name = NULL;
    if (strcmp(back, entry) == 0 && h2p_utf8_prefix(raw, length) == length) {
        name = CPLStrdup(raw);
    } else if (strcmp(back, entry) == 0 && h2p_looks_japanese(raw, length)) {
        name = CPLRecode(raw, "CP932", CPL_ENC_UTF8);
    }
    char *shown = strdup(h2p_show(name ? name : entry, sizeof(h2p_shown)).text);
    CPLFree(name);
    CPLFree(back);
    CPLFree(raw);
    return shown;
}

static bool is_beside_shapefile(const h2p_input *input, const char *entry) {
    H2P_AUTO(h2p_text_clear) h2p_text shapes = {0};
    h2p_text_add(&shapes, "%.*sshp", (int)(h2p_path_extension(entry) - entry), entry);
    return CSLFindString(input->entries, h2p_text_string(&shapes)) >= 0;
}

static bool may_be_data(const h2p_input *input, const char *entry) {
    if (strstr(entry, "__MACOSX/") || h2p_path_base(entry)[0] == '.') {
        return false;
    }
    if (h2p_has_extension(entry, " dbf ")) {
        /* ArcGIS keeps a raster's legend in a .vat.dbf. */
        return !is_beside_shapefile(input, entry) && !strstr(entry, ".vat.");
    }
    return strcasecmp(h2p_path_base(entry), H2P_GEODATABASE_CATALOGUE) == 0 ||
           h2p_has_extension(entry, " gpkg shp fgb parquet json geojson geojsonl topojson gml xml "
                                    "kml pbf osm tif tiff asc xlsx xlsm xls ods csv tsv txt ");
}

/* It is known by its folder. */
static h2p_status add_geodatabase(h2p_input *input, const char *entry) {
    h2p_member *member = &input->members[input->member_count++];
    *member = (h2p_member){decode_entry(entry), entry, H2P_GEODATABASE};
    H2P_NEED(member->name);
    char *slash = strrchr(member->name, '/');
    if (slash) {
        *slash = '\0';
    }
    return H2P_OK;
}

static h2p_status add_entry(h2p_input *input, const char *entry, h2p_error *error) {
    if (h2p_has_extension(entry, " gdbtable ")) {
        return add_geodatabase(input, entry);
    }
    H2P_AUTO(h2p_bytes_clear) h2p_bytes head = {0};
    H2P_TRY(h2p_zip_unpack(input, entry, H2P_SNIFFED_BYTES, &head, error));
    h2p_file_format format = h2p_sniff_format(head.data, head.length);
    if (format == H2P_ZIP && h2p_has_extension(entry, " xlsx xlsm ods ")) {
        format = h2p_has_extension(entry, " ods ") ? H2P_ODS : H2P_XLSX;
    }
    if (h2p_class_of(format) != H2P_NO_DATA &&
        (format != H2P_DELIMITED || h2p_has_extension(entry, " csv tsv txt "))) {
        h2p_member *member = &input->members[input->member_count++];
        *member = (h2p_member){decode_entry(entry), entry, format};
        H2P_NEED(member->name);
    }
    return H2P_OK;
}

h2p_status h2p_zip_list(h2p_input *input, h2p_error *error) {
    char path[128];
    h2p_format(path, sizeof path, "%s/archive.zip", input->folder);
    VSILFILE *stream = VSIFileFromMemBuffer(path, (GByte *)input->file.data, input->file.length, 0);
    H2P_NEED(stream);
    VSIFCloseL(stream);
    h2p_format(path, sizeof path, "/vsizip/%s/archive.zip", input->folder);
    input->entries = VSIReadDirRecursive(path);
    size_t count = (size_t)CSLCount(input->entries);
    if (count == 0) {
        return H2P_REFUSE(error, "%s is a damaged or cut-off zip; get it again",
                          H2P_FILE(&input->source));
    }
    if (count > H2P_MAX_ZIP_ENTRIES) {
        return H2P_REFUSE(error, "%s holds more than the limit of %zu files; unpack what you need",
                          H2P_FILE(&input->source), H2P_MAX_ZIP_ENTRIES);
    }
    size_t total = 0;
    for (size_t i = 0; i < count; i++) {
        size_t size = entry_size(input, input->entries[i]);
        total += size;
        H2P_TRY(h2p_check_unpacked_size(input->source.path, size > total ? size : total, error));
    }
    return H2P_OK;
}

static h2p_status refuse_contents(const h2p_input *input, h2p_error *error) {
    for (char **entry = input->entries; *entry; entry++) {
        if (h2p_has_extension(*entry, " zip kmz gz bz2 7z tar xz ")) {
            return H2P_REFUSE(error, "%s holds another archive, %s; unpack the outer one first",
                              H2P_FILE(&input->source), H2P_VALUE(*entry));
        }
    }
    return H2P_REFUSE(error, "%s holds no data file (it starts with %s); " H2P_FORMATS_READ,
                      H2P_FILE(&input->source), H2P_VALUE(input->entries[0]));
}

h2p_status h2p_zip_find_members(h2p_input *input, h2p_error *error) {
    input->members = H2P_NEW(h2p_member, (size_t)CSLCount(input->entries));
    H2P_NEED(input->members);
    for (char **entry = input->entries; *entry; entry++) {
        if (h2p_foreign_zip_format(*entry)) {
            return H2P_REFUSE(error, "%s is %s", H2P_FILE(&input->source),
                              h2p_foreign_zip_format(*entry));
        }
        if (may_be_data(input, *entry)) {
            H2P_TRY(add_entry(input, *entry, error));
        }
    }
    return input->member_count > 0 ? H2P_OK : refuse_contents(input, error);
}
