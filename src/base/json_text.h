/* JSON with 15 digits to a number: a share of 0.3 then reads as 0.3, and text that is read back is
   written the same. It is Jansson's text to the byte, but made without printf where that can be,
   since printing would take most of the time of a quick command on many regions. */
#ifndef H2P_BASE_JSON_TEXT_H
#define H2P_BASE_JSON_TEXT_H

#include "base/json.h"
#include "base/text.h"

/* As "%.15g" would. */
void h2p_text_add_15_digits(h2p_text *text, double number);

/* Adds a number, true or false as the cell of a table. Any other value adds nothing. */
void h2p_add_bare_cell(h2p_text *text, const json_t *value);

/* Indented by two spaces a level, or else with no spaces at all. */
void h2p_text_add_json(h2p_text *text, const json_t *value, bool indented);

/* What reading that text would give. It may share strings and integers with `value`. NULL when
   memory ran out. */
json_t *h2p_json_as_written(const json_t *value);

#endif
