/* Making an .xls file fit for GDAL's driver, which reads only from the disk and skips formulas. */
#ifndef H2P_IO_SOURCE_OLD_EXCEL_H
#define H2P_IO_SOURCE_OLD_EXCEL_H

#include "base/text.h"
#include "io/source/file_bytes.h"

/* Puts each formula's stored number in its place, in memory. Returns how many formulas may be left,
   which the driver will take for empty cells. */
size_t h2p_settle_formulas(char *xls, size_t length);

/* Does that, and writes a private temporary file. The caller removes it and frees `*path`, on
   failure too. */
h2p_status h2p_stage_old_excel(h2p_bytes xls, const char *label, h2p_warnings *warnings,
                               char **path, h2p_error *error);

#endif
