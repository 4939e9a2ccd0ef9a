// Which parts of the window are shown, and how wide. Its actions:
//   show-sidebar, show-panel, fullscreen (b)
//   sidebar-width, panel-width (i)   in pixels; 0 for the least
//   sidebar-page (s)   method or problem
//   presentation (b)   large type on the full screen; the rail for a sidebar, and no panel
//   all-settings (b)   the whole sidebar even so
#pragma once

#include <gtk/gtk.h>

typedef struct {
  GtkApplicationWindow *window;
  GtkWidget *rail;
  GtkPaned *sidebar_divider, *panel_divider; // each has its side panel for a start child
  GtkStack *sidebar_pages;
  GtkWidget *fewer_settings; // leads back to the rail
} WindowParts;

// Closing leaves presentation mode, so this is to be attached before what remembers the layout.
void ani_window_layout_attach(const WindowParts *parts);
