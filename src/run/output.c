#include "run/output.h"

#include <stdatomic.h>
#include <stdlib.h>

#include "base/memory.h"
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
    const h2p_site_files *site_files;
    const h2p_frame *frame;
} framed_layout;

static h2p_status write_stations(FILE *stream, const void *content, h2p_error *error) {
    const framed_layout *framed = content;
    return h2p_write_stations(stream, framed->served, framed->site_files, framed->frame, error);
}

static h2p_status write_catchments(FILE *stream, const void *content, h2p_error *error) {
    const framed_layout *framed = content;
    return h2p_write_catchments(stream, framed->served, framed->frame, error);
}

static h2p_status write_in_frame(const layout_writing *writing, size_t index,
                                 const h2p_frame *frame, h2p_error *error) {
    const h2p_served_layout *served = &writing->report->served[index];
    framed_layout framed = {served, &writing->report->site_files, frame};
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

h2p_status h2p_write_layouts(const h2p_folder *folder, const char *subfolder,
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

static h2p_status write_text(void *folder, const char *name, const h2p_text *text,
                             h2p_error *error) {
    return h2p_folder_write(folder, name, h2p_text_writer, text, error);
}

static h2p_status write_files(h2p_run *run, const h2p_report *report, h2p_error *error) {
    h2p_folder *folder = &run->folder;
    const h2p_workers *workers = &run->job.settings.workers;
    H2P_TRY(h2p_write_layouts(folder, "", report, workers, error));
    H2P_TRY(h2p_report_progress(workers, "Drawing the report", 0, 1));
    H2P_TRY(h2p_report_files(report, write_text, folder, error));
    if (report->regions_geojson) {
        H2P_AUTO(h2p_text_clear) h2p_text regions = {0};
        H2P_TRY(h2p_add_json(&regions, report->regions_geojson, false));
        H2P_TRY(write_text(folder, H2P_REGIONS_FILE, &regions, error));
    }
    H2P_AUTO(h2p_text_clear) h2p_text csv = {0};
    H2P_TRY(h2p_report_csv(report->results, &csv));
    H2P_TRY(write_text(folder, "results.csv", &csv, error));
    H2P_TRY(write_text(folder, H2P_RESULTS_FILE, &run->result->json, error));
    return h2p_folder_commit(folder, workers, &run->remarks, error);
}

h2p_status h2p_deliver(h2p_run *run, h2p_report report, h2p_error *error) {
    h2p_result *result = run->result;
    report.results = run->outcome.results;
    report.served = run->outcome.served;
    report.served_count = run->outcome.served_count;
    H2P_TRY(h2p_results_conclude(run->outcome.results, &run->outcome.warnings));
    H2P_TRY(h2p_add_json(&result->json, report.results, true));
    H2P_TRY(h2p_report_table(report.results, &result->table));
    if (run->folder.path) {
        H2P_TRY(write_files(run, &report, error));
    }
    h2p_add_printable_warnings(&result->warnings, &run->outcome.warnings);
    h2p_add_printable_warnings(&result->warnings, &run->remarks);
    return result->warnings.failed ? H2P_NO_MEMORY : H2P_OK;
}
