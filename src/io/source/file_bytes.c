#include "io/source/file_bytes.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/limits.h"
#include "base/memory.h"
#include "io/source/compression.h"
#include "io/text/utf8.h"

#ifndef MAP_NORESERVE
#define MAP_NORESERVE 0
#endif

#define PATH(path) (h2p_show_path(path).text)

h2p_status h2p_check_unpacked_size(const char *path, size_t length, h2p_error *error) {
    if (length > H2P_MAX_UNPACKED_BYTES) {
        return H2P_REFUSE(error,
                          "%s unpacks to more than the limit of %zu GiB; cut out the part that "
                          "you need, with ogr2ogr for instance",
                          PATH(path), H2P_MAX_UNPACKED_BYTES >> 30U);
    }
    return H2P_OK;
}

static h2p_status refuse_unreadable(const char *path, h2p_error *error) {
    h2p_reason reason = h2p_system_reason(errno);
    bool is_remote = strstr(path, "://") || strncmp(path, "/vsi", strlen("/vsi")) == 0;
    return H2P_REFUSE(error, "cannot read %s: %s%s", PATH(path), reason.text,
                      is_remote ? "; h2plan reads only local files, so download it first" : "");
}

static h2p_status read_stream(h2p_bytes *bytes, int file, const char *path, h2p_error *error) {
    enum { CHUNK = 1 << 16 };
    size_t capacity = 0;
    for (;;) {
        H2P_NEED(H2P_RESERVE(bytes->data, capacity, bytes->length + CHUNK));
        ssize_t got = read(file, bytes->data + bytes->length, CHUNK);
        if (got < 0 && errno == EINTR) {
            continue;
        }
        if (got <= 0) {
            return got == 0 ? H2P_OK : refuse_unreadable(path, error);
        }
        bytes->length += (size_t)got;
        H2P_TRY(h2p_check_unpacked_size(path, bytes->length, error));
    }
}

static void close_file(const int *file) {
    if (*file >= 0) {
        close(*file);
    }
}

/* A pipe can be read only once, but one extract may serve as boundary, stations and roads. So what
   came is kept for the life of the process, like standard input itself. */
static h2p_status read_standard_input(h2p_bytes *bytes, h2p_error *error) {
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    static h2p_bytes kept;
    if (isatty(STDIN_FILENO)) {
        return H2P_REFUSE(error, "\"-\" stands for standard input, but nothing is piped into it");
    }
    pthread_mutex_lock(&lock);
    h2p_status status = read_stream(bytes, STDIN_FILENO, "-", error);
    if (status == H2P_OK && bytes->length > 0) {
        h2p_bytes_clear(&kept);
        kept = *bytes;
        *bytes = (h2p_bytes){0};
    }
    if (status == H2P_OK && kept.length > 0) {
        free(bytes->data);
        *bytes = (h2p_bytes){malloc(kept.length), kept.length, false};
        status =
            bytes->data && memcpy(bytes->data, kept.data, kept.length) ? H2P_OK : H2P_NO_MEMORY;
    }
    pthread_mutex_unlock(&lock);
    return status;
}

static h2p_status read_file(h2p_bytes *bytes, const char *path, h2p_error *error) {
    H2P_AUTO(close_file) int file = open(path, O_RDONLY | O_CLOEXEC);
    struct stat info;
    if (file < 0 || fstat(file, &info) != 0) {
        return refuse_unreadable(path, error);
    }
    if (S_ISDIR(info.st_mode)) {
        return H2P_REFUSE(error, "%s is a folder; name a file in it", PATH(path));
    }
    if (!S_ISREG(info.st_mode) && !S_ISFIFO(info.st_mode)) {
        return H2P_REFUSE(error, "%s is a device, not a file", PATH(path));
    }
    size_t length = (size_t)info.st_size;
    void *mapped = mmap(NULL, length, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_NORESERVE, file, 0);
    if (mapped == MAP_FAILED) {
        return read_stream(bytes, file, path, error);
    }
    *bytes = (h2p_bytes){mapped, length, true};
    return H2P_OK;
}

h2p_status h2p_bytes_read(h2p_bytes *bytes, const char *path, h2p_error *error) {
    *bytes = (h2p_bytes){0};
    H2P_TRY(strcmp(path, "-") == 0 ? read_standard_input(bytes, error)
                                   : read_file(bytes, path, error));
    return h2p_decompress(bytes, H2P_MAX_UNPACKED_BYTES, PATH(path), error);
}

void h2p_bytes_clear(h2p_bytes *bytes) {
    if (bytes->is_mapped) {
        munmap(bytes->data, bytes->length);
    } else {
        free(bytes->data);
    }
    *bytes = (h2p_bytes){0};
}
