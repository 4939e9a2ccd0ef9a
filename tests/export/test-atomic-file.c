#include "atomic-file.h"
#include "errors.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>
#include <unistd.h>

// Runs a test in an empty working folder of its own.
static void run_in_scratch_folder(const void *data) {
  g_autofree char *path = g_dir_make_tmp("anisoscope-XXXXXX", NULL);
  g_assert_no_errno(g_chdir(path));
  ((GTestFunc)data)();
  g_autoptr(GDir) folder = g_dir_open(".", 0, NULL);
  for (const char *name; (name = g_dir_read_name(folder));)
    g_unlink(name);
  g_assert_no_errno(g_rmdir(path));
}

static void add_test(const char *name, GTestFunc test) {
  g_test_add_data_func(name, (const void *)test, run_in_scratch_folder);
}

static int count_files(void) {
  g_autoptr(GDir) folder = g_dir_open(".", 0, NULL);
  int n = 0;
  while (g_dir_read_name(folder))
    n++;
  return n;
}

static void assert_holds(const char *path, const char *expected) {
  g_autofree char *text = NULL;
  g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
  g_assert_cmpstr(text, ==, expected);
}

static void save(const char *path, const char *text) {
  g_assert_true(atomic_file_save(path, text, strlen(text), NULL));
}

static void assert_refused(const char *path, const char *text, const char *cause) {
  g_autoptr(GError) error = NULL;
  g_assert_false(atomic_file_save(path, text, strlen(text), &error));
  g_assert_error(error, ANI_ERROR, ANI_ERROR_OUTPUT);
  g_assert_nonnull(strstr(error->message, path));
  g_assert_nonnull(strstr(error->message, cause));
}

static void test_old_contents_stay_until_commit(void) {
  const char *path = "a";
  save(path, "old");
  g_chmod(path, 0640);
  g_autoptr(AtomicFile) file = atomic_file_open(path, NULL);
  atomic_file_print(file, "ne");
  atomic_file_print(file, "w");
  assert_holds(path, "old");
  g_assert_true(atomic_file_commit(file, NULL));
  assert_holds(path, "new");
  GStatBuf status;
  g_stat(path, &status);
  g_assert_cmpint(status.st_mode & 0777, ==, 0640);
  g_assert_cmpint(count_files(), ==, 1);
}

static void test_discarding_and_checking_leave_nothing(void) {
  const char *path = "a";
  AtomicFile *file = atomic_file_open(path, NULL);
  atomic_file_print(file, "half");
  atomic_file_free(file);
  g_assert_true(atomic_file_check(path, NULL));
  g_assert_cmpint(count_files(), ==, 0);
}

static void test_running_out_of_room_keeps_the_old_file(void) {
  const char *path = "a";
  save(path, "old");
  g_autofree char *long_text = g_strnfill(3 << 20, 'x');
  struct rlimit usual;
  getrlimit(RLIMIT_FSIZE, &usual);
  signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &(struct rlimit){2 << 20, usual.rlim_max});
  assert_refused(path, long_text, "too large");
  setrlimit(RLIMIT_FSIZE, &usual);
  assert_holds(path, "old");
  g_assert_cmpint(count_files(), ==, 1);
}

static void test_links_are_followed(void) {
  const char *link = "link", *target = "target";
  g_assert_no_errno(symlink("target", link));
  save(link, "first");
  save(link, "second");
  g_assert_true(g_file_test(link, G_FILE_TEST_IS_SYMLINK));
  assert_holds(target, "second");
  g_assert_false(atomic_file_is_stream(link));
}

static void test_a_descriptor_is_written_in_place(void) {
  const char *path = "log";
  int descriptor = g_open(path, O_WRONLY | O_CREAT, 0666);
  g_autofree char *name = g_strdup_printf("/dev/fd/%d", descriptor);
  g_assert_cmpint(write(descriptor, "a", 1), ==, 1);
  save(name, "b");
  g_assert_cmpint(write(descriptor, "c", 1), ==, 1);
  g_assert_true(atomic_file_is_stream(name));
  close(descriptor);
  assert_holds(path, "abc");
}

static void test_failures_name_path_and_cause(void) {
  const char *missing = "missing/a", *circle = "circle";
  g_assert_no_errno(symlink("circle", circle));
  assert_refused(missing, "text", "No such file");
  assert_refused(circle, "text", "symbolic links");
  assert_refused(".", "text", "Is a directory");
  assert_refused("/dev/full", "text", "No space left");
  g_assert_false(g_file_test("/dev/full", G_FILE_TEST_IS_REGULAR));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  add_test("/atomic-file/old-contents-stay", test_old_contents_stay_until_commit);
  add_test("/atomic-file/leaves-nothing", test_discarding_and_checking_leave_nothing);
  add_test("/atomic-file/out-of-room", test_running_out_of_room_keeps_the_old_file);
  add_test("/atomic-file/links", test_links_are_followed);
  add_test("/atomic-file/descriptor", test_a_descriptor_is_written_in_place);
  add_test("/atomic-file/failures", test_failures_name_path_and_cause);
  return g_test_run();
}
