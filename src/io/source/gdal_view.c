#include "io/source/gdal_view.h"

#include <cpl_string.h>
#include <cpl_vsi.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "io/crs/crs_guard.h"
#include "io/source/json_guard.h"
#include "io/source/old_excel.h"
#include "io/text/encoding.h"
#include "io/text/utf8.h"

typedef struct {
    h2p_input *input;
    const h2p_member *member;
    h2p_bytes data;
    h2p_warnings *warnings;
    h2p_gdal_view *gdal_view;
    h2p_error *error;
} staging;

static void staged_path(const staging *job, const char *extension, char *path, size_t size) {
    h2p_format(path, size, "%s/%zu/" H2P_VIEW_STEM ".%s", job->input->folder,
               (size_t)(job->member - job->input->members), extension);
}

static h2p_status show_to_gdal(const staging *job, const char *extension, h2p_bytes bytes) {
    if (bytes.length == 0) {
        return H2P_OK;
    }
    char path[sizeof job->gdal_view->path];
    staged_path(job, extension, path, sizeof path);
    VSILFILE *stream = VSIFileFromMemBuffer(path, (GByte *)bytes.data, bytes.length, 0);
    H2P_NEED(stream);
    VSIFCloseL(stream);
    return H2P_OK;
}

static h2p_status load(const staging *job, const char *extension, h2p_bytes *view) {
    return h2p_input_load(job->input, job->member, extension, view, job->error);
}

static h2p_status show_sidecar(const staging *job, const char *extension) {
    h2p_bytes bytes;
    H2P_TRY(load(job, extension, &bytes));
    H2P_TRY(h2p_check_crs_paths(&job->input->source, bytes.data, bytes.length, job->error));
    return show_to_gdal(job, extension, bytes);
}

static size_t big_endian(h2p_bytes bytes, size_t offset, size_t size) {
    size_t value = 0;
    for (size_t i = 0; i < size && offset + size <= bytes.length; i++) {
        value = value << 8U | (unsigned char)bytes.data[offset + i];
    }
    return value;
}

static size_t little_endian(h2p_bytes bytes, size_t offset, size_t size) {
    size_t value = 0;
    for (size_t i = size; i > 0; i--) {
        value = value << 8U | big_endian(bytes, offset + i - 1, 1);
    }
    return value;
}

static h2p_status check_length(const staging *job, const char *part, size_t length,
                               size_t declared) {
    if (length < declared) {
        return H2P_REFUSE(job->error,
                          "%s is cut off: its %s has %zu of %zu bytes; download or copy it again",
                          H2P_FILE(&job->input->source), part, length, declared);
    }
    return H2P_OK;
}

/* Editors on Windows add a byte-order mark or save in UTF-16, and GDAL then reads no CRS. */
static h2p_status show_projection(const staging *job) {
    h2p_source source = job->input->source;
    h2p_bytes bytes = {0};
    if (!source.crs) {
        H2P_TRY(load(job, "prj", &bytes));
    }
    if (bytes.length == 0) {
        return H2P_OK;
    }
    source.encoding = NULL;
    h2p_decoder decoder;
    h2p_text text = {0};
    h2p_status status =
        h2p_decode_file(&source, NULL, bytes.data, bytes.length, NULL, &decoder, &text, NULL);
    bytes = (h2p_bytes){text.bytes, text.length, false};
    H2P_TRY(h2p_input_hold(job->input, &bytes));
    if (status != H2P_OK) {
        return status == H2P_BAD_INPUT ? H2P_OK : status;
    }
    H2P_TRY(h2p_check_crs_paths(&source, bytes.data, bytes.length, job->error));
    return show_to_gdal(job, "prj", bytes);
}

/* Of a .shp or a .shx. */
static size_t declared_length(h2p_bytes bytes) {
    size_t length = 2 * big_endian(bytes, 24, 4);
    return length > 100 ? length : 100;
}

static size_t dbase_length(h2p_bytes bytes) {
    size_t length =
        little_endian(bytes, 8, 2) + little_endian(bytes, 4, 4) * little_endian(bytes, 10, 2);
    return length > 32 ? length : 32;
}

static h2p_status stage_shapefile(const staging *job) {
    H2P_TRY(check_length(job, ".shp", job->data.length, declared_length(job->data)));
    h2p_bytes index;
    h2p_bytes fields;
    H2P_TRY(load(job, "shx", &index));
    H2P_TRY(load(job, "dbf", &fields));
    job->gdal_view->lacks_index = index.length < declared_length(index);
    if (!job->gdal_view->lacks_index) {
        H2P_TRY(show_to_gdal(job, "shx", index));
    }
    if (fields.data) {
        size_t records = little_endian(fields, 4, 4);
        H2P_TRY(check_length(job, ".dbf", fields.length, dbase_length(fields)));
        size_t shapes = (declared_length(index) - 100) / 8;
        if (!job->gdal_view->lacks_index && shapes != records) {
            return H2P_REFUSE(job->error,
                              "%s has %zu shapes but its .dbf has %zu records, so they do not "
                              "belong together; get all its parts again",
                              H2P_FILE(&job->input->source), shapes, records);
        }
    }
    H2P_TRY(show_to_gdal(job, "dbf", fields));
    H2P_TRY(show_sidecar(job, "cpg"));
    return show_projection(job);
}

