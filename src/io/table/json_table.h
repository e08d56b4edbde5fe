/* Tables that are written as a JSON list: of rows under a header, as the US Census Bureau's API
   gives them, or of objects, as databases and data frames do. A web service may wrap its
   one list in objects. */
#ifndef H2P_IO_TABLE_JSON_TABLE_H
#define H2P_IO_TABLE_JSON_TABLE_H

#include "base/text.h"

/* If `text` is such a list, it becomes delimited text with a line for each row, and `*is_converted`
   is set. Other text is left as it is. */
h2p_status h2p_convert_json_table(h2p_text *text, const char *label, bool *is_converted,
                                  h2p_error *error);

#endif
