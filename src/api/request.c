#include <stdlib.h>
#include <string.h>

#include "api/api.h"
#include "base/memory.h"
#include "run/rules.h"
#include "run/run.h"

static h2p_status make_request(const char *name, h2p_request **request, h2p_error *error) {
    const h2p_command *command = NULL;
    H2P_TRY(h2p_command_find(name ? name : "", &command, error));
    *request = H2P_NEW(h2p_request, 1);
    H2P_NEED(*request);
    (*request)->command = command;
    return H2P_OK;
}

h2p_status h2p_request_new(const char *command, h2p_request **request, h2p_error *error) {
    H2P_USE_C_LOCALE();
    h2p_error inner = {""};
    *request = NULL;
    return h2p_api_return(make_request(command, request, &inner), &inner, error);
}

void h2p_request_free(h2p_request *request) {
    if (!request) {
        return;
    }
    for (size_t i = 0; i < request->count; i++) {
        free(request->arguments[i].value);
    }
    free(request->arguments);
    free(request);
}

static h2p_status add_argument(h2p_request *request, const h2p_option *option, const char *value) {
    H2P_NEED(H2P_RESERVE(request->arguments, request->capacity, request->count + 1));
    char *copy = strdup(value);
    H2P_NEED(copy);
    request->arguments[request->count++] = (h2p_argument){option, copy};
    return H2P_OK;
}

h2p_status h2p_request_add_file(h2p_request *request, const char *path, h2p_error *error) {
    H2P_USE_C_LOCALE();
    h2p_error inner = {""};
    if (!path || path[0] == '\0') {
        return h2p_api_return(H2P_REFUSE(&inner, "a file's name is empty."), &inner, error);
    }
    return h2p_api_return(add_argument(request, NULL, path), &inner, error);
}

static h2p_status set_option(h2p_request *request, const char *name, const char *value,
                             h2p_error *error) {
    const h2p_option *option = NULL;
    H2P_TRY(h2p_option_find(name ? name : "", &option, error));
    H2P_TRY(h2p_check_option(request, option, value, error));
    return add_argument(request, option, value ? value : "");
}

h2p_status h2p_request_set(h2p_request *request, const char *option, const char *value,
                           h2p_error *error) {
    H2P_USE_C_LOCALE();
    h2p_error inner = {""};
    return h2p_api_return(set_option(request, option, value, &inner), &inner, error);
}

void h2p_request_on_progress(h2p_request *request, h2p_progress_fn progress, void *user) {
    request->progress = progress;
    request->user = user;
}

void h2p_request_want_stations(h2p_request *request) {
    request->wants_stations = true;
}

h2p_status h2p_request_run(const h2p_request *request, h2p_result **result, h2p_error *error) {
    H2P_USE_C_LOCALE();
    h2p_error inner = {""};
    *result = H2P_NEW(h2p_result, 1);
    h2p_status status = *result ? h2p_run_request(request, *result, &inner) : H2P_NO_MEMORY;
    if (status != H2P_OK) {
        h2p_result_free(*result);
        *result = NULL;
    }
    return h2p_api_return(status, &inner, error);
}

void h2p_result_free(h2p_result *result) {
    if (result) {
        h2p_spool_free(result->json);
        h2p_text_clear(&result->table);
        h2p_held_stations_clear(&result->stations);
        h2p_warnings_clear(&result->warnings);
        free(result);
    }
}

const char *h2p_result_json(const h2p_result *result) {
    return result->json_string;
}

const char *h2p_result_table(const h2p_result *result) {
    return h2p_text_string(&result->table);
}

const char *h2p_result_warning(const h2p_result *result, size_t index) {
    return h2p_warning_at(&result->warnings, index);
}

const h2p_result_station *h2p_result_station_at(const h2p_result *result, size_t index) {
    return index < result->stations.count ? &result->stations.items[index] : NULL;
}
