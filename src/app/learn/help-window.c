#include "help-window.h"

#include "commands.h"
#include "errors.h"
#include "manual-view.h"

#include <glib/gi18n-lib.h>

#define SECTION_INDENT 14 // pixels

typedef struct {
  int page, block;
} Place;

struct _AniHelpWindow {
  AdwWindow parent_instance;
  GPtrArray *pages;
  int shown;
  GArray *entries; // of Place, one for each row of the contents
  GArray *trail;   // of int: the pages that Back leads to
  GtkListBox *contents;
  GtkStack *views;
  GtkWidget *search;
};

G_DEFINE_FINAL_TYPE(AniHelpWindow, ani_help_window, ADW_TYPE_WINDOW)

static const Block *block_at(const AniHelpWindow *self, Place place) {
  const ManualPage *page = self->pages->pdata[place.page];
  return &g_array_index(page->blocks, Block, place.block);
}

// A link without a page stays on the one shown.
static bool resolve(const AniHelpWindow *self, const char *link, Place *place) {
  g_autofree char *name = g_strndup(link, strcspn(link, "#"));
  const char *anchor = strchr(link, '#');
  for (place->page = 0; place->page < (int)self->pages->len; place->page++) {
    const ManualPage *page = self->pages->pdata[place->page];
    if (*name ? !g_str_equal(page->name, name) : place->page != self->shown)
      continue;
    for (place->block = 0; place->block < (int)page->blocks->len; place->block++)
      if (!anchor || g_strcmp0(block_at(self, *place)->target, anchor + 1) == 0)
        return true;
  }
  return false;
}

static void follow_link(AniHelpWindow *self, const char *link);

static AniManualView *get_view(AniHelpWindow *self, int index) {
  const ManualPage *page = self->pages->pdata[index];
  GtkWidget *view = gtk_stack_get_child_by_name(self->views, page->name);
  if (!view) {
    view = GTK_WIDGET(ani_manual_view_new(page));
    g_signal_connect_swapped(view, "link", G_CALLBACK(follow_link), self);
    gtk_stack_add_named(self->views, view, page->name);
  }
  return ANI_MANUAL_VIEW(view);
}

// The contents list the sections of this page alone.
static void show_page(AniHelpWindow *self, int page) {
  self->shown = page;
  // The stack would hand the focus to the title, which then selects its text.
  bool searching = gtk_widget_get_state_flags(self->search) & GTK_STATE_FLAG_FOCUS_WITHIN;
  if (!searching)
    gtk_window_set_focus(GTK_WINDOW(self), NULL);
  gtk_stack_set_visible_child(self->views, GTK_WIDGET(get_view(self, page)));
  if (!searching)
    gtk_widget_grab_focus(gtk_stack_get_visible_child(self->views));
  for (guint i = 0; i < self->entries->len; i++) {
    Place entry = g_array_index(self->entries, Place, i);
    GtkListBoxRow *row = gtk_list_box_get_row_at_index(self->contents, i);
    gtk_widget_set_visible(GTK_WIDGET(row), entry.block == 0 || entry.page == page);
    if (entry.block > 0 || entry.page != page)
      continue;
    gtk_list_box_select_row(self->contents, row);
    // Translators: a page of the manual, which is in English.
    g_autofree char *title = g_strdup_printf(
        _("%s – Help"), gtk_label_get_text(GTK_LABEL(gtk_list_box_row_get_child(row))));
    gtk_window_set_title(GTK_WINDOW(self), title);
  }
  gtk_widget_action_set_enabled(GTK_WIDGET(self), "help.back", self->trail->len > 0);
}

static void turn_to(AniHelpWindow *self, int page) {
  if (page != self->shown)
    g_array_append_val(self->trail, self->shown);
  show_page(self, page);
}

static void go_to(AniHelpWindow *self, Place place) {
  turn_to(self, place.page);
  ani_manual_view_show_block(get_view(self, place.page), place.block);
}

static void follow_link(AniHelpWindow *self, const char *link) {
  Place place;
  if (resolve(self, link, &place))
    go_to(self, place);
  else if (g_uri_peek_scheme(link))
    gtk_show_uri(GTK_WINDOW(self), link, GDK_CURRENT_TIME);
}

static void choose_entry(AniHelpWindow *self, GtkListBoxRow *row) {
  go_to(self, g_array_index(self->entries, Place, gtk_list_box_row_get_index(row)));
}

static void go_back(GtkWidget *widget, G_GNUC_UNUSED const char *action,
                    G_GNUC_UNUSED GVariant *parameter) {
  AniHelpWindow *self = ANI_HELP_WINDOW(widget);
  int page = g_array_index(self->trail, int, self->trail->len - 1);
  g_array_set_size(self->trail, self->trail->len - 1);
  show_page(self, page);
}