static h2p_status stage_dbase(const staging *job) {
    H2P_TRY(check_length(job, ".dbf", job->data.length, dbase_length(job->data)));
    return show_sidecar(job, "cpg");
}

/* Its indexes are of no use for reading every row. */
static h2p_status stage_geodatabase(const staging *job) {
    char folder[sizeof job->gdal_view->path];
    staged_path(job, "gdb", folder, sizeof folder);
    VSIMkdirRecursive(folder, 0700);
    for (char **entry = job->input->entries; *entry; entry++) {
        const char *name = h2p_path_base(*entry);
        if (name[0] != 'a' || strlen(name) != strlen(H2P_GEODATABASE_CATALOGUE) ||
            !h2p_has_extension(name, " gdbtable gdbtablx ")) {
            continue;
        }
        h2p_bytes bytes;
        H2P_TRY(h2p_input_load_part(job->input, job->member, *entry, &bytes, job->error));
        H2P_TRY(h2p_check_crs_paths(&job->input->source, bytes.data, bytes.length, job->error));
        if (bytes.data && h2p_has_extension(name, " gdbtable ")) {
            H2P_TRY(check_length(job, name, bytes.length, little_endian(bytes, 24, 8)));
        }
        char extension[32];
        h2p_format(extension, sizeof extension, "gdb/%s", name);
        H2P_TRY(show_to_gdal(job, extension, bytes));
    }
    return H2P_OK;
}

static h2p_status stage_geopackage(const staging *job) {
    enum { HEADER_BYTES = 100, WRITE_VERSION_AT = 18 };
    size_t page_bytes = big_endian(job->data, 16, 2);
    size_t length = (page_bytes == 1 ? 65536 : page_bytes) * big_endian(job->data, 28, 4);
    H2P_TRY(check_length(job, "database", job->data.length,
                         length > HEADER_BYTES ? length : HEADER_BYTES));
    h2p_bytes log;
    H2P_TRY(load(job, "gpkg-wal", &log));
    if (log.length > 0) {
        return H2P_REFUSE(job->error,
                          "%s has changes that are still in its -wal file; close it in QGIS, or "
                          "whatever has it open, and try again",
                          H2P_FILE(&job->input->source));
    }
    /* With no log, the database is an ordinary one; saying so spares SQLite its shared memory. */
    memset(job->data.data + WRITE_VERSION_AT, 1, 2);
    return H2P_OK;
}

/* Takes the encoding's name out of an XML declaration, and leaves spaces in its place. */
static void take_declared_encoding(char *xml, size_t length, char *name, size_t size) {
    char *end = length > 5 && memcmp(xml, "<?xml", 5) == 0 ? memchr(xml, '>', length) : NULL;
    char *start = end ? memmem(xml, (size_t)(end - xml), "encoding=", strlen("encoding=")) : NULL;
    char *value = start ? start + strlen("encoding=") + 1 : NULL;
    char *quote = value && value < end ? memchr(value, value[-1], (size_t)(end - value)) : NULL;
    if (quote) {
        h2p_format(name, size, "%.*s", (int)(quote - value), value);
        memset(start, ' ', (size_t)(quote + 1 - start));
    }
}

h2p_status h2p_decode_document(h2p_input *input, h2p_bytes *data, h2p_warnings *warnings,
                               h2p_gdal_view *gdal_view, h2p_error *error) {
    const h2p_source *source = &input->source;
    H2P_TRY(h2p_check_unpacked_size(source->path, data->length, error));
    char declared[40] = "UTF-8";
    take_declared_encoding(data->data, data->length, declared, sizeof declared);
    h2p_decoder decoder = {.name = "UTF-8"};
    if (source->encoding || memchr(data->data, '\0', data->length) || data->data[0] == '\xEF' ||
        h2p_utf8_prefix(data->data, data->length) < data->length) {
        h2p_text text = {0};
        h2p_status status = h2p_decode_file(source, declared, data->data, data->length, warnings,
                                            &decoder, &text, error);
        *data = (h2p_bytes){text.bytes, text.length, false};
        H2P_TRY(h2p_input_hold(input, data));
        H2P_TRY(status);
        take_declared_encoding(data->data, data->length, declared, sizeof declared);
    }
    h2p_format(gdal_view->encoding, sizeof gdal_view->encoding, "%s", decoder.name);
    return H2P_OK;
}

/* GDAL reads JSON and XML only in UTF-8. */
static h2p_status decode_document(staging *job) {
    return h2p_decode_document(job->input, &job->data, job->warnings, job->gdal_view, job->error);
}

