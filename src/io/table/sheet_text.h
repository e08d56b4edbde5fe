/* A sheet as delimited text, so that every table finds its header and
   its numbers in one way. */
#ifndef H2P_IO_TABLE_SHEET_TEXT_H
#define H2P_IO_TABLE_SHEET_TEXT_H

#include "io/source/catalogue.h"

/* Fills the empty `text` with UTF-8, a line for each row, with dates as 2019-03-04. */
h2p_status h2p_sheet_text(h2p_catalogue *catalogue, const h2p_layer *layer, h2p_text *text,
                          h2p_error *error);

#endif