// On through all pages, and round to the top of this one.
static void find_next(AniHelpWindow *self) {
  g_autofree char *pattern =
      g_regex_escape_string(gtk_editable_get_text(GTK_EDITABLE(self->search)), -1);
  g_autoptr(GRegex) words = *pattern ? g_regex_new(pattern, G_REGEX_CASELESS, 0, NULL) : NULL;
  gtk_widget_remove_css_class(self->search, "error");
  for (guint i = 0; words && i <= self->pages->len; i++) {
    int page = (self->shown + i) % self->pages->len;
    if (ani_manual_view_find_next(get_view(self, page), words)) {
      turn_to(self, page);
      return;
    }
  }
  if (words)
    gtk_widget_add_css_class(self->search, "error");
}

static void find_first(AniHelpWindow *self) {
  ani_manual_view_forget_match(get_view(self, self->shown));
  find_next(self);
}

static gboolean begin_search(GtkWidget *widget, G_GNUC_UNUSED GVariant *arguments,
                             G_GNUC_UNUSED void *data) {
  return gtk_widget_grab_focus(ANI_HELP_WINDOW(widget)->search);
}

static void list_contents(AniHelpWindow *self, int page) {
  const GArray *blocks = ((ManualPage *)self->pages->pdata[page])->blocks;
  for (Place place = {page, 0}; place.block < (int)blocks->len; place.block++) {
    const Block *block = block_at(self, place);
    if (block->kind != BLOCK_HEADING || block->depth > 2)
      continue;
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "use-markup", TRUE, "label", block->markup, "xalign", 0.0,
                     "wrap", TRUE, "margin-start", place.block > 0 ? SECTION_INDENT : 0, NULL);
    if (place.block == 0)
      gtk_widget_add_css_class(label, "heading");
    gtk_list_box_append(self->contents, g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", label,
                                                     "selectable", place.block == 0, NULL));
    g_array_append_val(self->entries, place);
  }
}

static void finalize(GObject *object) {
  AniHelpWindow *self = ANI_HELP_WINDOW(object);
  g_ptr_array_unref(self->pages);
  g_array_unref(self->entries);
  g_array_unref(self->trail);
  G_OBJECT_CLASS(ani_help_window_parent_class)->finalize(object);
}

static void ani_help_window_class_init(AniHelpWindowClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = finalize;
  gtk_widget_class_set_template_from_resource(widget, "/org/anisoscope/Anisoscope/help-window.ui");
  gtk_widget_class_bind_template_child(widget, AniHelpWindow, contents);
  gtk_widget_class_bind_template_child(widget, AniHelpWindow, views);
  gtk_widget_class_bind_template_child(widget, AniHelpWindow, search);
  gtk_widget_class_bind_template_callback(widget, choose_entry);
  gtk_widget_class_bind_template_callback(widget, find_first);
  gtk_widget_class_bind_template_callback(widget, find_next);
  gtk_widget_class_bind_template_callback(widget, gtk_window_close);
  gtk_widget_class_install_action(widget, "help.back", NULL, go_back);
  gtk_widget_class_add_binding_action(widget, GDK_KEY_Left, GDK_ALT_MASK, "help.back", NULL);
  gtk_widget_class_add_binding_action(widget, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_add_binding_action(widget, GDK_KEY_w, GDK_CONTROL_MASK, "window.close", NULL);
  gtk_widget_class_add_binding(widget, GDK_KEY_f, GDK_CONTROL_MASK, begin_search, NULL);
}

static void ani_help_window_init(AniHelpWindow *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  self->pages = manual_load();
  self->entries = g_array_new(FALSE, FALSE, sizeof(Place));
  self->trail = g_array_new(FALSE, FALSE, sizeof(int));
  for (guint page = 0; page < self->pages->len; page++)
    list_contents(self, page);
  go_to(self, (Place){0, 0});
}

typedef struct {
  AniSession *session;
  AniHelpWindow *window; // made when it is first asked for; closing it only hides it
} Help;

static AniHelpWindow *get_window(Help *help) {
  if (!help->window)
    help->window = g_object_new(ANI_TYPE_HELP_WINDOW, NULL);
  return help->window;
}

static void show_help(Help *help) {
  gtk_window_present(GTK_WINDOW(get_window(help)));
}

static void show_help_page(Help *help, GVariant *parameter) {
  const char *link = g_variant_get_string(parameter, NULL);
  Place place;
  if (resolve(get_window(help), link, &place)) {
    go_to(help->window, place);
    show_help(help);
    return;
  }
  g_autoptr(GError) error =
      g_error_new(ANI_ERROR, ANI_ERROR_INPUT, _("The help has no page or section “%s”"), link);
  ani_session_report_error(help->session, error);
}

static void help_free(void *data) {
  Help *help = data;
  if (help->window)
    gtk_window_destroy(GTK_WINDOW(help->window));
  g_free(help);
}

void ani_help_attach(GtkApplicationWindow *window, AniSession *session) {
  static const Command commands[] = {
      {"help", NULL, G_CALLBACK(show_help), COMMAND_ALWAYS},
      {"help-page", "s", G_CALLBACK(show_help_page), COMMAND_ALWAYS},
  };
  Help *help = g_new(Help, 1);
  *help = (Help){.session = session};
  g_object_set_data_full(G_OBJECT(window), "help", help, help_free);
  commands_add(G_ACTION_MAP(window), session, commands, G_N_ELEMENTS(commands), help);
}
