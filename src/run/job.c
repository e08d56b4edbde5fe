#include "run/job.h"

#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "base/memory.h"
#include "base/number.h"
#include "io/text/text_file.h"
#include "request/choices.h"
#include "run/rules.h"

enum { MOST_THREADS = 1024, MOST_SHARDS = 1000000 };
/* Any reader of JSON holds a whole number up to this exactly. */
#define GREATEST_SEED 9007199254740991.0

typedef h2p_status value_parser(const char *text, h2p_job *job, h2p_error *error);

static h2p_status check_whole(double value, double least, double most, h2p_error *error) {
    if (value != floor(value) || value < least || value > most) {
        return H2P_REFUSE(error, "%.15g is not a whole number from %.0f to the limit of %.0f",
                          value, least, most);
    }
    return H2P_OK;
}

static h2p_status parse_whole(const char *text, double least, double most, size_t *whole,
                              h2p_error *error) {
    double value = 0;
    if (!h2p_parse_number(text, &value)) {
        return H2P_REFUSE(error, "'%s' is not a whole number", text);
    }
    H2P_TRY(check_whole(value, least, most, error));
    *whole = (size_t)value;
    return H2P_OK;
}

/* `chosen` has room for all of the set. Repeats are left out. */
static h2p_status parse_choices(const char *text, const char *noun, h2p_name_fn *name_at,
                                size_t *chosen, size_t *count, h2p_error *error) {
    H2P_AUTO(h2p_text_clear) h2p_text copy = {0};
    h2p_text_add_bytes(&copy, text, strlen(text));
    H2P_TRY(h2p_text_status(&copy));
    unsigned seen = 0;
    char *rest = NULL;
    for (char *word = strtok_r(copy.bytes, ", ", &rest); word; word = strtok_r(NULL, ", ", &rest)) {
        size_t index = 0;
        H2P_TRY(h2p_choice_find(noun, name_at, word, &index, error));
        if (!(seen & 1U << index)) {
            chosen[(*count)++] = index;
        }
        seen |= 1U << index;
    }
    return seen ? H2P_OK : H2P_REFUSE(error, "the list is empty");
}

static h2p_status parse_models(const char *text, h2p_job *job, h2p_error *error) {
    size_t chosen[H2P_MODEL_KINDS] = {0};
    H2P_TRY(
        parse_choices(text, "model", h2p_model_choice, chosen, &job->settings.model_count, error));
    for (size_t i = 0; i < H2P_MODEL_KINDS; i++) {
        job->models[i] = (h2p_model_kind)chosen[i];
    }
    job->settings.models = job->models;
    return H2P_OK;
}

static h2p_status check_list_is_wanted(const h2p_job *job, size_t count, h2p_error *error) {
    if (count > 1 && !job->command->compares_layouts) {
        return H2P_REFUSE(error, "%s takes one value; only kappa takes a list",
                          job->request->command->name);
    }
    return H2P_OK;
}

static h2p_status parse_layouts(const char *text, h2p_job *job, h2p_error *error) {
    size_t chosen[H2P_LAYOUT_KINDS] = {0};
    size_t *count = &job->settings.layout_count;
    H2P_TRY(parse_choices(text, "layout", h2p_layout_choice, chosen, count, error));
    for (size_t i = 0; i < *count; i++) {
        job->layouts[i] = (h2p_layout_kind)chosen[i];
    }
    job->settings.layouts = job->layouts;
    return check_list_is_wanted(job, *count, error);
}

static h2p_status parse_effort(const char *text, h2p_job *job, h2p_error *error) {
    size_t index = 0;
    H2P_TRY(h2p_choice_find("effort", h2p_effort_choice, text, &index, error));
    job->settings.effort = (h2p_effort)index;
    return H2P_OK;
}

static h2p_status parse_units(const char *text, h2p_job *job, h2p_error *error) {
    size_t index = 0;
    H2P_TRY(h2p_choice_find("unit", h2p_unit_choice, text, &index, error));
    job->settings.in_miles = index == 1;
    return H2P_OK;
}

