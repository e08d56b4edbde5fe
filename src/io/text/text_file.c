#include "io/text/text_file.h"

#include "base/memory.h"
#include "io/source/file_bytes.h"
#include "io/text/encoding.h"

h2p_status h2p_read_text_file(const h2p_source *source, h2p_warnings *warnings, h2p_text *text,
                              h2p_error *error) {
    H2P_AUTO(h2p_bytes_clear) h2p_bytes bytes = {0};
    H2P_TRY(h2p_bytes_read(&bytes, source->path, error));
    H2P_TRY(h2p_check_unpacked_size(source->path, bytes.length, error));
    h2p_decoder decoder;
    return h2p_decode_file(source, NULL, bytes.data, bytes.length, warnings, &decoder, text, error);
}
