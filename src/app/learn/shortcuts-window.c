// Not a GtkShortcutsWindow: that of GTK 4.8 shuffles its groups, and cannot tell of the mouse.
#include "shortcuts-window.h"

#include "shortcuts.h"

#include <glib/gi18n-lib.h>

// With neither keys nor a gesture it is a heading.
typedef struct {
  const char *title;
  const char *keys; // separated by blanks: the window's actions, or keys that the picture handles
  const char *gesture;
} Line;

static const Line first_column[] = {
    {NC_("shortcut", "Loops"), NULL, NULL},
    {NC_("shortcut", "Step"), "win.step", NULL},
    {NC_("shortcut", "Run"), "win.run", NULL},
    {NC_("shortcut", "Stop"), "win.stop", NULL},
    {NC_("shortcut", "Restart"), "win.restart", NULL},
    {NC_("shortcut", "Previous loop"), "win.back", NULL},
    {NC_("shortcut", "Next loop"), "win.forward", NULL},
    {NC_("shortcut", "Stage of the loop"),
     "win.stage::solve win.stage::dual win.stage::estimate win.stage::mark win.stage::refine",
     NULL},
    {NC_("shortcut", "Undo"), "win.undo", NULL},
    {NC_("shortcut", "Redo"), "win.redo", NULL},
    {NC_("shortcut", "Time and Plots"), NULL, NULL},
    {NC_("shortcut", "Play or pause"), "win.play", NULL},
    {NC_("shortcut", "Time step back or on"), "win.step-time(-1) win.step-time(1)", NULL},
    {NC_("shortcut", "Table of loops"), "win.table", NULL},
    {NC_("shortcut", "Pin this run"), "win.pin", NULL},
    {NC_("shortcut", "Lessons"), NULL, NULL},
    {NC_("shortcut", "Next step"), "win.lesson-next", NULL},
    {NC_("shortcut", "Previous step"), "win.lesson-previous", NULL},
    {0},
};

static const Line second_column[] = {
    {NC_("shortcut", "In the Picture"), NULL, NULL},
    {NC_("shortcut", "Move the goal"), "Left Right Up Down", NULL},
    {NC_("shortcut", "Move it finely"), NULL, N_("Shift+arrows")},
    {NC_("shortcut", "Shrink or widen it"), "bracketleft bracketright", NULL},
    {NC_("shortcut", "Put it in the middle"), "Return", NULL},
    {NC_("shortcut", "Place it"), NULL, N_("Ctrl+click")},
    {NC_("shortcut", "Move the picture"), NULL, N_("Ctrl+arrows")},
    {NC_("shortcut", "Zoom"), "plus minus", N_("Wheel")},
    {NC_("shortcut", "Zoom to a box"), NULL, N_("Right button+drag")},
    {NC_("shortcut", "Stretch y"), "y", N_("Shift+wheel")},
    {NC_("shortcut", "Squeeze y"), "<Shift>y", NULL},
    {NC_("shortcut", "Whole domain"), "0", NULL},
    {NC_("shortcut", "Draw a cut line"), NULL, N_("Shift+drag")},
    {NC_("shortcut", "Place a probe"), NULL, N_("Alt+click")},
    {NC_("shortcut", "What Is Shown"), NULL, NULL},
    {NC_("shortcut", "Mesh, contours"), "win.show-mesh win.show-contours", NULL},
    {NC_("shortcut", "Flow arrows, boundary"), "win.show-arrows win.show-boundary", NULL},
    {NC_("shortcut", "Height view"), "win.height-view", NULL},
    {NC_("shortcut", "Logarithmic colours"), "win.log-scale", NULL},
    {NC_("shortcut", "Indicators of one slab"), "win.slab-indicators", NULL},
    {0},
};