static h2p_status parse_shares(const char *text, h2p_job *job, h2p_error *error) {
    H2P_TRY(h2p_parse_shares(text, &job->shares, error));
    for (size_t i = 0; i < job->shares.count; i++) {
        if (job->shares.items[i] < 0 || job->shares.items[i] > 1) {
            return H2P_REFUSE(error, "%g is not a share from 0 to 1; write 0.3 or 30%%",
                              job->shares.items[i]);
        }
    }
    job->settings.shares = job->shares.items;
    job->settings.share_count = job->shares.count;
    return H2P_OK;
}

static h2p_status parse_stations(const char *text, h2p_job *job, h2p_error *error) {
    H2P_AUTO(h2p_numbers_clear) h2p_numbers counts = {0};
    H2P_TRY(h2p_parse_numbers(text, &counts, error));
    H2P_TRY(check_list_is_wanted(job, counts.count, error));
    job->station_counts = H2P_NEW(size_t, counts.count);
    H2P_NEED(job->station_counts);
    for (size_t i = 0; i < counts.count; i++) {
        H2P_TRY(check_whole(counts.items[i], 1, H2P_MAX_STATIONS, error));
        job->station_counts[i] = (size_t)counts.items[i];
    }
    job->settings.station_counts = job->station_counts;
    job->settings.station_count_count = counts.count;
    return H2P_OK;
}

static h2p_status parse_within(const char *text, h2p_job *job, h2p_error *error) {
    enum { ROUND_THE_EARTH_KM = 40000 };
    h2p_measure measure;
    H2P_TRY(h2p_parse_measures(text, &job->within_km, &measure, error));
    bool is_timed = h2p_request_value(job->request, "minutes") != NULL;
    if (measure != H2P_BARE_NUMBERS && h2p_request_value(job->request, "matrix")) {
        return H2P_REFUSE(error,
                          "with --matrix it is in the matrix's own unit, so write a bare number");
    }
    if (measure == (is_timed ? H2P_LENGTHS : H2P_TIMES)) {
        return H2P_REFUSE(
            error, is_timed ? "with --minutes trips are measured in time, so write it as in 10min"
                            : "a time needs --minutes, which measures trips by driving time");
    }
    double most = h2p_request_value(job->request, "matrix") ? HUGE_VAL : ROUND_THE_EARTH_KM;
    for (size_t i = 0; i < job->within_km.count; i++) {
        if (job->within_km.items[i] < 0 || job->within_km.items[i] > most) {
            return H2P_REFUSE(error, "%g is not a distance in km", job->within_km.items[i]);
        }
    }
    job->settings.within_km = job->within_km.items;
    job->settings.within_count = job->within_km.count;
    return H2P_OK;
}

static h2p_status parse_capacity(const char *text, h2p_job *job, h2p_error *error) {
    if (!h2p_parse_number(text, &job->settings.capacity) || job->settings.capacity <= 0) {
        return H2P_REFUSE(error, "'%s' is not a number of vehicles above 0", text);
    }
    return H2P_OK;
}

static h2p_status parse_break_even(const char *text, h2p_job *job, h2p_error *error) {
    if (!h2p_parse_number(text, &job->settings.break_even) || job->settings.break_even <= 0) {
        return H2P_REFUSE(error, "'%s' is not a number of vehicles above 0", text);
    }
    return H2P_OK;
}

static h2p_status parse_max_load(const char *text, h2p_job *job, h2p_error *error) {
    if (!h2p_parse_number(text, &job->settings.max_load) || job->settings.max_load <= 0) {
        return H2P_REFUSE(error, "'%s' is not a load above 0", text);
    }
    return H2P_OK;
}

static h2p_status parse_goal(const char *text, h2p_job *job, h2p_error *error) {
    size_t index = 0;
    H2P_TRY(h2p_choice_find("goal", h2p_goal_choice, text, &index, error));
    job->settings.goal = (h2p_goal_kind)index;
    return H2P_OK;
}

static h2p_status parse_added(const char *text, h2p_job *job, h2p_error *error) {
    return parse_whole(text, 1, H2P_MAX_STATIONS, &job->settings.added, error);
}

