/* The file system. A function that returns false leaves the cause in errno. */
#ifndef H2P_RUN_OUTPUT_FILES_H
#define H2P_RUN_OUTPUT_FILES_H

#include <limits.h>
#include <stdint.h>
#include <stdio.h>

#include "base/json.h"

/* Longer than the system allows, so that a path that was cut to fit names no file. */
typedef struct {
    char text[PATH_MAX + 8];
} h2p_path;

h2p_path h2p_join(const char *folder, const char *name);

/* A link counts, even one that leads nowhere. */
bool h2p_exists(const char *path);
bool h2p_is_folder(const char *path);
bool h2p_is_same_file(const char *path, const char *other_path);

/* Whether no part of `name`, taken from `folder`, is a link. Parts that do not exist are none. */
bool h2p_is_free_of_links(const char *folder, const char *name);

/* Makes the folders that lead to `path`, but not `path` itself. */
bool h2p_make_parents(const char *path);

/* Removes the folders that lead from `folder` to `name`, as far as they are empty. */
void h2p_remove_empty_parents(const char *folder, const char *name);

/* Never follows a link. */
void h2p_remove_tree(const char *path);

/* The ordinary files below `folder`, as a sorted array of relative names. NULL on failure. */
json_t *h2p_list_files(const char *folder);

/* For reading. NULL for anything but an ordinary file, since a pipe could wait for ever. */
FILE *h2p_open_ordinary(const char *path);

/* 64-bit FNV-1a: it tells an edited file from the original, but is no proof against forgery. */
#define H2P_EMPTY_DIGEST UINT64_C(0xCBF29CE484222325)
uint64_t h2p_digest_bytes(uint64_t digest, const void *bytes, size_t length);
/* Adds the contents of an ordinary file to `digest`. */
bool h2p_digest_file(const char *path, uint64_t *digest);

/* NULL unless `path` is an ordinary file of valid JSON. */
json_t *h2p_load_json(const char *path);

#endif