static const Line third_column[] = {
    {NC_("shortcut", "Files"), NULL, NULL},
    {NC_("shortcut", "New problem"), "win.new-problem", NULL},
    {NC_("shortcut", "Set up the problem"), "win.setup", NULL},
    {NC_("shortcut", "Open"), "win.open", NULL},
    {NC_("shortcut", "Save"), "win.save", NULL},
    {NC_("shortcut", "Save as"), "win.save-as", NULL},
    {NC_("shortcut", "Export the picture"), "win.export-png", NULL},
    {NC_("shortcut", "Export VTK"), "win.export-vtu", NULL},
    {NC_("shortcut", "Copy the picture"), "win.copy-picture", NULL},
    {NC_("shortcut", "Window"), NULL, NULL},
    {NC_("shortcut", "One pane"), "win.panes(1)", NULL},
    {NC_("shortcut", "Two panes"), "win.panes(2)", NULL},
    {NC_("shortcut", "Three panes"), "win.panes(3)", NULL},
    {NC_("shortcut", "Four panes"), "win.panes(4)", NULL},
    {NC_("shortcut", "Sidebar"), "win.show-sidebar", NULL},
    {NC_("shortcut", "Plots"), "win.show-panel", NULL},
    {NC_("shortcut", "Presentation mode"), "win.presentation", NULL},
    {NC_("shortcut", "Full screen"), "win.fullscreen", NULL},
    {NC_("shortcut", "Help"), "win.help", NULL},
    {NC_("shortcut", "Keyboard shortcuts"), "win.show-help-overlay", NULL},
    {NC_("shortcut", "Close"), "win.close", NULL},
    {0},
};

static void add_cap(GtkBox *caps, const char *text) {
  GtkWidget *cap = gtk_label_new(text);
  gtk_widget_add_css_class(cap, "key");
  gtk_box_append(caps, cap);
}

static void add_key(GtkBox *caps, const char *name) {
  g_autofree char *found =
      g_str_has_prefix(name, "win.") ? ani_shortcuts_find(name) : g_strdup(name);
  guint key;
  GdkModifierType held;
  g_return_if_fail(found && gtk_accelerator_parse(found, &key, &held));
  static const char *const arrows[] = {"←", "↑", "→", "↓"};
  bool is_arrow = key >= GDK_KEY_Left && key <= GDK_KEY_Down && !held;
  g_autofree char *label = gtk_accelerator_get_label(key, held);
  add_cap(caps, is_arrow ? arrows[key - GDK_KEY_Left] : label);
}

static GtkWidget *caps_new(const Line *line) {
  GtkBox *caps = g_object_new(GTK_TYPE_BOX, "spacing", 4, "halign", GTK_ALIGN_END, NULL);
  g_auto(GStrv) names = g_strsplit(line->keys ? line->keys : "", " ", -1);
  for (char **name = names; *name; name++)
    add_key(caps, *name);
  if (line->gesture)
    add_cap(caps, _(line->gesture));
  return GTK_WIDGET(caps);
}

static GtkWidget *column_new(const Line *lines) {
  GtkBox *column = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 5));
  for (const Line *line = lines; line->title; line++) {
    GtkWidget *title = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE, "label",
                                    g_dpgettext2(GETTEXT_PACKAGE, "shortcut", line->title), NULL);
    if (!line->keys && !line->gesture)
      gtk_widget_add_css_class(title, "heading");
    GtkBox *row = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 12));
    gtk_box_append(row, title);
    gtk_box_append(row, caps_new(line));
    gtk_box_append(column, GTK_WIDGET(row));
  }
  return GTK_WIDGET(column);
}

static void show_shortcuts(GtkWindow *parent) {
  GtkBox *columns = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 36));
  gtk_widget_add_css_class(GTK_WIDGET(columns), "key-list");
  gtk_box_append(columns, column_new(first_column));
  gtk_box_append(columns, column_new(second_column));
  gtk_box_append(columns, column_new(third_column));
  GtkWidget *scroller =
      g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", columns, "propagate-natural-width", TRUE,
                   "propagate-natural-height", TRUE, NULL);
  // A dialog, for its closing on Escape.
  GtkWindow *window =
      g_object_new(GTK_TYPE_DIALOG, "title", _("Keyboard Shortcuts"), "use-header-bar", TRUE,
                   "transient-for", parent, "modal", TRUE, "destroy-with-parent", TRUE, NULL);
  gtk_widget_set_vexpand(scroller, TRUE);
  gtk_box_append(GTK_BOX(gtk_dialog_get_content_area(GTK_DIALOG(window))), scroller);
  gtk_window_present(window);
}

void ani_shortcuts_window_attach(GtkApplicationWindow *window) {
  g_autoptr(GSimpleAction) action = g_simple_action_new("show-help-overlay", NULL);
  g_signal_connect_swapped(action, "activate", G_CALLBACK(show_shortcuts), window);
  g_action_map_add_action(G_ACTION_MAP(window), G_ACTION(action));
}
