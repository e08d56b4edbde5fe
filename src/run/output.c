#include "run/output.h"

#include <stdatomic.h>
#include <stdlib.h>

#include "base/memory.h"
#include "commands/regions/show.h"
#include "report/text/units.h"
#include "run/batch/region_files.h"
#include "run/results.h"

/* A frame serves one thread at a time, so each thread borrows one of these for a layout. */
typedef struct {
    h2p_frame *frame;
    atomic_bool is_lent;
} spare_frame;

typedef struct {
    const h2p_folder *folder;
    const char *subfolder;
    const h2p_report *report;
    spare_frame *spares; /* NULL with one thread, which uses the boundary's own frame */
    size_t spare_count;
} layout_writing;

typedef struct {
    const h2p_served_layout *served;
    const h2p_site_lists *site_lists;
    const h2p_frame *frame;
} framed_layout;

static h2p_status write_stations(FILE *stream, const void *content, h2p_error *error) {
    const framed_layout *framed = content;
    return h2p_write_stations(stream, framed->served, framed->site_lists, framed->frame, error);
}

static h2p_status write_catchments(FILE *stream, const void *content, h2p_error *error) {
    const framed_layout *framed = content;
    return h2p_write_catchments(stream, framed->served, framed->frame, error);
}

static h2p_status write_in_frame(const layout_writing *writing, size_t index,
                                 const h2p_frame *frame, h2p_error *error) {
    const h2p_served_layout *served = &writing->report->served[index];
    framed_layout framed = {served, &writing->report->site_lists, frame};
    H2P_TRY(h2p_folder_write(writing->folder,
                             h2p_join(writing->subfolder, served->stations_file).text,
                             write_stations, &framed, error));
    return h2p_folder_write(writing->folder,
                            h2p_join(writing->subfolder, served->catchments_file).text,
                            write_catchments, &framed, error);
}

static h2p_status write_layout(void *context, size_t index, h2p_error *error) {
    const layout_writing *writing = context;
    if (!writing->spares) {
        return write_in_frame(writing, index, writing->report->boundary->frame, error);
    }
    size_t at = 0;
    while (atomic_exchange(&writing->spares[at].is_lent, true)) {
        at = (at + 1) % writing->spare_count;
    }
    h2p_status status = write_in_frame(writing, index, writing->spares[at].frame, error);
    writing->spares[at].is_lent = false;
    return status;
}

static void free_spares(layout_writing *writing) {
    for (size_t i = 0; i < writing->spare_count; i++) {
        h2p_frame_free(writing->spares[i].frame);
    }
    free(writing->spares);
}

static h2p_status write_layouts(const h2p_folder *folder, const char *subfolder,
                                const h2p_report *report, const h2p_workers *workers,
                                h2p_error *error) {
    H2P_AUTO(free_spares) layout_writing writing = {folder, subfolder, report, NULL, 0};
    size_t threads = (size_t)workers->threads < report->served_count ? (size_t)workers->threads
                                                                     : report->served_count;
    if (threads > 1) {
        writing.spares = H2P_NEW(spare_frame, threads);
        H2P_NEED(writing.spares);
        writing.spare_count = threads;
    }
    for (size_t i = 0; i < writing.spare_count; i++) {
        H2P_TRY(h2p_frame_copy(report->boundary->frame, &writing.spares[i].frame, error));
    }
    return h2p_parallel_for(workers, "Writing layouts", report->served_count, write_layout,
                            &writing, error);
}

typedef struct {
    const h2p_product_file *file;
    const h2p_report *report;
} product_writing;

static h2p_status write_product(FILE *stream, const void *content, h2p_error *error) {
    const product_writing *writing = content;
    return writing->file->write(stream, writing->report, error);
}

static h2p_report with_outcome(h2p_report report, const h2p_outcome *outcome) {
    report.results = outcome->results;
    report.served = outcome->served;
    report.served_count = outcome->served_count;
    report.product = outcome->product;
    return report;
}

h2p_status h2p_write_outcome(const h2p_folder *folder, const char *subfolder, h2p_report report,
                             h2p_outcome *outcome, const h2p_workers *workers, h2p_error *error) {
    if (!folder->path) {
        return H2P_OK;
    }
    report = with_outcome(report, outcome);
    for (const h2p_product_file *file = h2p_form_of(folder->request)->product_files;
         outcome->product && file->name; file++) {
        product_writing writing = {file, &report};
        H2P_TRY(h2p_folder_write(folder, h2p_join(subfolder, file->name).text, write_product,
                                 &writing, error));
        H2P_TRY(h2p_json_put(outcome->results, file->key, json_string(file->name)));
    }
    return write_layouts(folder, subfolder, &report, workers, error);
}