static h2p_status parse_cover(const char *text, h2p_job *job, h2p_error *error) {
    char number[64];
    size_t length = strcspn(text, "%");
    h2p_format(number, sizeof number, "%.*s", (int)length, text);
    bool is_percent = strcmp(text + length, "%") == 0;
    double share = 0;
    if (!h2p_parse_number(is_percent ? number : text, &share) || share <= 0 ||
        share > (is_percent ? 100 : 1)) {
        return H2P_REFUSE(error, "'%s' is not a share above 0 and up to 1; write 0.9 or 90%%",
                          text);
    }
    job->settings.cover_share = is_percent ? share / 100 : share;
    return H2P_OK;
}

static h2p_status parse_trials(const char *text, h2p_job *job, h2p_error *error) {
    return parse_whole(text, 1, H2P_MAX_TRIALS, &job->settings.trials, error);
}

static h2p_status parse_seed(const char *text, h2p_job *job, h2p_error *error) {
    size_t seed = 0;
    H2P_TRY(parse_whole(text, 0, GREATEST_SEED, &seed, error));
    job->settings.seed = seed;
    return H2P_OK;
}

static h2p_status parse_threads(const char *text, h2p_job *job, h2p_error *error) {
    size_t threads = 0;
    H2P_TRY(parse_whole(text, 1, MOST_THREADS, &threads, error));
    job->settings.workers.threads = (int)threads;
    return H2P_OK;
}

static h2p_status parse_shard(const char *text, h2p_job *job, h2p_error *error) {
    H2P_AUTO(h2p_text_clear) h2p_text copy = {0};
    h2p_text_add_bytes(&copy, text, strlen(text));
    H2P_TRY(h2p_text_status(&copy));
    char *count = copy.bytes;
    const char *number = strsep(&count, "/");
    if (!count || parse_whole(count, 1, MOST_SHARDS, &job->shard.count, NULL) != H2P_OK ||
        parse_whole(number, 1, (double)job->shard.count, &job->shard.number, NULL) != H2P_OK) {
        return H2P_REFUSE(error, "'%s' is not I/N with I from 1 to N, as in 2/8", text);
    }
    return H2P_OK;
}

/* The user's, or else the command's default, or else `otherwise`. */
static const char *value_of(const h2p_job *job, const char *option, const char *otherwise) {
    for (const h2p_default *usual = job->command->defaults; usual->option; usual++) {
        otherwise = strcmp(usual->option, option) == 0 ? usual->value : otherwise;
    }
    const char *given = h2p_request_value(job->request, option);
    return given ? given : otherwise;
}

static h2p_status parse_values(h2p_job *job, h2p_error *error) {
    const struct {
        const char *option;
        value_parser *parse;
        const char *otherwise;
    } values[] = {
        {"model", parse_models, "separate,separate-capped,hybrid,hybrid-floored"},
        {"share", parse_shares, NULL},
        {"effort", parse_effort, "normal"},
        {"seed", parse_seed, "1"},
        {"layout", parse_layouts, NULL},
        {"stations", parse_stations, NULL},
        {"within", parse_within, NULL},
        {"capacity", parse_capacity, NULL},
        {"break-even", parse_break_even, NULL},
        {"max-load", parse_max_load, NULL},
        {"goal", parse_goal, NULL},
        {"add", parse_added, NULL},
        {"cover", parse_cover, NULL},
        {"trials", parse_trials, NULL},
        {"threads", parse_threads, NULL},
        {"shard", parse_shard, NULL},
        {"units", parse_units, NULL},
    };
    for (size_t i = 0; i < H2P_COUNT_OF(values); i++) {
        const char *text = value_of(job, values[i].option, values[i].otherwise);
        h2p_status status = text ? values[i].parse(text, job, error) : H2P_OK;
        if (status == H2P_BAD_INPUT) {
            h2p_error_set(error, "--%s: %s", values[i].option, error->message);
        }
        H2P_TRY(status);
    }
    return H2P_OK;
}

