#include "io/source/input.h"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <cpl_vsi.h>
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>

#include "base/limits.h"
#include "base/memory.h"
#include "io/text/encoding.h"
#include "io/text/utf8.h"

static const char formats_read[] =
    "h2plan reads shapefiles, GeoJSON, TopoJSON, GeoPackage, FlatGeobuf, KML, KMZ, GML, "
    "OpenStreetMap, GeoTIFF, ASCII grids, CSV, TSV, xlsx and ods, also in a zip";

static bool has_extension(const char *path, const char *list) {
    char wanted[16];
    h2p_format(wanted, sizeof wanted, " %s ", h2p_path_extension(path));
    return strcasestr(list, wanted) != NULL;
}

static const char *entry_path(const h2p_input *input, const char *entry, h2p_text *path) {
    h2p_text_add(path, "/vsizip/%s/archive.zip/%s", input->folder, entry);
    return h2p_text_string(path);
}

static size_t entry_size(const h2p_input *input, const char *entry) {
    H2P_AUTO(h2p_text_clear) h2p_text path = {0};
    VSIStatBufL info;
    return VSIStatL(entry_path(input, entry, &path), &info) == 0 ? (size_t)info.st_size : 0;
}

/* Reads no more than the zip declares, so the limit holds even if it lies. */
static h2p_status unpack(const h2p_input *input, const char *entry, size_t most, h2p_bytes *bytes,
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
        return H2P_REFUSE(error,
                          "%s: %s cannot be unpacked; the zip is damaged or has a password, so "
                          "unpack it yourself or get it again",
                          H2P_FILE(&input->source), H2P_VALUE(entry));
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

static bool may_be_data(const char *entry) {
    return !strstr(entry, "__MACOSX/") && h2p_path_base(entry)[0] != '.' &&
           has_extension(entry, " gpkg shp fgb json geojson geojsonl topojson gml xml kml pbf osm "
                                "tif tiff asc xlsx ods csv tsv txt ");
}

static h2p_status add_entry(h2p_input *input, const char *entry, h2p_error *error) {
    H2P_AUTO(h2p_bytes_clear) h2p_bytes head = {0};
    H2P_TRY(unpack(input, entry, H2P_SNIFFED_BYTES, &head, error));
    h2p_file_format format = h2p_sniff_format(head.data, head.length);
    if (format == H2P_ZIP && has_extension(entry, " xlsx ods ")) {
        format = has_extension(entry, " ods ") ? H2P_ODS : H2P_XLSX;
    }
    if (h2p_class_of(format) != H2P_NO_DATA &&
        (format != H2P_DELIMITED || has_extension(entry, " csv tsv txt "))) {
        h2p_member *member = &input->members[input->member_count++];
        *member = (h2p_member){decode_entry(entry), entry, format};
        H2P_NEED(member->name);
    }
    return H2P_OK;
}

static h2p_status list_zip(h2p_input *input, h2p_error *error) {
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

static h2p_status find_members(h2p_input *input, h2p_error *error) {
    input->members = H2P_NEW(h2p_member, (size_t)CSLCount(input->entries));
    H2P_NEED(input->members);
    for (char **entry = input->entries; *entry; entry++) {
        if (may_be_data(*entry)) {
            H2P_TRY(add_entry(input, *entry, error));
        }
    }
    if (input->member_count == 0) {
        return H2P_REFUSE(error, "%s holds no data file (it starts with %s); %s",
                          H2P_FILE(&input->source), H2P_VALUE(input->entries[0]), formats_read);
    }
    return H2P_OK;
}

static h2p_status check_is_data(const h2p_input *input, h2p_file_format format, h2p_error *error) {
    const h2p_source *source = &input->source;
    if (input->file.length == 0) {
        return H2P_REFUSE(error, "%s is empty", H2P_FILE(source));
    }
    if (has_extension(source->path, " dbf shx prj cpg ")) {
        return H2P_REFUSE(error, "%s is only a part of a shapefile; name the .shp beside it",
                          H2P_FILE(source));
    }
    if (format == H2P_OLD_EXCEL) {
        return H2P_REFUSE(error,
                          "%s is an old or password-protected Excel file; save it as .xlsx or CSV",
                          H2P_FILE(source));
    }
    if (format == H2P_OTHER_MARKUP) {
        return H2P_REFUSE(error, "%s is a web page or other XML, not data; %s", H2P_FILE(source),
                          formats_read);
    }
    if (format == H2P_DELIMITED &&
        has_extension(source->path, " shp gpkg fgb json geojson topojson kml kmz gml zip pbf tif "
                                    "tiff gz bz2 7z ")) {
        return H2P_REFUSE(error, "%s is damaged, or is not what its name says; %s",
                          H2P_FILE(source), formats_read);
    }
    return H2P_OK;
}

static h2p_status check_options(const h2p_source *source, h2p_error *error) {
    const char *const options[][2] = {
        {"layer", source->layer}, {"where", source->where}, {"crs", source->crs}};
    for (size_t i = 0; i < H2P_COUNT_OF(options); i++) {
        const char *value = options[i][1];
        if (value && h2p_utf8_prefix(value, strlen(value)) < strlen(value)) {
            return H2P_REFUSE(error, "--%s%s is not UTF-8; set your terminal to UTF-8",
                              source->role, options[i][0]);
        }
    }
    return H2P_OK;
}

h2p_status h2p_input_open(const h2p_source *source, h2p_input **input, h2p_error *error) {
    H2P_TRY(check_options(source, error));
    h2p_input *made = *input = H2P_NEW(h2p_input, 1);
    H2P_NEED(made);
    made->source = *source;
    /* GDAL remembers a zip's contents by its name, so a name is never used twice. */
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    h2p_format(made->folder, sizeof made->folder, "/vsimem/h2plan-%p-%lx-%lx", (void *)made,
               (unsigned long)now.tv_sec, (unsigned long)now.tv_nsec);
    H2P_TRY(h2p_bytes_read(&made->file, source->path, error));
    h2p_file_format format = h2p_sniff_format(made->file.data, made->file.length);
    H2P_TRY(check_is_data(made, format, error));
    if (format == H2P_ZIP) {
        H2P_TRY(list_zip(made, error));
        bool is_xlsx = CSLFindString(made->entries, "xl/workbook.xml") >= 0;
        if (!is_xlsx && CSLFindString(made->entries, "META-INF/manifest.xml") < 0) {
            return find_members(made, error);
        }
        format = is_xlsx ? H2P_XLSX : H2P_ODS;
    }
    made->members = H2P_NEW(h2p_member, 1);
    H2P_NEED(made->members);
    char *name = strdup(h2p_show(h2p_path_base(source->path), sizeof(h2p_shown)).text);
    made->members[made->member_count++] = (h2p_member){name, NULL, format};
    return name ? H2P_OK : H2P_NO_MEMORY;
}

void h2p_input_close(h2p_input **input) {
    h2p_input *closing = *input;
    if (!closing) {
        return;
    }
    VSIRmdirRecursive(closing->folder);
    for (size_t i = 0; i < closing->held_count; i++) {
        h2p_bytes_clear(&closing->held[i]);
    }
    for (size_t i = 0; i < closing->member_count; i++) {
        free(closing->members[i].name);
    }
    free(closing->held);
    free(closing->members);
    CSLDestroy(closing->entries);
    h2p_bytes_clear(&closing->file);
    free(closing);
    *input = NULL;
}

h2p_status h2p_input_hold(h2p_input *input, h2p_bytes *bytes) {
    if (!H2P_RESERVE(input->held, input->held_capacity, input->held_count + 1)) {
        h2p_bytes_clear(bytes);
        return H2P_NO_MEMORY;
    }
    input->held[input->held_count++] = *bytes;
    return H2P_OK;
}

/* Leaves `path` naming a regular file if there is one in lower or upper case. */
static bool find_on_disk(char *path, size_t extension_length) {
    struct stat info;
    if (stat(path, &info) != 0) {
        for (char *at = path + strlen(path) - extension_length; *at; at++) {
            *at = (char)toupper((unsigned char)*at);
        }
    }
    return stat(path, &info) == 0 && S_ISREG(info.st_mode);
}

h2p_status h2p_input_load(h2p_input *input, const h2p_member *member, const char *extension,
                          h2p_bytes *view, h2p_error *error) {
    if (!extension && !member->entry) {
        *view = input->file;
        return H2P_OK;
    }
    *view = (h2p_bytes){0};
    const char *own = member->entry ? member->entry : input->source.path;
    const char *own_extension = h2p_path_extension(own);
    H2P_AUTO(h2p_text_clear) h2p_text path = {0};
    h2p_text_add(&path, "%.*s%s", (int)(own_extension - own), own,
                 extension ? extension : own_extension);
    H2P_TRY(h2p_text_status(&path));
    int entry = member->entry ? CSLFindStringCaseSensitive(input->entries, path.bytes) : -1;
    entry = member->entry && entry < 0 ? CSLFindString(input->entries, path.bytes) : entry;
    h2p_status status = H2P_OK;
    if (entry >= 0) {
        status = unpack(input, input->entries[entry], H2P_MAX_UNPACKED_BYTES, view, error);
    } else if (!member->entry && find_on_disk(path.bytes, strlen(extension))) {
        status = h2p_bytes_read(view, path.bytes, error);
    }
    H2P_TRY(h2p_input_hold(input, view));
    return status;
}
