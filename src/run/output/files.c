#include "run/output/files.h"

#include <errno.h>
#include <fts.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/text.h"

h2p_path h2p_join(const char *folder, const char *name) {
    h2p_path path;
    size_t length = strlen(folder);
    bool needs_slash = length > 0 && folder[length - 1] != '/';
    h2p_format(path.text, sizeof path.text, "%s%s%s", folder, needs_slash ? "/" : "", name);
    return path;
}

bool h2p_exists(const char *path) {
    struct stat info;
    return lstat(path, &info) == 0;
}

bool h2p_is_folder(const char *path) {
    struct stat info;
    return stat(path, &info) == 0 && S_ISDIR(info.st_mode);
}

bool h2p_is_same_file(const char *path, const char *other_path) {
    struct stat one;
    struct stat other;
    return stat(path, &one) == 0 && stat(other_path, &other) == 0 && one.st_dev == other.st_dev &&
           one.st_ino == other.st_ino;
}

static bool cut_last_part(char *name) {
    char *slash = strrchr(name, '/');
    if (slash) {
        *slash = '\0';
    }
    return slash != NULL;
}

bool h2p_is_free_of_links(const char *folder, const char *name) {
    h2p_path part = h2p_join("", name);
    do {
        struct stat info;
        if (lstat(h2p_join(folder, part.text).text, &info) == 0 && S_ISLNK(info.st_mode)) {
            errno = ELOOP;
            return false;
        }
    } while (cut_last_part(part.text));
    return true;
}

bool h2p_make_parents(const char *path) {
    h2p_path parent = h2p_join("", path);
    if (!cut_last_part(parent.text) || parent.text[0] == '\0' || h2p_is_folder(parent.text)) {
        return true;
    }
    return h2p_make_parents(parent.text) && (mkdir(parent.text, 0777) == 0 || errno == EEXIST);
}

void h2p_remove_empty_parents(const char *folder, const char *name) {
    h2p_path part = h2p_join("", name);
    while (cut_last_part(part.text) && rmdir(h2p_join(folder, part.text).text) == 0) {
    }
}

static int by_name(const FTSENT **one, const FTSENT **other) {
    return strcmp((*one)->fts_name, (*other)->fts_name);
}

static FTS *start_walk(const char *path) {
    char *roots[] = {(char *)path, NULL};
    return fts_open(roots, FTS_PHYSICAL | FTS_NOCHDIR | FTS_XDEV, by_name);
}

void h2p_remove_tree(const char *path) {
    FTS *walk = start_walk(path);
    if (!walk) {
        return;
    }
    for (FTSENT *entry = fts_read(walk); entry; entry = fts_read(walk)) {
        if (entry->fts_info != FTS_D) {
            remove(entry->fts_path);
        }
    }
    fts_close(walk);
}

json_t *h2p_list_files(const char *folder) {
    h2p_path root = h2p_join(folder, ".");
    json_auto_t *names = json_array();
    FTS *walk = start_walk(root.text);
    if (!walk) {
        return NULL;
    }
    bool is_whole = true;
    for (FTSENT *entry = fts_read(walk); entry && is_whole; entry = fts_read(walk)) {
        is_whole = entry->fts_info != FTS_DNR && entry->fts_info != FTS_ERR;
        if (entry->fts_info == FTS_F) {
            const char *name = entry->fts_path + strlen(root.text) + 1;
            is_whole = h2p_json_append(names, json_string_nocheck(name)) == H2P_OK;
        }
    }
    fts_close(walk);
    return is_whole ? json_incref(names) : NULL;
}

uint64_t h2p_digest_bytes(uint64_t digest, const void *bytes, size_t length) {
    for (size_t i = 0; i < length; i++) {
        digest = (digest ^ ((const unsigned char *)bytes)[i]) * UINT64_C(0x100000001B3);
    }
    return digest;
}

FILE *h2p_open_ordinary(const char *path) {
    struct stat info;
    if (stat(path, &info) == 0 && !S_ISREG(info.st_mode)) {
        errno = EINVAL;
        return NULL;
    }
    return fopen(path, "rbe");
}

bool h2p_digest_file(const char *path, uint64_t *digest) {
    FILE *stream = h2p_open_ordinary(path);
    if (!stream) {
        return false;
    }
    char block[16384];
    size_t length = 0;
    while ((length = fread(block, 1, sizeof block, stream)) > 0) {
        *digest = h2p_digest_bytes(*digest, block, length);
    }
    bool is_whole = !ferror(stream);
    fclose(stream);
    return is_whole;
}

json_t *h2p_load_json(const char *path) {
    FILE *stream = h2p_open_ordinary(path);
    if (!stream) {
        return NULL;
    }
    json_t *value = json_loadf(stream, 0, NULL);
    fclose(stream);
    return value;
}
