// Writes a file whole or not at all: the bytes go to a hidden file beside it, which then takes its
// place. A symbolic link is followed and stays. Devices, pipes and /dev/stdout are written
// directly. All errors are ANI_ERROR_OUTPUT and name the path.
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct AtomicFile AtomicFile;

AtomicFile *atomic_file_open(const char *path, GError **error);
// A failure is kept until atomic_file_commit, which reports it.
void atomic_file_write(AtomicFile *file, const void *data, gsize size);
void atomic_file_print(AtomicFile *file, const char *text);
// Call it once; write nothing afterwards.
bool atomic_file_commit(AtomicFile *file, GError **error);
// Discards what was not committed.
void atomic_file_free(AtomicFile *file);

// All of the above in one call.
bool atomic_file_save(const char *path, const void *data, gsize size, GError **error);
bool atomic_file_save_bytes(const char *path, GBytes *bytes, GError **error);

// Whether the path is written directly, so that saving twice would not replace the first bytes.
bool atomic_file_is_stream(const char *path);
// Whether the path could be written now. Leaves nothing behind.
bool atomic_file_check(const char *path, GError **error);
// Makes the folder and its parents if need be, and checks that files can be made in it.
bool atomic_file_make_folder(const char *path, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(AtomicFile, atomic_file_free)
