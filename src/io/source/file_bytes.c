#include "io/source/file_bytes.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/limits.h"
#include "base/memory.h"
#include "io/text/utf8.h"

#define PATH(path) (h2p_show(path, sizeof(h2p_shown)).text)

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
    char buffer[128];
    const char *reason = strerror_r(errno, buffer, sizeof buffer);
    bool is_remote = strstr(path, "://") || strncmp(path, "/vsi", strlen("/vsi")) == 0;
    return H2P_REFUSE(error, "cannot read %s: %s%s", PATH(path), H2P_VALUE(reason),
                      is_remote ? "; h2plan reads only local files, so download it first" : "");
}

static h2p_status read_stream(h2p_bytes *bytes, int file, const char *path, h2p_error *error) {
    enum { CHUNK = 1 << 16 };
    size_t capacity = 0;
    for (;;) {
        H2P_NEED(H2P_RESERVE(bytes->data, capacity, bytes->length + CHUNK));
        ssize_t got = read(file, bytes->data + bytes->length, CHUNK);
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

h2p_status h2p_bytes_read(h2p_bytes *bytes, const char *path, h2p_error *error) {
    *bytes = (h2p_bytes){0};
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

void h2p_bytes_clear(h2p_bytes *bytes) {
    if (bytes->is_mapped) {
        munmap(bytes->data, bytes->length);
    } else {
        free(bytes->data);
    }
    *bytes = (h2p_bytes){0};
}
