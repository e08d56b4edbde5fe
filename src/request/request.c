#include "request/request.h"

#include <string.h>
#include <strings.h>

#include "base/text.h"

const char *h2p_request_value_at(const h2p_request *request, const char *name, size_t index) {
    for (size_t i = 0; i < request->count; i++) {
        const h2p_option *option = request->arguments[i].option;
        if (strcmp(option ? option->name : "", name) == 0 && index-- == 0) {
            return request->arguments[i].value;
        }
    }
    return NULL;
}

size_t h2p_request_count(const h2p_request *request, const char *name) {
    size_t count = 0;
    while (h2p_request_value_at(request, name, count)) {
        count++;
    }
    return count;
}

bool h2p_request_is_local(const h2p_request *request) {
    const char *crs = h2p_request_value(request, "crs");
    return crs && strcasecmp(crs, "local") == 0;
}

static const char *detail(const h2p_request *request, const char *role, const char *part) {
    char name[32];
    h2p_format(name, sizeof name, "%s%s", role, part);
    return h2p_request_value(request, name);
}

h2p_source h2p_request_source(const h2p_request *request, const char *role, size_t index) {
    char input[32];
    h2p_format(input, sizeof input, "%.*s", (int)strcspn(role, "-"), role);
    return (h2p_source){
        .path = h2p_request_value_at(request, input, index),
        .role = role,
        .layer = detail(request, role, "layer"),
        .where = detail(request, role, "where"),
        .encoding = detail(request, role, "encoding"),
        .columns = detail(request, role, "columns"),
        .crs = h2p_request_is_local(request) ? "local" : detail(request, role, "crs"),
    };
}
