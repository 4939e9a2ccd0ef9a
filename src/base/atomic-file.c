#include "atomic-file.h"

#include "errors.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#define MAX_LINKS 40

struct AtomicFile {
  char *path;   // as the user gave it
  char *target; // with links followed
  char *draft;  // NULL if the target is written directly, or once committed
  bool replaces;
  FILE *stream;
  int failure; // the first errno
};

static bool fail(const char *path, int code, GError **error) {
  g_autofree char *name = g_filename_display_name(path);
  g_set_error(error, ANI_ERROR, ANI_ERROR_OUTPUT, _("Cannot write “%s”: %s"), name,
              g_strerror(code));
  return false;
}

// The number in /dev/fd/N, or −1.
static int named_descriptor(const char *path) {
  guint64 number;
  bool named = (g_str_has_prefix(path, "/dev/fd/") || g_str_has_prefix(path, "/proc/self/fd/")) &&
               g_ascii_string_to_unsigned(strrchr(path, '/') + 1, 10, 0, G_MAXINT, &number, NULL);
  return named ? (int)number : -1;
}

// Unlike realpath, this also follows a link whose target does not exist yet.
static char *follow_links(const char *path) {
  char *current = g_strdup(path);
  for (int i = 0; i < MAX_LINKS && named_descriptor(current) < 0; i++) {
    g_autofree char *link = g_file_read_link(current, NULL);
    if (!link)
      break;
    g_autofree char *folder = g_path_get_dirname(current);
    g_free(current);
    current = g_path_is_absolute(link) ? g_strdup(link) : g_build_filename(folder, link, NULL);
  }
  return current;
}

static int open_draft(AtomicFile *file) {
  g_autofree char *folder = g_path_get_dirname(file->target);
  g_autofree char *draft = g_build_filename(folder, ".anisoscope-XXXXXX", NULL);
  int descriptor = g_mkstemp_full(draft, O_WRONLY | O_CLOEXEC, 0666);
  if (descriptor >= 0)
    file->draft = g_steal_pointer(&draft);
  return descriptor;
}

// −1 with errno set on failure.
static int open_descriptor(AtomicFile *file) {
  int named = named_descriptor(file->target);
  if (named >= 0)
    return fcntl(named, F_DUPFD_CLOEXEC, 0);
  struct stat status;
  if (stat(file->target, &status) != 0)
    return errno == ENOENT && *file->target ? open_draft(file) : -1;
  if (!S_ISREG(status.st_mode))
    return open(file->target, O_WRONLY | O_CLOEXEC);
  // Renaming would get round the file's write protection.
  if (access(file->target, W_OK) != 0)
    return -1;
  file->replaces = true;
  int descriptor = open_draft(file);
  if (descriptor >= 0)
    fchmod(descriptor, status.st_mode & 0777);
  return descriptor;
}

AtomicFile *atomic_file_open(const char *path, GError **error) {
  g_autoptr(AtomicFile) file = g_new0(AtomicFile, 1);
  file->path = g_strdup(path);
  file->target = follow_links(path);
  int descriptor = open_descriptor(file);
  if (descriptor >= 0)
    file->stream = fdopen(descriptor, "w");
  if (file->stream)
    return g_steal_pointer(&file);
  fail(path, errno, error);
  if (descriptor >= 0)
    close(descriptor);
  return NULL;
}

static void note_failure(AtomicFile *file, bool failed) {
  if (failed && !file->failure)
    file->failure = errno ? errno : EIO;
}

void atomic_file_write(AtomicFile *file, const void *data, gsize size) {
  if (!file->failure && size > 0)
    note_failure(file, fwrite(data, 1, size, file->stream) != size);
}

void atomic_file_print(AtomicFile *file, const char *text) {
  atomic_file_write(file, text, strlen(text));
}

bool atomic_file_commit(AtomicFile *file, GError **error) {
  note_failure(file, fflush(file->stream) != 0);
  // Without this a power cut could take the old file and leave an empty one.
  if (file->replaces)
    note_failure(file, fsync(fileno(file->stream)) != 0 && errno != EINVAL);
  note_failure(file, fclose(g_steal_pointer(&file->stream)) != 0);
  if (file->draft && !file->failure)
    note_failure(file, rename(file->draft, file->target) != 0);
  if (file->failure)
    return fail(file->path, file->failure, error);
  g_clear_pointer(&file->draft, g_free);
  return true;
}

void atomic_file_free(AtomicFile *file) {
  if (!file)
    return;
  if (file->stream)
    fclose(file->stream);
  if (file->draft)
    unlink(file->draft);
  g_free(file->draft);
  g_free(file->target);
  g_free(file->path);
  g_free(file);
}

bool atomic_file_save(const char *path, const void *data, gsize size, GError **error) {
  g_autoptr(AtomicFile) file = atomic_file_open(path, error);
  if (!file)
    return false;
  atomic_file_write(file, data, size);
  return atomic_file_commit(file, error);
}

bool atomic_file_save_bytes(const char *path, GBytes *bytes, GError **error) {
  return atomic_file_save(path, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), error);
}

bool atomic_file_is_stream(const char *path) {
  g_autofree char *target = follow_links(path);
  struct stat status;
  return named_descriptor(target) >= 0 || (stat(target, &status) == 0 && !S_ISREG(status.st_mode));
}

bool atomic_file_check(const char *path, GError **error) {
  // Opening a pipe would wait for its reader, and closing it would send the reader away.
  struct stat status;
  if (stat(path, &status) == 0 && S_ISFIFO(status.st_mode))
    return true;
  g_autoptr(AtomicFile) file = atomic_file_open(path, error);
  return file != NULL;
}

bool atomic_file_make_folder(const char *path, GError **error) {
  if (g_mkdir_with_parents(path, 0777) != 0 || access(path, W_OK | X_OK) != 0)
    return fail(path, errno, error);
  return true;
}