static h2p_status apply_override(const char *assignment, h2p_job *job, h2p_warnings *warnings,
                                 h2p_error *error) {
    H2P_AUTO(h2p_text_clear) h2p_text copy = {0};
    h2p_text_add_bytes(&copy, assignment, strlen(assignment));
    H2P_TRY(h2p_text_status(&copy));
    char *value = copy.bytes;
    char *key = strsep(&value, "=");
    if (!value) {
        return H2P_REFUSE(error, "--set: '%s' is not KEY=VALUE, as in vehicles=50000", assignment);
    }
    key += strspn(key, " ");
    key[strcspn(key, " ")] = '\0';
    if (strcasecmp(key, "vehicles") == 0 && h2p_request_value(job->request, "vehicles-field")) {
        return H2P_REFUSE(error, "--set vehicles and --vehicles-field both give the vehicles; "
                                 "leave one out.");
    }
    job->sets_vehicles |= strcasecmp(key, "vehicles") == 0;
    if (strcasecmp(key, "area_km2") == 0 && h2p_request_value(job->request, "")) {
        h2p_warn(warnings, "--set area_km2 has no effect, since the boundary is measured.");
    }
    return h2p_scenario_set(&job->settings.scenario, key, value + strspn(value, " "), error);
}

static h2p_status read_scenario(h2p_job *job, h2p_warnings *warnings, h2p_error *error) {
    job->settings.scenario = h2p_scenario_default();
    h2p_source file = h2p_request_source(job->request, "scenario-", 0);
    if (file.path) {
        H2P_AUTO(h2p_text_clear) h2p_text text = {0};
        H2P_TRY(h2p_read_text_file(&file, warnings, &text, error));
        H2P_TRY(
            h2p_scenario_parse(&job->settings.scenario, h2p_text_string(&text), file.path, error));
        if (!strpbrk(h2p_text_string(&text), "=:")) {
            h2p_warn(warnings,
                     "%s is empty of settings, so the paper's values for Yokohama are used. Write "
                     "a line for each value, as in vehicles = 50000.",
                     file.path);
        }
    }
    for (size_t i = 0; h2p_request_value_at(job->request, "set", i); i++) {
        H2P_TRY(apply_override(h2p_request_value_at(job->request, "set", i), job, warnings, error));
    }
    return H2P_OK;
}

h2p_status h2p_job_make(const h2p_request *request, h2p_warnings *warnings, h2p_job *job,
                        h2p_error *error) {
    H2P_TRY(h2p_check_request(request, error));
    job->request = request;
    job->command = h2p_form_of(request);
    if (request->wants_stations && h2p_request_value(request, "by")) {
        return H2P_REFUSE(error, "with --by, stations are only written as files. Set --out, or "
                                 "choose one region with --where.");
    }
    job->settings.wants_layouts = request->wants_stations || h2p_request_value(request, "out");
    job->settings.in_minutes = h2p_request_value(request, "minutes") != NULL;
    job->settings.forbids_new_sites = h2p_request_value(request, "no-new-sites") != NULL;
    job->settings.effort_is_given = h2p_request_value(request, "effort") != NULL;
    job->settings.skips_comparison = h2p_request_value(request, "no-compare") != NULL;
    job->settings.workers =
        (h2p_workers){h2p_available_threads(), request->progress, request->user, request->meter};
    job->settings.cost_field = h2p_request_value(request, "cost-field");
    job->settings.max_load_field = h2p_request_value(request, "max-load-field");
    H2P_TRY(parse_values(job, error));
    job->settings.seeks_best = h2p_request_value(request, "goal") || job->settings.added > 0 ||
                               h2p_has_max_loads(&job->settings);
    const char *within = h2p_request_value(request, "within");
    if (job->settings.in_miles && within && !strchr(within, 'm') &&
        !h2p_request_value(request, "minutes")) {
        h2p_warn(warnings, "--within %s is in km, with --units mi too. For miles, write %smi.",
                 within, within);
    }
    H2P_TRY(read_scenario(job, warnings, error));
    if (job->command->read_input) {
        H2P_TRY(job->command->read_input(request, warnings, &job->input, error));
        job->settings.input = job->input;
    }
    return H2P_OK;
}

void h2p_job_clear(h2p_job *job) {
    h2p_numbers_clear(&job->shares);
    h2p_numbers_clear(&job->within_km);
    free(job->station_counts);
    if (job->input) {
        job->command->free_input(job->input);
    }
    *job = (h2p_job){0};
}
