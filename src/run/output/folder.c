#include "run/output/folder.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/memory.h"
#include "run/output/ownership.h"
#include "run/results.h"

#define LOCK H2P_STATE "/lock"
#define FRESH_WORK H2P_WORK "/fresh"

static h2p_status fail_to_write(const char *path, h2p_error *error) {
    const char *cure =
        errno == ENOSPC || errno == EDQUOT || errno == EFBIG ? "Make room" : "Mend that";
    return H2P_FAIL(error, H2P_WRITE_FAILED,
                    "cannot write the results to %s: %s. %s, or choose another folder with --out.",
                    path, h2p_system_reason(errno).text, cure);
}

/* Whether the lock's file is still the one that is open: a run that leaves nothing removes it. */
static bool is_current(int lock, const char *path) {
    struct stat open_file;
    struct stat named_file;
    return fstat(lock, &open_file) == 0 && lstat(path, &named_file) == 0 &&
           open_file.st_ino == named_file.st_ino;
}

static h2p_status take_lock(const char *path, const h2p_workers *workers, int *lock,
                            h2p_error *error) {
    enum { PAUSE_MICROSECONDS = 50000 };
    h2p_path file = h2p_join(path, LOCK);
    for (;;) {
        if (!h2p_is_free_of_links(path, LOCK) || !h2p_make_parents(file.text)) {
            return fail_to_write(path, error);
        }
        *lock = open(file.text, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
        if (*lock < 0) {
            return fail_to_write(path, error);
        }
        /* Some clusters' file systems have no locks, and there the run goes on without one. */
        bool is_taken = flock(*lock, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
        if (!is_taken && is_current(*lock, file.text)) {
            return H2P_OK;
        }
        close(*lock);
        H2P_TRY(h2p_report_progress(workers, H2P_STAGE_WAITING, 0, 1));
        usleep(PAUSE_MICROSECONDS);
    }
}

h2p_status h2p_folder_open(const h2p_request *request, const h2p_workers *workers,
                           h2p_folder *folder, h2p_error *error) {
    const char *path = h2p_request_value(request, "out");
    folder->request = request;
    folder->was_made = !h2p_exists(path);
    if (!folder->was_made && !h2p_is_folder(path)) {
        return H2P_REFUSE(error, "%s is not a folder. --out names the folder for the results.",
                          path);
    }
    H2P_TRY(take_lock(path, workers, &folder->lock, error));
    folder->path = path;
    h2p_folder_resume(folder, "fresh");
    if (access(path, W_OK) != 0 || !h2p_is_free_of_links(path, H2P_WORK) ||
        !h2p_commit_undo(path)) {
        return fail_to_write(path, error);
    }
    h2p_remove_tree(h2p_join(path, FRESH_WORK).text);
    folder->earlier = h2p_manifest_load(path, H2P_MANIFEST);
    H2P_NEED(folder->earlier);
    H2P_TRY(h2p_check_usual_names(folder, error));

    /* A disk that is full already shows only when something is written. */
    H2P_AUTO(h2p_text_clear) h2p_text probe = {0};
    h2p_text_add(&probe, "\n");
    return h2p_folder_write(folder, H2P_RESULTS_FILE, h2p_text_writer, &probe, error);
}

void h2p_folder_close(h2p_folder *folder) {
    if (!folder->path) {
        return;
    }
    const char *path = folder->path;
    h2p_path work = h2p_join(path, folder->work);
    if (h2p_is_free_of_links(path, H2P_WORK)) {
        if (!h2p_exists(h2p_join(work.text, "checkpoints").text)) {
            h2p_remove_tree(work.text);
        }
        h2p_remove_tree(h2p_join(path, FRESH_WORK).text);
    }
    rmdir(h2p_join(path, H2P_WORK).text);
    unlink(h2p_join(path, LOCK).text);
    if (rmdir(h2p_join(path, H2P_STATE).text) == 0 && folder->was_made) {
        rmdir(path);
    }
    close(folder->lock);
    json_decref(folder->earlier);
    *folder = (h2p_folder){0};
}

void h2p_folder_resume(h2p_folder *folder, const char *label) {
    h2p_format(folder->work, sizeof folder->work, H2P_WORK "/%s", label);
}

static h2p_path staged_name(const h2p_folder *folder, const char *name) {
    return h2p_join(h2p_join(folder->work, "files").text, name);
}

static h2p_path checkpoint_name(const h2p_folder *folder, size_t number) {
    char name[48];
    h2p_format(name, sizeof name, "checkpoints/%zu.json", number);
    return h2p_join(folder->work, name);
}

h2p_path h2p_folder_staged(const h2p_folder *folder, const char *name) {
    return h2p_join(folder->path, staged_name(folder, name).text);
}

h2p_path h2p_folder_checkpoint(const h2p_folder *folder, size_t number) {
    return h2p_join(folder->path, checkpoint_name(folder, number).text);
}

h2p_status h2p_text_writer(FILE *stream, const void *content, h2p_error *error) {
    (void)error;
    const h2p_text *text = content;
    fwrite(h2p_text_string(text), 1, text->length, stream);
    return h2p_text_status(text);
}

/* `name` is relative to the output folder. The file is on the disk when this returns. */
static h2p_status write_file(const h2p_folder *folder, const char *name, h2p_writer *write,
                             const void *content, h2p_error *error) {
    h2p_path path = h2p_join(folder->path, name);
    bool has_place = h2p_is_free_of_links(folder->path, name) && h2p_make_parents(path.text);
    FILE *stream = has_place ? fopen(path.text, "wbe") : NULL;
    if (!stream) {
        return fail_to_write(folder->path, error);
    }
    h2p_status status = write(stream, content, error);
    if (status == H2P_OK && (fflush(stream) != 0 || ferror(stream) ||
                             (fsync(fileno(stream)) != 0 && errno != EINVAL))) {
        status = fail_to_write(folder->path, error);
    }
    if (fclose(stream) != 0 && status == H2P_OK) {
        status = fail_to_write(folder->path, error);
    }
    return status;
}

h2p_status h2p_folder_write(const h2p_folder *folder, const char *name, h2p_writer *write,
                            const void *content, h2p_error *error) {
    if (!h2p_is_result_name(name)) {
        return H2P_FAIL(error, H2P_INTERNAL, "%s is not the name of a result", name);
    }
    return write_file(folder, staged_name(folder, name).text, write, content, error);
}

h2p_status h2p_folder_write_checkpoint(const h2p_folder *folder, size_t number,
                                       const h2p_text *content, h2p_error *error) {
    return write_file(folder, checkpoint_name(folder, number).text, h2p_text_writer, content,
                      error);
}

static h2p_status replace(h2p_folder *folder, h2p_changes *changes, h2p_warnings *warnings,
                          h2p_error *error) {
    H2P_AUTO(h2p_text_clear) h2p_text journal = {0};
    H2P_TRY(h2p_add_json(&journal, changes->manifest, true));
    h2p_path draft = h2p_join(folder->work, "journal.json");
    H2P_TRY(write_file(folder, draft.text, h2p_text_writer, &journal, error));
    const char *path = folder->path;
    if (rename(h2p_folder_staged(folder, "").text, h2p_join(path, H2P_INCOMING).text) != 0 ||
        rename(h2p_join(path, draft.text).text, h2p_join(path, H2P_JOURNAL).text) != 0 ||
        !h2p_set_edited_aside(folder, changes, warnings) ||
        !h2p_commit(path, changes->outgoing, changes->incoming)) {
        h2p_status status = fail_to_write(path, error);
        h2p_commit_undo(path);
        return status;
    }
    h2p_remove_tree(h2p_join(path, H2P_WORK).text);
    return H2P_OK;
}

h2p_status h2p_folder_commit(h2p_folder *folder, const h2p_workers *workers, h2p_warnings *warnings,
                             h2p_error *error) {
    H2P_AUTO(h2p_changes_clear) h2p_changes changes = {0};
    H2P_TRY(h2p_changes_find(folder, workers, warnings, &changes, error));
    H2P_TRY(h2p_report_progress(workers, H2P_STAGE_REPLACING, 0, 1));
    return replace(folder, &changes, warnings, error);
}
