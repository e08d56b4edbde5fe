/* An input as the data files in it: itself, the members of a zip, or a File Geodatabase. */
#ifndef H2P_IO_SOURCE_INPUT_H
#define H2P_IO_SOURCE_INPUT_H

#include "base/text.h"
#include "io/source/file_bytes.h"
#include "io/source/file_format.h"
#include "io/text/utf8.h"

/* The file that makes a folder a File Geodatabase. */
#define H2P_GEODATABASE_CATALOGUE "a00000001.gdbtable"

typedef struct {
    char *name;        /* UTF-8: its path in the zip, or the file's own name */
    const char *entry; /* its path as GDAL lists it; NULL if it is the file itself */
    h2p_file_format format;
} h2p_member;

/* It lives on the heap. Calls on it need an h2p_gdal_scope. */
typedef struct {
    h2p_source source;
    h2p_shown label;
    char *path;      /* the source's, without .gz or .bz2 */
    char folder[64]; /* in GDAL's memory file system, and this input's alone */
    h2p_bytes file;
    char **entries; /* of a zip, or of a geodatabase's folder */
    h2p_member *members;
    size_t member_count;
    h2p_bytes *held; /* what staged files are made of */
    size_t held_count;
    size_t held_capacity;
} h2p_input;

bool h2p_is_geodatabase(const char *path);

/* Refuses a file with no data of a known format. The caller closes `input`, on failure too. */
h2p_status h2p_input_open(const h2p_source *source, h2p_input **input, h2p_error *error);
void h2p_input_close(h2p_input **input);

/* Moves `bytes` into the input's keeping, and gives a view of them in their place. */
h2p_status h2p_input_hold(h2p_input *input, h2p_bytes *bytes);

/* A view of a member, or with an `extension` of the file beside it that has that one in place of
   its own, in any case. The data is NULL where there is no such file. */
h2p_status h2p_input_load(h2p_input *input, const h2p_member *member, const char *extension,
                          h2p_bytes *view, h2p_error *error);
/* A view of one of the entries, if it is in the folder of a geodatabase. Else the data is NULL. */
h2p_status h2p_input_load_part(h2p_input *input, const h2p_member *member, const char *entry,
                               h2p_bytes *view, h2p_error *error);

#endif
