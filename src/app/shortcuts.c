#include "shortcuts.h"

typedef struct {
  const char *keys; // alternatives are separated by |
  const char *action;
} Shortcut;

// These work wherever the focus is, and menus show them.
static const Shortcut accelerators[] = {
    {"<Control>Return", "win.step"},
    {"<Control>r", "win.restart"},
    {"<Alt>Left", "win.back"},
    {"<Alt>Right", "win.forward"},
    {"<Control>1", "win.panes(1)"},
    {"<Control>2", "win.panes(2)"},
    {"<Control>3", "win.panes(3)"},
    {"<Control>4", "win.panes(4)"},
    {"<Control>k", "win.pin"},
    {"<Control>n", "win.new-problem"},
    {"<Control>u", "win.setup"},
    {"<Control>o", "win.open"},
    {"<Control>s", "win.save"},
    {"<Shift><Control>s", "win.save-as"},
    {"<Control>e", "win.export-png"},
    {"<Shift><Control>e", "win.export-vtu"},
    {"F1", "win.help"},
    {"F9", "win.show-sidebar"},
    {"<Shift>F9", "win.show-panel"},
    {"F5", "win.presentation"},
    {"F11", "win.fullscreen"},
    {"<Control>question", "win.show-help-overlay"},
    {"<Control>w|<Control>q", "win.close"},
};

// These give way to an entry or a slider that has the focus.
static const Shortcut plain_keys[] = {
    {"s", "win.step"},
    {"r", "win.run"},
    {"Escape", "win.stop"},
    {"Page_Up", "win.back"},
    {"Page_Down", "win.forward"},
    {"<Control>z", "win.undo"},
    {"<Shift><Control>z|<Control>y", "win.redo"},
    {"<Control>c", "win.copy-picture"},
    {"1", "win.stage::solve"},
    {"2", "win.stage::dual"},
    {"3", "win.stage::estimate"},
    {"4", "win.stage::mark"},
    {"5", "win.stage::refine"},
    {"m", "win.show-mesh"},
    {"c", "win.show-contours"},
    {"a", "win.show-arrows"},
    {"b", "win.show-boundary"},
    {"h", "win.height-view"},
    {"l", "win.log-scale"},
    {"i", "win.slab-indicators"},
    {"p", "win.play"},
    {"comma", "win.step-time(-1)"},
    {"period", "win.step-time(1)"},
    {"t", "win.table"},
    {"n", "win.lesson-next"},
    {"<Shift>n", "win.lesson-previous"},
};

static GtkShortcut *shortcut_new(const Shortcut *shortcut) {
  g_autofree char *name = NULL;
  g_autoptr(GVariant) target = NULL;
  g_action_parse_detailed_name(shortcut->action, &name, &target, NULL);
  GtkShortcut *result = gtk_shortcut_new(gtk_shortcut_trigger_parse_string(shortcut->keys),
                                         gtk_named_action_new(name));
  gtk_shortcut_set_arguments(result, target);
  return result;
}

void ani_shortcuts_attach(GtkApplicationWindow *window) {
  GtkApplication *application = gtk_window_get_application(GTK_WINDOW(window));
  for (gsize i = 0; i < G_N_ELEMENTS(accelerators); i++) {
    g_auto(GStrv) keys = g_strsplit(accelerators[i].keys, "|", -1);
    gtk_application_set_accels_for_action(application, accelerators[i].action, (const char **)keys);
  }
  GtkEventController *controller = gtk_shortcut_controller_new();
  for (gsize i = 0; i < G_N_ELEMENTS(plain_keys); i++)
    gtk_shortcut_controller_add_shortcut(GTK_SHORTCUT_CONTROLLER(controller),
                                         shortcut_new(&plain_keys[i]));
  gtk_widget_add_controller(GTK_WIDGET(window), controller);
}

static char *find_in(const Shortcut *shortcuts, gsize n_shortcuts, const char *action) {
  for (gsize i = 0; i < n_shortcuts; i++)
    if (g_str_equal(shortcuts[i].action, action))
      return g_strndup(shortcuts[i].keys, strcspn(shortcuts[i].keys, "|"));
  return NULL;
}

char *ani_shortcuts_find(const char *action) {
  char *plain = find_in(plain_keys, G_N_ELEMENTS(plain_keys), action);
  return plain ? plain : find_in(accelerators, G_N_ELEMENTS(accelerators), action);
}
