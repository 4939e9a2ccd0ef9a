// The files that were opened or saved last, kept in the desktop's own list.
#pragma once

#include <glib.h>

void ani_recent_files_add(const char *path);
// The paths of at most `most` that still exist, the newest first.
GStrv ani_recent_files_list(int most);