/* A schema gives the fields their types, but one that includes others is not followed. */
static h2p_status show_schema(const staging *job) {
    h2p_bytes schema;
    H2P_TRY(load(job, "xsd", &schema));
    bool is_whole = schema.length > 0 && !memmem(schema.data, schema.length, "include", 7);
    return is_whole ? show_to_gdal(job, "xsd", schema) : H2P_OK;
}

/* A file whose name is the raster's own with `ending` added, as in pop.tiff.aux.xml. */
static h2p_status load_appended(const staging *job, const char *ending, h2p_bytes *bytes) {
    const char *own = job->member->entry ? job->member->entry : job->input->path;
    const char *extension = h2p_path_extension(own);
    char longer[64];
    h2p_format(longer, sizeof longer, "%s.%s", extension, ending);
    H2P_TRY(load(job, longer, bytes));
    return h2p_check_crs_paths(&job->input->source, bytes->data, bytes->length, job->error);
}

static h2p_status show_appended(const staging *job, const char *ending, h2p_bytes bytes) {
    char extension[32];
    h2p_format(extension, sizeof extension, "%s.%s", h2p_format_extension(job->member->format),
               ending);
    return show_to_gdal(job, extension, bytes);
}

static h2p_status stage_raster_sidecars(const staging *job) {
    static const char *const world_files[] = {"tfw", "tifw", "tiffw", "wld"};
    h2p_bytes bytes = {0};
    for (size_t i = 0; !bytes.data && i < H2P_COUNT_OF(world_files); i++) {
        H2P_TRY(load(job, world_files[i], &bytes));
    }
    H2P_TRY(show_to_gdal(job, "tfw", bytes));
    H2P_TRY(load_appended(job, "aux.xml", &bytes));
    H2P_TRY(show_appended(job, "aux.xml", bytes));
    H2P_TRY(load_appended(job, "msk", &bytes));
    /* GDAL would open a mask in any format, even one that names other files. */
    if (bytes.data && h2p_sniff_format(bytes.data, bytes.length) != H2P_GEOTIFF) {
        return H2P_REFUSE(job->error,
                          "%s has a .msk file beside it that is no TIFF; get both again, or move "
                          "the .msk away",
                          H2P_FILE(&job->input->source));
    }
    H2P_TRY(show_appended(job, "msk", bytes));
    return show_projection(job);
}

static h2p_status stage_companions(staging *job) {
    switch (job->member->format) {
    case H2P_SHAPEFILE:
        return stage_shapefile(job);
    case H2P_DBASE:
        return stage_dbase(job);
    case H2P_GEODATABASE:
        job->data.length = 0;
        return stage_geodatabase(job);
    case H2P_XLS:
        return h2p_stage_old_excel(job->data, job->input->label.text, job->warnings,
                                   &job->gdal_view->disk_path, job->error);
    case H2P_GEOPACKAGE:
        return stage_geopackage(job);
    case H2P_JSON:
        H2P_TRY(decode_document(job));
        return h2p_check_json_positions(&job->input->source, job->data.data, job->data.length,
                                        job->error);
    case H2P_GML:
        H2P_TRY(show_schema(job));
        return decode_document(job);
    case H2P_KML:
        return decode_document(job);
    case H2P_GEOTIFF:
    case H2P_ASCII_GRID:
        return stage_raster_sidecars(job);
    default:
        return H2P_OK;
    }
}

/* All of a binary file is searched, since its CRS may have been written last. */
static h2p_status check_own_crs(const staging *job) {
    h2p_file_format format = job->member->format;
    if (format == H2P_JSON || format == H2P_GML) {
        return h2p_check_escaped_crs_paths(&job->input->source, job->data.data, job->data.length,
                                           job->error);
    }
    if (format != H2P_GEOPACKAGE && format != H2P_FLATGEOBUF && format != H2P_PARQUET &&
        format != H2P_GEOTIFF) {
        return H2P_OK;
    }
    return h2p_check_crs_paths(&job->input->source, job->data.data, job->data.length, job->error);
}

h2p_status h2p_gdal_view_make(h2p_input *input, const h2p_member *member, h2p_warnings *warnings,
                              h2p_gdal_view *gdal_view, h2p_error *error) {
    staging job = {input, member, {0}, warnings, gdal_view, error};
    H2P_TRY(load(&job, NULL, &job.data));
    H2P_TRY(stage_companions(&job));
    H2P_TRY(check_own_crs(&job));
    const char *extension = h2p_format_extension(member->format);
    H2P_TRY(show_to_gdal(&job, extension, job.data));
    staged_path(&job, extension, gdal_view->path, sizeof gdal_view->path);
    return H2P_OK;
}

void h2p_gdal_view_clear(h2p_gdal_view *gdal_view) {
    if (gdal_view->disk_path) {
        remove(gdal_view->disk_path);
    }
    free(gdal_view->disk_path);
    *gdal_view = (h2p_gdal_view){0};
}
