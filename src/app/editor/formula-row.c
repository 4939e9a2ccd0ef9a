#include "formula-row.h"

#include <glib/gi18n-lib.h>

struct _AniFormulaRow {
  GtkGrid parent_instance;
  AniEdits *edits;
  char *group, *key;
  GtkEntry *entry;
  GtkLabel *message;
  bool refreshing;
};

G_DEFINE_FINAL_TYPE(AniFormulaRow, ani_formula_row, GTK_TYPE_GRID)

static void add_attribute(PangoAttrList *list, PangoAttribute *attribute, int start, int end) {
  attribute->start_index = start;
  attribute->end_index = end;
  pango_attr_list_insert(list, attribute);
}

// Something missing has no width, so the character at or before its place is marked.
static PangoAttrList *mark_fault(const char *text, FormulaSpan span) {
  PangoAttrList *list = pango_attr_list_new();
  int size = (int)strlen(text);
  if (span.start < 0 || size == 0)
    return list;
  int start = span.start < size ? span.start : (int)(g_utf8_prev_char(text + size) - text);
  int end = CLAMP(start + span.length, (int)(g_utf8_next_char(text + start) - text), size);
  add_attribute(list, pango_attr_background_new(0xc0c0, 0x1c1c, 0x2828), start, end);
  add_attribute(list, pango_attr_foreground_new(0xffff, 0xffff, 0xffff), start, end);
  return list;
}

static void show_verdict(AniFormulaRow *self, const PendingEdit *typed) {
  bool refused = typed && typed->message;
  g_autoptr(PangoAttrList) marks =
      refused ? mark_fault(typed->text, typed->span) : pango_attr_list_new();
  gtk_entry_set_attributes(self->entry, marks);
  gtk_entry_set_icon_from_icon_name(self->entry, GTK_ENTRY_ICON_SECONDARY,
                                    typed && !refused ? "object-select-symbolic" : NULL);
  if (typed && !refused)
    gtk_entry_set_icon_tooltip_text(self->entry, GTK_ENTRY_ICON_SECONDARY, _("Apply (Enter)"));
  gtk_label_set_text(self->message, refused ? typed->message : "");
  gtk_widget_set_visible(GTK_WIDGET(self->message), refused);
  (refused ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(GTK_WIDGET(self), "refused");
  gtk_accessible_update_state(GTK_ACCESSIBLE(self->entry), GTK_ACCESSIBLE_STATE_INVALID,
                              refused ? GTK_ACCESSIBLE_INVALID_TRUE : GTK_ACCESSIBLE_INVALID_FALSE,
                              -1);
}

static void refresh(AniFormulaRow *self) {
  const Problem *problem = ani_edits_get_problem(self->edits);
  const PendingEdit *typed = ani_edits_find(self->edits, self->group, self->key);
  const char *value = problem ? problem_get_value(problem, self->group, self->key) : NULL;
  const char *text = typed ? typed->text : value ? value : "";
  if (!g_str_equal(text, gtk_editable_get_text(GTK_EDITABLE(self->entry)))) {
    self->refreshing = true;
    gtk_editable_set_text(GTK_EDITABLE(self->entry), text);
    self->refreshing = false;
  }
  show_verdict(self, typed);
}

static void on_typed(AniFormulaRow *self) {
  if (!self->refreshing)
    ani_edits_type(self->edits, self->group, self->key,
                   gtk_editable_get_text(GTK_EDITABLE(self->entry)));
}

static void apply(AniFormulaRow *self) {
  if (ani_edits_find(self->edits, self->group, self->key))
    ani_edits_apply(self->edits);
}

static gboolean on_key(AniFormulaRow *self, guint key) {
  if (key != GDK_KEY_Escape || !ani_edits_find(self->edits, self->group, self->key))
    return GDK_EVENT_PROPAGATE;
  ani_edits_revert(self->edits, self->group, self->key);
  return GDK_EVENT_STOP;
}

static void finalize(GObject *object) {
  AniFormulaRow *self = ANI_FORMULA_ROW(object);
  g_object_unref(self->edits);
  g_free(self->group);
  g_free(self->key);
  G_OBJECT_CLASS(ani_formula_row_parent_class)->finalize(object);
}

static void ani_formula_row_class_init(AniFormulaRowClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
  gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "formularow");
}

static void ani_formula_row_init(AniFormulaRow *self) {
  self->entry =
      g_object_new(GTK_TYPE_ENTRY, "hexpand", TRUE, "width-chars", 6, "max-width-chars", 6,
                   "input-hints", GTK_INPUT_HINT_NO_SPELLCHECK | GTK_INPUT_HINT_NO_EMOJI, NULL);
  self->message = g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                               "xalign", 0.0, "max-width-chars", 10, NULL);
  gtk_widget_add_css_class(GTK_WIDGET(self->message), "error");
  gtk_widget_add_css_class(GTK_WIDGET(self->message), "caption");
  gtk_grid_attach(GTK_GRID(self), GTK_WIDGET(self->entry), 1, 0, 1, 1);
  gtk_grid_attach(GTK_GRID(self), GTK_WIDGET(self->message), 1, 1, 1, 1);

  GtkEventController *focus = gtk_event_controller_focus_new();
  GtkEventController *keys = gtk_event_controller_key_new();
  g_signal_connect_object(focus, "leave", G_CALLBACK(apply), self, G_CONNECT_SWAPPED);
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key), self);
  gtk_widget_add_controller(GTK_WIDGET(self->entry), focus);
  gtk_widget_add_controller(GTK_WIDGET(self->entry), keys);
  g_signal_connect_swapped(self->entry, "changed", G_CALLBACK(on_typed), self);
  g_signal_connect_swapped(self->entry, "activate", G_CALLBACK(apply), self);
  g_signal_connect_swapped(self->entry, "icon-release", G_CALLBACK(apply), self);
}

AniFormulaRow *ani_formula_row_new(AniEdits *edits, const char *group, const FieldInfo *info,
                                   GtkSizeGroup *labels) {
  AniFormulaRow *self = g_object_new(ANI_TYPE_FORMULA_ROW, "column-spacing", 8, NULL);
  self->edits = g_object_ref(edits);
  self->group = g_strdup(group);
  self->key = g_strdup(info->key);

  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "use-markup", TRUE, "label", _(info->label),
                                  "xalign", 0.0, NULL);
  gtk_size_group_add_widget(labels, label);
  gtk_grid_attach(GTK_GRID(self), label, 0, 0, 1, 1);
  gtk_widget_set_tooltip_text(GTK_WIDGET(self), _(info->help));
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->entry), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                 _(info->help), -1);
  ani_formula_row_set_absent(self, info->absent);

  g_signal_connect_object(edits, "changed", G_CALLBACK(refresh), self, G_CONNECT_SWAPPED);
  refresh(self);
  return self;
}

void ani_formula_row_set_absent(AniFormulaRow *self, const char *absent) {
  gtk_entry_set_placeholder_text(self->entry, absent ? _(absent) : NULL);
}