static h2p_status write_text(void *folder, const char *name, const h2p_text *text,
                             h2p_error *error) {
    return h2p_folder_write(folder, name, h2p_text_writer, text, error);
}

static h2p_status draw_report(h2p_run *run, h2p_report report, h2p_error *error) {
    H2P_TRY(h2p_report_progress(&run->job.settings.workers, "Drawing the report", 0, 1));
    json_auto_t *curves = json_object();
    json_auto_t *summaries = run->regions.spool ? h2p_region_summaries(report.results) : NULL;
    H2P_NEED(curves && (summaries || !run->regions.spool));
    if (!summaries && run->job.command->curves) {
        H2P_TRY(run->job.command->curves(&run->job.settings, report.results, curves));
    }
    H2P_AUTO(h2p_polygons_clear) h2p_polygons outlines = {0};
    H2P_TRY(h2p_outlines_for_map(&run->regions, &outlines, error));
    report.region_outlines = summaries ? &outlines : NULL;
    report.curves = curves;
    report.region_summaries = summaries;
    return h2p_report_files(&report, write_text, &run->folder, error);
}

static h2p_status write_tables(h2p_run *run, const h2p_report *report, h2p_error *error) {
    static const char csv_name[] = "results.csv";
    if (run->regions.spool) {
        H2P_TRY(h2p_folder_write(&run->folder, H2P_REGIONS_FILE, h2p_write_regions_geojson,
                                 &run->regions, error));
        return h2p_folder_write(&run->folder, csv_name, h2p_write_regions_csv, &run->regions,
                                error);
    }
    H2P_AUTO(h2p_text_clear) h2p_text csv = {0};
    H2P_TRY(h2p_report_csv(report->presenter, report->results, &csv));
    return write_text(&run->folder, csv_name, &csv, error);
}

static h2p_status write_files(h2p_run *run, const h2p_report *report, h2p_error *error) {
    h2p_folder *folder = &run->folder;
    H2P_TRY(draw_report(run, *report, error));
    H2P_TRY(write_tables(run, report, error));
    H2P_TRY(h2p_folder_write(folder, H2P_RESULTS_FILE, h2p_spool_writer, run->result->json, error));
    return h2p_folder_commit(folder, &run->job.settings.workers, &run->remarks, error);
}

static h2p_status print_json(const h2p_run *run, h2p_result *result, h2p_error *error) {
    H2P_TRY(h2p_spool_new(&result->json));
    if (run->regions.spool) {
        H2P_TRY(h2p_spool_regions_json(&run->regions, result->json, error));
    } else {
        H2P_AUTO(h2p_text_clear) h2p_text text = {0};
        H2P_TRY(h2p_add_json(&text, run->outcome.results, true));
        H2P_TRY(h2p_spool_add(result->json, text.bytes, text.length, NULL, error));
    }
    return h2p_spool_string(result->json, &result->json_string, error);
}

/* On a map, that is: not by formula, or from a matrix. */
static bool has_stations(const json_t *results) {
    return h2p_at(results, "service") || h2p_at(results, "periods.0.service");
}

h2p_status h2p_deliver(h2p_run *run, h2p_report report, h2p_error *error) {
    h2p_result *result = run->result;
    H2P_TRY(h2p_begin_part(&run->job.settings.workers, "Writing the results", 1, 0));
    report = with_outcome(report, &run->outcome);
    report.presenter = h2p_presenter_of(report.results);
    H2P_TRY(h2p_write_outcome(&run->folder, "", report, &run->outcome, &run->job.settings.workers,
                              error));
    if (run->job.request->wants_stations) {
        H2P_TRY(h2p_hold_stations(run->job.command, &report, &result->stations, error));
    }
    if (h2p_wants_miles(report.results)) {
        h2p_warnings_to_miles(&run->outcome.warnings);
    }
    H2P_TRY(h2p_results_conclude(run->outcome.results, &run->outcome.warnings));
    H2P_TRY(print_json(run, result, error));
    bool is_verbose = h2p_request_value(run->job.request, "verbose") != NULL;
    H2P_TRY((is_verbose ? h2p_report_table : h2p_report_summary)(report.presenter, report.results,
                                                                 &result->table));
    if (run->folder.path) {
        H2P_TRY(write_files(run, &report, error));
    } else if (!is_verbose && has_stations(report.results)) {
        h2p_text_add(&result->table,
                     "Add --out FOLDER to get the stations as files, and a report with a map.\n");
        H2P_TRY(h2p_text_status(&result->table));
    }
    h2p_add_printable_warnings(&result->warnings, &run->outcome.warnings);
    h2p_add_printable_warnings(&result->warnings, &run->remarks);
    return result->warnings.failed ? H2P_NO_MEMORY : H2P_OK;
}
