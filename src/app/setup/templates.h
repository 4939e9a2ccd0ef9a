// The problems from which a new one starts.
#pragma once

#include "problem.h"

#include <gtk/gtk.h>

// box, channel, obstacle or pipe.
Problem *template_open(const char *name, GError **error);
// A card for each, which activates `win.new-problem-from`, and one that asks for a Gmsh file.
GtkWidget *template_cards_new(void);
