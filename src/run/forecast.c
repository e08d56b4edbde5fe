#include "run/forecast.h"

#include <string.h>
#include <sys/stat.h>

#include "base/memory.h"
#include "commands/command.h"

/* No kind of file is read and made ready much faster than this. */
#define MOST_BYTES_PER_S 5e7

/* What follows the reading cannot be timed yet, and is taken to last this long. */
#define USUAL_STUDY_S 10.0
#define MOST_READING_SHARE 0.5

/* A shorter stretch of work says little about the rest. */
#define LEAST_TIMED_S 1.5

#define LONG_RUN_S 120.0

/* A run whose first step takes this long cannot be timed yet, but its user should not wait. */
#define SLOW_START_S 20.0

h2p_status h2p_begin_reading(const h2p_request *request, const h2p_workers *workers) {
    double bytes = 1;
    for (const h2p_argument *argument = request->arguments;
         workers->meter && argument < request->arguments + request->count; argument++) {
        struct stat file;
        if (h2p_argument_is_input(argument) &&
            stat(h2p_typed_path_of(argument->option, argument->value).path, &file) == 0) {
            bytes += (double)file.st_size;
        }
    }
    double least_s = bytes / MOST_BYTES_PER_S;
    double share = h2p_min(MOST_READING_SHARE, least_s / (least_s + USUAL_STUDY_S));
    return h2p_begin_part(workers, "Reading", share, least_s);
}

void h2p_forecast_note(h2p_forecast *forecast, const h2p_meter *meter, double now_s) {
    if (meter->part != forecast->meter.part) {
        forecast->part_began_s = now_s;
    }
    if (meter->done > forecast->meter.done) {
        forecast->advanced_s = now_s;
    }
    forecast->meter = *meter;
}

/* It moves ever more slowly, and never reaches the end of the part. */
static h2p_outlook outlook_by_size(const h2p_meter *meter, double spent_s) {
    double along = spent_s / (spent_s + meter->part_least_s);
    double done = meter->part_start + along * (meter->part_end - meter->part_start);
    double left_s = meter->part_least_s - spent_s;
    return (h2p_outlook){h2p_max(meter->done, done), left_s >= 1 ? left_s : (double)NAN, true};
}

h2p_outlook h2p_outlook_at(const h2p_forecast *forecast, double now_s) {
    const h2p_meter *meter = &forecast->meter;
    if (meter->part_least_s > 0) {
        return outlook_by_size(meter, now_s - forecast->part_began_s);
    }
    double timed_s = forecast->advanced_s - forecast->part_began_s;
    double gained = meter->done - meter->part_start;
    double left_s = timed_s / gained * (1 - meter->done) - (now_s - forecast->advanced_s);
    bool is_known = timed_s >= LEAST_TIMED_S && gained > 0 && left_s > 0;
    return (h2p_outlook){meter->done, is_known ? left_s : (double)NAN, false};
}

h2p_word h2p_time_left_word(h2p_outlook outlook) {
    double seconds = outlook.left_s;
    if (isnan(seconds)) {
        return h2p_word_of("%s", "");
    }
    h2p_word time = seconds < 10          ? h2p_counted(ceil(seconds), "second")
                    : seconds < 90        ? h2p_counted(5 * round(seconds / 5), "second")
                    : seconds < 90 * 60.0 ? h2p_counted(round(seconds / 60), "minute")
                                          : h2p_counted(round(seconds / 3600), "hour");
    return h2p_word_of("%s %s left", outlook.is_least ? "at least" : "about", time.text);
}

h2p_word h2p_long_run_word(h2p_outlook outlook, double spent_s) {
    if (outlook.left_s > LONG_RUN_S) {
        return h2p_word_of("This run has %s.", h2p_time_left_word(outlook).text);
    }
    bool starts_slowly = isnan(outlook.left_s) && spent_s > SLOW_START_S && outlook.done < 0.1;
    return h2p_word_of(
        "%s", starts_slowly ? "This run has only begun, and may take minutes or hours." : "");
}

static bool takes(const h2p_request *request, const char *name) {
    H2P_FOR_EACH_OPTION (option) {
        if (strcmp(option->name, name) == 0) {
            return h2p_form_takes(h2p_form_of(request), option);
        }
    }
    return false;
}

/* Whether it is left to a default that has many values, or is given many. */
static bool is_broad(const h2p_request *request, const char *name) {
    const char *value = h2p_request_value(request, name);
    return takes(request, name) && (!value || strpbrk(value, ",:") || strcmp(value, "all") == 0);
}

/* Effort is for searches, and a lattice has none. */
static bool could_search_less(const h2p_request *request) {
    static const char *const call_for_search[] = {"keep", "candidates", "goal", "add", "matrix"};
    const char *effort = h2p_request_value(request, "effort");
    const char *layout = h2p_request_value(request, "layout");
    bool searches = !takes(request, "layout");
    for (size_t i = 0; i < H2P_COUNT_OF(call_for_search); i++) {
        searches |= h2p_request_value(request, call_for_search[i]) != NULL;
    }
    searches = layout ? strstr(layout, "optimal") || strcmp(layout, "all") == 0 : searches;
    return takes(request, "effort") && searches && !(effort && strcmp(effort, "quick") == 0);
}

void h2p_add_narrowing(h2p_text *text, const h2p_request *request) {
    bool has_regions = h2p_request_value(request, "by") != NULL;
    bool has_cases = takes(request, "model") && takes(request, "share");
    const struct {
        bool applies;
        const char *advice;
    } ways[] = {
        {has_regions,
         "choose fewer regions with --where, or split them over machines with --shard"},
        {has_cases && is_broad(request, "model"), "choose one model with --model"},
        {has_cases && is_broad(request, "share"),
         "choose one share of hydrogen vehicles with --share"},
        {h2p_form_of(request)->compares_layouts && is_broad(request, "stations"),
         "choose one number of stations with --stations"},
        {takes(request, "trials"), "draw fewer layouts with --trials"},
        {could_search_less(request), "search less with --effort quick"},
    };
    const char *lead = " For a shorter run, stop it with Ctrl-C and:";
    for (size_t i = 0; i < H2P_COUNT_OF(ways); i++) {
        if (ways[i].applies) {
            h2p_text_add(text, "%s\n  - %s", lead, ways[i].advice);
            lead = "";
        }
    }
}
