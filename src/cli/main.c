#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

#include "api/api.h"
#include "base/memory.h"
#include "cli/arguments.h"
#include "cli/help.h"
#include "cli/progress.h"
#include "io/source/gdal_settings.h"
#include "report/text/printable.h"
#include "run/output/files.h"
#include "run/run.h"

enum { EXIT_BAD_INPUT = 2 };

static void point_to_report(const char *folder) {
    H2P_AUTO(h2p_text_clear) h2p_text path = {0};
    h2p_add_printable(&path, h2p_join(folder, "report.html").text);
    fprintf(stderr, "\nThe files are written. Start with %s\n", h2p_text_string(&path));
}

static h2p_status run(const cli_arguments *arguments, h2p_error *error) {
    if (arguments->uses_examples) {
        fputs("h2plan: note: what is not in data/ here is taken from the installed examples.\n",
              stderr);
    }
    cli_progress progress;
    cli_progress_start(&progress, arguments->request, arguments->quiet);
    h2p_result *result = NULL;
    h2p_status status = h2p_request_run(arguments->request, &result, error);
    cli_progress_end(&progress, status == H2P_OK);
    H2P_TRY(status);
    for (size_t i = 0; h2p_result_warning(result, i); i++) {
        fprintf(stderr, "h2plan: warning: %s\n", h2p_result_warning(result, i));
    }
    if (arguments->json) {
        status = h2p_spool_writer(stdout, result->json, error);
    } else {
        fputs(h2p_result_table(result), stdout);
    }
    h2p_result_free(result);
    return status;
}

static h2p_status act(char *const *words, h2p_error *error) {
    H2P_AUTO(cli_arguments_clear) cli_arguments arguments = {0};
    H2P_TRY(cli_parse(words, &arguments, error));
    if (arguments.help) {
        cli_print_help(arguments.command);
    } else if (arguments.version) {
        printf("h2plan %s\n", h2p_version());
    } else {
        H2P_TRY(run(&arguments, error));
    }
    if (fflush(stdout) != 0 || ferror(stdout)) {
        return H2P_FAIL(error, H2P_WRITE_FAILED, "cannot write to standard output: %s",
                        h2p_system_reason(errno).text);
    }
    if (arguments.out && !arguments.quiet) {
        point_to_report(arguments.out);
    }
    return H2P_OK;
}

int main(int argc, char **argv) {
    /* A closed pipe or a limit on the size of files is then a failed write like any other. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    h2p_forget_gdal_settings();
    h2p_error inner = {""};
    h2p_error error;
    h2p_status status = h2p_api_return(act(argv + (argc > 0), &inner), &inner, &error);
    if (status == H2P_OK) {
        return EXIT_SUCCESS;
    }
    fprintf(stderr, "h2plan: %s\n", error.message);
    return status == H2P_BAD_INPUT ? EXIT_BAD_INPUT : EXIT_FAILURE;
}
