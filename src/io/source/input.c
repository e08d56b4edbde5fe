#include "io/source/input.h"

#include <cpl_string.h>
#include <cpl_vsi.h>
#include <ctype.h>
#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>

#include "base/limits.h"
#include "base/memory.h"
#include "io/source/compression.h"
#include "io/source/foreign_format.h"
#include "io/source/zip.h"
#include "io/text/utf8.h"

/* Whether it starts as a table or a JSON list does, whatever its name. */
static bool looks_like_table(h2p_bytes file) {
    char line[200];
    h2p_format(line, sizeof line, "%.*s", (int)(file.length < 199 ? file.length : 199), file.data);
    line[strcspn(line, "\r\n")] = '\0';
    return strpbrk(line, ",;\t|[") && !memchr(file.data, '\0', file.length);
}

static h2p_status check_name(h2p_input *input, h2p_file_format format, h2p_error *error) {
    const char *file = input->label.text;
    h2p_bytes shapes = {0};
    if (format == H2P_DBASE && h2p_has_extension(input->path, " dbf ")) {
        H2P_TRY(h2p_input_load(input, &(h2p_member){0}, "shp", &shapes, error));
    }
    if (shapes.data || (format != H2P_DBASE &&
                        h2p_has_extension(input->path, " dbf shx prj cpg sbn sbx qix qpj "))) {
        return H2P_REFUSE(error, "%s is only a part of a shapefile; name the .shp beside it", file);
    }
    if (h2p_has_extension(input->path, " gdbtable gdbtablx gdbindexes spx atx freelist ")) {
        return H2P_REFUSE(error, "%s is only a part of a File Geodatabase; name its folder", file);
    }
    if (format == H2P_DELIMITED && !looks_like_table(input->file) &&
        h2p_has_extension(input->path, " shp gpkg fgb parquet json geojson topojson kml kmz gml "
                                       "zip pbf tif tiff 7z ")) {
        char start[64];
        size_t length = input->file.length < sizeof start ? input->file.length : sizeof start;
        h2p_format(start, sizeof start, "%.*s", (int)length, input->file.data);
        return H2P_REFUSE(error,
                          "%s is not what its name says: it starts with \"%s\". If it was "
                          "downloaded, get it again; " H2P_FORMATS_READ,
                          file, h2p_show(start, 40).text);
    }
    return H2P_OK;
}

