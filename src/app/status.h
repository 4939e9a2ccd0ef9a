// The middle of the header bar: the loop shown and its unknowns, or what is being worked on.
#pragma once

#include "file-queue.h"
#include "session.h"

#include <adwaita.h>

// A long name takes two lines of smaller type; only one beyond all reason is cut short.
void ani_status_name_problem(GtkLabel *label, const char *name);
// “Loop 3”, or “Loop 3 of 6”.
char *ani_status_name_loop(AniSession *session);
void ani_status_show(AdwWindowTitle *title, AniSession *session, AniFileQueue *files);
