/* Any bytes as a packed file, a file of another kind, an old workbook's records, and KML. */
#include "fuzzing.h"
#include "io/source/compression.h"
#include "io/source/foreign_format.h"
#include "io/source/kml.h"
#include "io/source/old_excel.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    enum { MOST_BYTES = 1 << 16 };
    H2P_AUTO(h2p_bytes_clear) h2p_bytes bytes = {H2P_NEW(char, size), size, false};
    PROMISE(bytes.data);
    memcpy(bytes.data, data, size);
    h2p_error error = {{0}};
    if (!succeeded(h2p_decompress(&bytes, MOST_BYTES, "fuzz", &error), &error)) {
        return 0;
    }
    PROMISE(bytes.length <= MOST_BYTES || bytes.length == size);
    const char *foreign = h2p_foreign_format(bytes.data, bytes.length);
    PROMISE(!foreign || !strstr(foreign, "damaged"));
    h2p_settle_formulas(bytes.data, bytes.length);

    H2P_AUTO(h2p_gdal_leave) h2p_gdal_scope scope;
    h2p_gdal_enter(&scope);
    H2P_AUTO(h2p_gdal_close) GDALDatasetH dataset = NULL;
    size_t length = h2p_utf8_prefix(bytes.data, bytes.length);
    bool is_read = succeeded(h2p_read_kml(bytes.data, length, "fuzz", &dataset, &error), &error);
    PROMISE(is_read == (dataset != NULL));
    return 0;
}