static h2p_status check_is_data(h2p_input *input, h2p_file_format format, h2p_error *error) {
    if (input->file.length == 0) {
        return H2P_REFUSE(error, "%s is empty", input->label.text);
    }
    const char *foreign = h2p_foreign_format(input->file.data, input->file.length);
    if (foreign) {
        return H2P_REFUSE(error, "%s is %s", input->label.text, foreign);
    }
    return check_name(input, format, error);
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

static h2p_status add_only_member(h2p_input *input, h2p_file_format format) {
    input->members = H2P_NEW(h2p_member, 1);
    H2P_NEED(input->members);
    char *name = strdup(h2p_show(h2p_path_base(input->path), sizeof(h2p_shown)).text);
    input->members[input->member_count++] = (h2p_member){name, NULL, format};
    return name ? H2P_OK : H2P_NO_MEMORY;
}

bool h2p_is_geodatabase(const char *path) {
    H2P_AUTO(h2p_text_clear) h2p_text catalogue = {0};
    h2p_text_add(&catalogue, "%s/" H2P_GEODATABASE_CATALOGUE, path);
    struct stat info;
    return stat(h2p_text_string(&catalogue), &info) == 0;
}

static h2p_status open_geodatabase(h2p_input *input, h2p_error *error) {
    DIR *folder = opendir(input->source.path);
    if (!folder) {
        return H2P_REFUSE(error, "cannot list the files in %s", input->label.text);
    }
    for (const struct dirent *entry = NULL; (entry = readdir(folder));) {
        input->entries = CSLAddString(input->entries, entry->d_name);
    }
    closedir(folder);
    return add_only_member(input, H2P_GEODATABASE);
}

static h2p_status open_file(h2p_input *input, h2p_error *error) {
    H2P_TRY(h2p_bytes_read(&input->file, input->source.path, error));
    h2p_file_format format = h2p_sniff_format(input->file.data, input->file.length);
    H2P_TRY(check_is_data(input, format, error));
    if (format == H2P_ZIP) {
        H2P_TRY(h2p_zip_list(input, error));
        bool is_xlsx = CSLFindString(input->entries, "xl/workbook.xml") >= 0;
        if (!is_xlsx && CSLFindString(input->entries, "META-INF/manifest.xml") < 0) {
            return h2p_zip_find_members(input, error);
        }
        format = is_xlsx ? H2P_XLSX : H2P_ODS;
    }
    return add_only_member(input, format);
}

h2p_status h2p_input_open(const h2p_source *source, h2p_input **input, h2p_error *error) {
    H2P_TRY(check_options(source, error));
    h2p_input *made = *input = H2P_NEW(h2p_input, 1);
    H2P_NEED(made);
    made->source = *source;
    made->label = h2p_show_path(source->path);
    made->path = strndup(source->path, h2p_unpacked_name_length(source->path));
    H2P_NEED(made->path);
    /* GDAL remembers a zip's contents by its name, so a name is never used twice. */
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    h2p_format(made->folder, sizeof made->folder, "/vsimem/h2plan-%p-%lx-%lx", (void *)made,
               (unsigned long)now.tv_sec, (unsigned long)now.tv_nsec);
    return h2p_is_geodatabase(source->path) ? open_geodatabase(made, error)
                                            : open_file(made, error);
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
    free(closing->path);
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

/* Leaves `path` naming a regular file if there is one in lower or upper case, packed or not. */
static bool find_on_disk(h2p_text *path, size_t extension_length) {
    static const char *const packings[] = {"", ".gz", ".bz2"};
    size_t length = path->length;
    for (int is_upper = 0; is_upper <= 1; is_upper++) {
        for (size_t i = 0; i < H2P_COUNT_OF(packings); i++) {
            path->length = length;
            h2p_text_add(path, "%s", packings[i]);
            struct stat info;
            if (stat(path->bytes, &info) == 0 && S_ISREG(info.st_mode)) {
                return true;
            }
        }
        for (size_t i = length - extension_length; i < length; i++) {
            path->bytes[i] = (char)toupper((unsigned char)path->bytes[i]);
        }
    }
    return false;
}

h2p_status h2p_input_load(h2p_input *input, const h2p_member *member, const char *extension,
                          h2p_bytes *view, h2p_error *error) {
    if (!extension && !member->entry) {
        *view = input->file;
        return H2P_OK;
    }
    *view = (h2p_bytes){0};
    const char *own = member->entry ? member->entry : input->path;
    const char *own_extension = h2p_path_extension(own);
    H2P_AUTO(h2p_text_clear) h2p_text path = {0};
    h2p_text_add(&path, "%.*s%s", (int)(own_extension - own), own,
                 extension ? extension : own_extension);
    H2P_TRY(h2p_text_status(&path));
    int entry = member->entry ? CSLFindStringCaseSensitive(input->entries, path.bytes) : -1;
    entry = member->entry && entry < 0 ? CSLFindString(input->entries, path.bytes) : entry;
    h2p_status status = H2P_OK;
    if (entry >= 0) {
        status = h2p_zip_unpack(input, input->entries[entry], H2P_MAX_UNPACKED_BYTES, view, error);
    } else if (!member->entry && find_on_disk(&path, strlen(extension))) {
        status = h2p_bytes_read(view, path.bytes, error);
    }
    H2P_TRY(h2p_input_hold(input, view));
    return status;
}

h2p_status h2p_input_load_part(h2p_input *input, const h2p_member *member, const char *entry,
                               h2p_bytes *view, h2p_error *error) {
    *view = (h2p_bytes){0};
    const char *own = member->entry ? member->entry : "";
    size_t folder_length = (size_t)(h2p_path_base(own) - own);
    if (h2p_path_base(entry) != entry + folder_length || strncmp(entry, own, folder_length) != 0) {
        return H2P_OK;
    }
    H2P_AUTO(h2p_text_clear) h2p_text path = {0};
    h2p_text_add(&path, "%s/%s", input->source.path, entry);
    h2p_status status = member->entry
                            ? h2p_zip_unpack(input, entry, H2P_MAX_UNPACKED_BYTES, view, error)
                            : h2p_bytes_read(view, h2p_text_string(&path), error);
    H2P_TRY(h2p_input_hold(input, view));
    return status;
}
