/* The settings under which GDAL may be called: silent, offline, in the C locale, and whatever the
   user has set for other programs. They hold for one thread, so a program that also uses GDAL keeps
   its own. */
#ifndef H2P_IO_SOURCE_GDAL_SCOPE_H
#define H2P_IO_SOURCE_GDAL_SCOPE_H

#include <gdal.h>

#include "base/locale.h"
#include "base/status.h"
#include "io/source/file_format.h"

/* It must not move while it is entered. Scopes on one thread nest. */
typedef struct {
    bool is_entered;
    char **earlier_settings;
    h2p_locale_scope locale;
    char problem[400]; /* GDAL's first error since this was emptied */
    bool asked_network;
} h2p_gdal_scope;

void h2p_gdal_enter(h2p_gdal_scope *scope);
void h2p_gdal_leave(h2p_gdal_scope *scope);

/* Whether this system's GDAL has a driver for the format. The second refuses `file` if not. */
bool h2p_gdal_reads(h2p_file_format format);
h2p_status h2p_gdal_check_driver(h2p_file_format format, const char *file, h2p_error *error);

/* Opens a staged file for reading, with only its format's drivers. NULL on failure. */
GDALDatasetH h2p_gdal_open(const char *path, h2p_file_format format, const char *const *options);
/* An empty vector data set in memory. */
GDALDatasetH h2p_gdal_create_scratch(void);
void h2p_gdal_close(GDALDatasetH *dataset);

/* Refuses `what`, a file or a place in one, with GDAL's reason. */
void h2p_gdal_explain(const h2p_gdal_scope *scope, const char *what, h2p_error *error);
#define H2P_GDAL_REFUSE(scope, what, error) (h2p_gdal_explain(scope, what, error), H2P_BAD_INPUT)

#endif
