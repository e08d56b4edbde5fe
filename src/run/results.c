#include "run/results.h"

#include <string.h>

#include "base/json_text.h"
#include "base/memory.h"
#include "report/text/printable.h"

json_t *h2p_printable_json(const char *string) {
    H2P_AUTO(h2p_text_clear) h2p_text clean = {0};
    h2p_add_printable(&clean, string);
    return clean.failed ? NULL : json_string(h2p_text_string(&clean));
}

json_t *h2p_warnings_json(const h2p_warnings *warnings) {
    json_auto_t *list = json_array();
    for (size_t i = 0; i < warnings->count; i++) {
        if (h2p_json_append(list, h2p_printable_json(warnings->items[i])) != H2P_OK) {
            return NULL;
        }
    }
    return warnings->failed ? NULL : json_incref(list);
}

void h2p_add_printable_warnings(h2p_warnings *warnings, const h2p_warnings *more) {
    warnings->failed |= more->failed;
    for (size_t i = 0; i < more->count; i++) {
        H2P_AUTO(h2p_text_clear) h2p_text clean = {0};
        h2p_add_printable(&clean, more->items[i]);
        warnings->failed |= clean.failed;
        h2p_warn(warnings, "%s", h2p_text_string(&clean));
    }
}

static void add_shell_word(h2p_text *text, const char *word) {
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=:,./@%";
    json_auto_t *printable = h2p_printable_json(word);
    if (word[strspn(word, plain)] == '\0') {
        h2p_text_add(text, "%s", word);
    } else if (!printable || strcmp(json_string_value(printable), word) != 0) {
        h2p_text_add(text, "$'");
        for (; *word; word++) {
            h2p_text_add(text, strchr(plain, *word) ? "%c" : "\\x%02x", (unsigned char)*word);
        }
        h2p_text_add(text, "'");
    } else if (strchr(word, '\'') && !strpbrk(word, "\"$`\\!")) {
        h2p_text_add(text, "\"%s\"", word);
    } else {
        h2p_text_add(text, "'");
        for (; *word; word++) {
            h2p_text_add_bytes(text, *word == '\'' ? "'\\''" : word, *word == '\'' ? 4 : 1);
        }
        h2p_text_add(text, "'");
    }
}

/* In the order of the table, however they were typed. --shard comes last, for merge to cut off. */
static json_t *command_line(const h2p_job *job) {
    const h2p_request *request = job->request;
    H2P_AUTO(h2p_text_clear) h2p_text line = {0};
    h2p_text_add(&line, "h2plan %s", request->command->name);
    const char *file = h2p_request_value(request, "");
    if (file) {
        h2p_text_add(&line, "%s", file[0] == '-' && file[1] != '\0' ? " ./" : " ");
        add_shell_word(&line, file);
    }
    H2P_FOR_EACH_OPTION (option) {
        bool is_shown = !(option->traits & H2P_UNRECORDED) && strcmp(option->name, "shard") != 0;
        for (size_t i = 0; is_shown && i < h2p_request_count(request, option->name); i++) {
            const char *value = h2p_request_value_at(request, option->name, i);
            h2p_text_add(&line, " --%s", option->name);
            if (option->value) {
                h2p_text_add(&line, "%s", value[0] == '-' ? "=" : " ");
                add_shell_word(&line, value);
            }
        }
    }
    if (job->shard.count > 0) {
        h2p_text_add(&line, " --shard %zu/%zu", job->shard.number, job->shard.count);
    }
    return line.failed ? NULL : json_string(line.bytes);
}

/* `input` is the name of its option, or "" for the boundary. */
static json_t *describe_input(const h2p_request *request, const char *input, size_t index) {
    h2p_typed_path file = h2p_request_path_at(request, input, index);
    json_auto_t *described =
        json_pack("{so ss*}", "file", h2p_printable_json(file.path), "type",
                  file.type == H2P_UNTYPED ? NULL : h2p_station_type_name(file.type));
    H2P_FOR_EACH_OPTION (option) {
        const char *value = h2p_request_detail_at(request, option->name, index);
        bool belongs = option->needs ? strcmp(option->needs, input) == 0
                                     : input[0] == '\0' && (option->traits & H2P_READS_INPUT);
        const char *dash = strchr(option->name, '-');
        if (value && belongs &&
            h2p_json_put(described, dash ? dash + 1 : option->name, h2p_printable_json(value)) !=
                H2P_OK) {
            return NULL;
        }
    }
    return json_incref(described);
}

static h2p_status describe_inputs(const h2p_request *request, json_t *inputs) {
    if (h2p_request_value(request, "")) {
        H2P_TRY(h2p_json_put(inputs, "boundary", describe_input(request, "", 0)));
    }
    H2P_FOR_EACH_OPTION (option) {
        const char *name = option->name;
        if (!(option->traits & H2P_NAMES_INPUT) || !h2p_request_value(request, name)) {
            continue;
        }
        json_auto_t *list = json_array();
        for (size_t i = 0; i < h2p_request_count(request, name); i++) {
            H2P_TRY(h2p_json_append(list, describe_input(request, name, i)));
        }
        bool is_list = option->traits & H2P_LISTS_SITES ? json_array_size(list) > 1
                                                        : option->traits & H2P_REPEATS;
        H2P_TRY(h2p_json_put(inputs, name, json_incref(is_list ? list : json_array_get(list, 0))));
    }
    return H2P_OK;
}

json_t *h2p_parameters_json(const h2p_job *job) {
    const h2p_scenario *scenario = &job->settings.scenario;
    return job->command->plans_over_time ? h2p_scenario_rollout_json(scenario)
                                         : h2p_scenario_json(scenario);
}

json_t *h2p_results_start(const h2p_job *job) {
    json_auto_t *inputs = json_object();
    if (!inputs || describe_inputs(job->request, inputs) != H2P_OK) {
        return NULL;
    }
    return json_pack("{si ss ss so sO so sI}", "format_version", H2P_FORMAT_VERSION, "version",
                     h2p_version(), "command", job->request->command->name, "command_line",
                     command_line(job), "inputs", inputs, "parameters", h2p_parameters_json(job),
                     "seed", (json_int_t)job->settings.seed);
}

h2p_status h2p_results_conclude(json_t *results, const h2p_warnings *warnings) {
    H2P_TRY(h2p_json_put(results, "warnings", h2p_warnings_json(warnings)));
    H2P_AUTO(h2p_text_clear) h2p_text conclusion = {0};
    H2P_TRY(h2p_report_conclusion(h2p_presenter_of(results), results, &conclusion));
    return h2p_json_put(results, "conclusion", h2p_printable_json(h2p_text_string(&conclusion)));
}

h2p_status h2p_add_json(h2p_text *text, const json_t *value, bool indented) {
    h2p_text_add_json(text, value, indented);
    h2p_text_add(text, "\n");
    return h2p_text_status(text);
}
