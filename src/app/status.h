// The middle of the header bar: the loop shown and its unknowns, or what is being worked on.
#pragma once

#include "file-queue.h"
#include "session.h"

#include <adwaita.h>

void ani_status_show(AdwWindowTitle *title, AniSession *session, AniFileQueue *files);
