#include "run/output/commit.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* `from` and `to` are relative to `folder`, and "" is the folder itself. */
static bool move(const char *folder, const char *from, const char *to, const char *name) {
    h2p_path source = h2p_join(from, name);
    h2p_path target = h2p_join(to, name);
    h2p_path whole_target = h2p_join(folder, target.text);
    return h2p_is_free_of_links(folder, source.text) && h2p_is_free_of_links(folder, target.text) &&
           h2p_make_parents(whole_target.text) &&
           rename(h2p_join(folder, source.text).text, whole_target.text) == 0;
}

/* Moves either results.json or all the others, since it must be first out and last in. */
static bool move_part(const char *folder, const char *from, const char *to, json_t *files,
                      bool main_file) {
    for (void *at = json_object_iter(files); at; at = json_object_iter_next(files, at)) {
        const char *name = json_object_iter_key(at);
        if ((strcmp(name, H2P_RESULTS_FILE) == 0) == main_file && !move(folder, from, to, name)) {
            return false;
        }
    }
    return true;
}

static bool move_out(const char *folder, const char *to, json_t *files) {
    return move_part(folder, "", to, files, true) && move_part(folder, "", to, files, false);
}

static bool move_in(const char *folder, const char *from, json_t *files) {
    return move_part(folder, from, "", files, false) && move_part(folder, from, "", files, true);
}

/* So that the renames so far outlast a power cut. Not every file system can. */
static void flush_folder(const char *path) {
    int descriptor = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (descriptor >= 0) {
        fsync(descriptor);
        close(descriptor);
    }
}

static void clear_up(const char *folder, json_t *gone) {
    for (void *at = json_object_iter(gone); at; at = json_object_iter_next(gone, at)) {
        h2p_remove_empty_parents(folder, json_object_iter_key(at));
    }
    h2p_remove_tree(h2p_join(folder, H2P_OUTGOING).text);
    h2p_remove_tree(h2p_join(folder, H2P_INCOMING).text);
}

bool h2p_commit(const char *folder, json_t *outgoing, json_t *incoming) {
    h2p_path state = h2p_join(folder, H2P_STATE);
    flush_folder(state.text);
    if (!move_out(folder, H2P_OUTGOING, outgoing) || !move_in(folder, H2P_INCOMING, incoming)) {
        return false;
    }
    flush_folder(folder);
    if (rename(h2p_join(folder, H2P_JOURNAL).text, h2p_join(folder, H2P_MANIFEST).text) != 0) {
        return false;
    }
    flush_folder(state.text);
    clear_up(folder, outgoing);
    return true;
}

static bool is_in(const char *folder, const char *part, const char *name) {
    return h2p_exists(h2p_join(folder, h2p_join(part, name).text).text);
}

/* The new files that were already in place. NULL if that cannot be told. */
static json_t *find_arrived(const char *folder) {
    json_auto_t *journal = h2p_manifest_load(folder, H2P_JOURNAL);
    json_auto_t *arrived = json_object();
    if (json_object_size(journal) == 0) {
        errno = EBADMSG;
        return NULL;
    }
    for (void *at = json_object_iter(journal); at; at = json_object_iter_next(journal, at)) {
        const char *name = json_object_iter_key(at);
        if (!is_in(folder, H2P_INCOMING, name) && h2p_manifest_matches(journal, folder, name) &&
            h2p_json_put(arrived, name, json_true()) != H2P_OK) {
            return NULL;
        }
    }
    return json_incref(arrived);
}

/* The earlier files that had been moved out, and whose places are free. */
static json_t *find_departed(const char *folder) {
    json_auto_t *names = h2p_list_files(h2p_join(folder, H2P_OUTGOING).text);
    json_auto_t *departed = json_object();
    for (size_t i = 0; i < json_array_size(names); i++) {
        const char *name = json_string_value(json_array_get(names, i));
        if (h2p_is_result_name(name) && !is_in(folder, "", name) &&
            h2p_json_put(departed, name, json_true()) != H2P_OK) {
            return NULL;
        }
    }
    return names ? json_incref(departed) : NULL;
}

/* Each step can be repeated, so this too may be killed at any point. */
bool h2p_commit_undo(const char *folder) {
    h2p_path journal = h2p_join(folder, H2P_JOURNAL);
    if (!h2p_exists(journal.text)) {
        clear_up(folder, NULL);
        return true;
    }
    json_auto_t *arrived = find_arrived(folder);
    if (!arrived || !move_out(folder, H2P_INCOMING, arrived)) {
        return false;
    }
    json_auto_t *departed = find_departed(folder);
    if (!departed || !move_in(folder, H2P_OUTGOING, departed) || remove(journal.text) != 0) {
        return false;
    }
    clear_up(folder, arrived);
    return true;
}
