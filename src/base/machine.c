#include "machine.h"

#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

int machine_count_processors(void) {
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) != 0)
    return (int)g_get_num_processors();
  return CPU_COUNT(&allowed);
}

// The number that a file starts with; G_MAXSIZE if there is none, as for "max".
static gsize read_number(const char *path) {
  g_autofree char *text = NULL;
  if (!g_file_get_contents(path, &text, NULL, NULL) || !g_ascii_isdigit(text[0]))
    return G_MAXSIZE;
  return g_ascii_strtoull(text, NULL, 10);
}

// The tightest limit from a cgroup up to its root.
static gsize limit_along(const char *root, const char *group, const char *file) {
  g_autofree char *path = g_build_filename(root, group, file, NULL);
  g_autofree char *parent = g_path_get_dirname(group);
  gsize own = read_number(path);
  gsize above = g_str_equal(parent, group) ? G_MAXSIZE : limit_along(root, parent, file);
  return MIN(own, above);
}

static gsize cgroup_bytes(void) {
  g_autofree char *text = NULL;
  if (!g_file_get_contents("/proc/self/cgroup", &text, NULL, NULL))
    return G_MAXSIZE;
  g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
  gsize least = G_MAXSIZE;
  for (char **line = lines; *line; line++) {
    g_auto(GStrv) fields = g_strsplit(*line, ":", 3);
    gsize limit = G_MAXSIZE;
    if (g_strv_length(fields) == 3 && fields[1][0] == '\0')
      limit = limit_along("/sys/fs/cgroup", fields[2], "memory.max");
    else if (g_strv_length(fields) == 3 && strstr(fields[1], "memory"))
      limit = limit_along("/sys/fs/cgroup/memory", fields[2], "memory.limit_in_bytes");
    least = MIN(least, limit);
  }
  return least;
}

gsize machine_memory(void) {
  guint64 physical = (guint64)sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE);
  gsize cgroup = cgroup_bytes();
  return MIN(physical, cgroup);
}

gsize machine_unmapped_bytes(void) {
  struct rlimit limit;
  g_autofree char *pages = NULL;
  if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY ||
      !g_file_get_contents("/proc/self/statm", &pages, NULL, NULL))
    return G_MAXSIZE;
  gsize taken = g_ascii_strtoull(pages, NULL, 10) * sysconf(_SC_PAGESIZE);
  return limit.rlim_cur > taken ? limit.rlim_cur - taken : 0;
}
