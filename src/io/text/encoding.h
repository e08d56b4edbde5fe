/* Finding out how text is encoded, and turning it into UTF-8. */
#ifndef H2P_IO_TEXT_ENCODING_H
#define H2P_IO_TEXT_ENCODING_H

#include <iconv.h>

#include "base/text.h"
#include "io/source/source.h"

/* All zeros decodes UTF-8. */
typedef struct {
    char name[40];
    iconv_t converter; /* NULL for UTF-8 */
} h2p_decoder;

/* Goes by a byte-order mark, then the source's `encoding`, then the bytes themselves, helped by
   what the file has `declared` (or NULL). Warns where it had to guess. */
h2p_status h2p_decoder_open(h2p_decoder *decoder, const h2p_source *source, const char *declared,
                            const char *bytes, size_t length, h2p_warnings *warnings,
                            h2p_error *error);
void h2p_decoder_close(h2p_decoder *decoder);

/* Adds valid UTF-8 to `text`, and returns how many bytes it had to replace with U+FFFD. */
size_t h2p_decode(const h2p_decoder *decoder, const char *bytes, size_t length, h2p_text *text);

/* Decodes a whole file into an empty `text`, without its byte-order mark, and refuses one that is
   not text. `decoder` tells afterwards which encoding it was, and needs no closing. */
h2p_status h2p_decode_file(const h2p_source *source, const char *declared, const char *bytes,
                           size_t length, h2p_warnings *warnings, h2p_decoder *decoder,
                           h2p_text *text, h2p_error *error);

/* Whether bytes that are not UTF-8 read as Japanese in CP932. */
bool h2p_looks_japanese(const char *bytes, size_t length);

#endif
