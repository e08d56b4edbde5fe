#include "io/osm/osm_file.h"

#include <string.h>

#include "base/limits.h"
#include "io/text/utf8.h"

h2p_status h2p_osm_check_remark(const char *remark, const char *label, h2p_error *error) {
    const char *failure = strstr(remark, "runtime error");
    if (failure) {
        return H2P_REFUSE(error,
                          "%s is incomplete, because Overpass stopped early (%s); download it "
                          "again with a longer timeout or a smaller area",
                          label, h2p_show(failure, 200).text);
    }
    return H2P_OK;
}

h2p_status h2p_osm_read(h2p_file_format format, const char *bytes, size_t length, const char *label,
                        h2p_osm_extract *extract, h2p_error *error) {
    if (format == H2P_OSM_PBF) {
        H2P_TRY(h2p_osm_read_pbf(bytes, length, label, extract, error));
    } else if (format == H2P_OSM_XML) {
        H2P_TRY(h2p_osm_read_xml(bytes, length, label, extract, error));
    } else {
        H2P_TRY(h2p_osm_read_json(bytes, length, label, extract, error));
    }
    if (extract->status == H2P_OK) {
        h2p_osm_finish(extract);
    }
    if (extract->status == H2P_BAD_INPUT) {
        return H2P_REFUSE(error,
                          "%s needs more than the limit of %zu GiB in memory; cut out your region "
                          "first, with `osmium extract` for instance",
                          label, H2P_MAX_UNPACKED_BYTES >> 30U);
    }
    return extract->status;
}
