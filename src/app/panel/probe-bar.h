// A field that adds a probe, and a menu that removes them.
#pragma once

#include "comparison.h"

#include <gtk/gtk.h>

GtkWidget *probe_bar_new(AniComparison *comparison);
