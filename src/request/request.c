#include "request/request.h"

#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "base/text.h"

static const h2p_argument *argument_at(const h2p_request *request, const char *name, size_t index) {
    for (size_t i = 0; i < request->count; i++) {
        const h2p_option *option = request->arguments[i].option;
        if (strcmp(option ? option->name : "", name) == 0 && index-- == 0) {
            return &request->arguments[i];
        }
    }
    return NULL;
}

const char *h2p_request_value_at(const h2p_request *request, const char *name, size_t index) {
    const h2p_argument *argument = argument_at(request, name, index);
    return argument ? argument->value : NULL;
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

h2p_typed_path h2p_typed_path_of(const h2p_option *option, const char *value) {
    size_t length = strcspn(value, "=");
    h2p_station_type type = h2p_station_type_named(value, length);
    bool has_type = option && (option->traits & H2P_LISTS_SITES) && type != H2P_UNTYPED &&
                    value[length] == '=' && value[length + 1] != '\0' && access(value, F_OK) != 0;
    return has_type ? (h2p_typed_path){value + length + 1, type}
                    : (h2p_typed_path){value, H2P_UNTYPED};
}

h2p_typed_path h2p_request_path_at(const h2p_request *request, const char *name, size_t index) {
    const h2p_argument *argument = argument_at(request, name, index);
    return argument ? h2p_typed_path_of(argument->option, argument->value)
                    : (h2p_typed_path){NULL, H2P_UNTYPED};
}

const char *h2p_request_detail_at(const h2p_request *request, const char *name, size_t index) {
    if (h2p_request_count(request, name) < 2) {
        return h2p_request_value(request, name);
    }
    const char *value = h2p_request_value_at(request, name, index);
    return value && strcmp(value, "-") != 0 ? value : NULL;
}

static const char *detail(const h2p_request *request, const char *role, const char *part,
                          size_t index) {
    char name[32];
    h2p_format(name, sizeof name, "%s%s", role, part);
    return h2p_request_detail_at(request, name, index);
}

h2p_source h2p_request_source(const h2p_request *request, const char *role, size_t index) {
    char input[32];
    h2p_format(input, sizeof input, "%.*s", (int)strcspn(role, "-"), role);
    return (h2p_source){
        .path = h2p_request_path_at(request, input, index).path,
        .role = role,
        .layer = detail(request, role, "layer", index),
        .where = detail(request, role, "where", index),
        .encoding = detail(request, role, "encoding", index),
        .columns = detail(request, role, "columns", index),
        .crs = h2p_request_is_local(request) ? "local" : detail(request, role, "crs", index),
    };
}
