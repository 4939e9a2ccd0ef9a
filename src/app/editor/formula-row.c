#include "formula-row.h"

#include <glib/gi18n-lib.h>

// The field is a text view, since formulas are longer than the sidebar is wide, and it wraps.
struct _AniFormulaRow {
  GtkGrid parent_instance;
  AniEdits *edits;
  char *group, *key;
  GtkLabel *label, *absent, *message;
  GtkTextView *field;
  GtkTextBuffer *buffer;
  GtkTextTag *fault;
  bool refreshing;
};

G_DEFINE_FINAL_TYPE(AniFormulaRow, ani_formula_row, GTK_TYPE_GRID)

// A pasted line break counts as a blank.
static char *read_field(AniFormulaRow *self) {
  char *text;
  g_object_get(self->buffer, "text", &text, NULL);
  return g_strdelimit(text, "\r\n", ' ');
}

// Something missing has no width, so the character at or before its place is marked.
static void mark_fault(AniFormulaRow *self, const char *text, FormulaSpan span) {
  int size = (int)strlen(text), length = (int)g_utf8_strlen(text, -1);
  int first = MIN((int)g_utf8_strlen(text, MIN(span.start, size)), length - 1);
  int last = MAX((int)g_utf8_strlen(text, MIN(span.start + span.length, size)), first + 1);
  GtkTextIter start, end;
  gtk_text_buffer_get_iter_at_offset(self->buffer, &start, first);
  gtk_text_buffer_get_iter_at_offset(self->buffer, &end, last);
  gtk_text_buffer_apply_tag(self->buffer, self->fault, &start, &end);
}

static void show_verdict(AniFormulaRow *self, const PendingEdit *typed) {
  bool refused = typed && typed->message;
  if (!refused && !gtk_widget_get_visible(GTK_WIDGET(self->message)))
    return;
  GtkTextIter start, end;
  gtk_text_buffer_get_bounds(self->buffer, &start, &end);
  gtk_text_buffer_remove_all_tags(self->buffer, &start, &end);
  if (refused && typed->span.start >= 0)
    mark_fault(self, typed->text, typed->span);
  gtk_label_set_text(self->message, refused ? typed->message : "");
  gtk_widget_set_visible(GTK_WIDGET(self->message), refused);
  (refused ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(GTK_WIDGET(self), "refused");
  gtk_accessible_update_state(GTK_ACCESSIBLE(self->field), GTK_ACCESSIBLE_STATE_INVALID,
                              refused ? GTK_ACCESSIBLE_INVALID_TRUE : GTK_ACCESSIBLE_INVALID_FALSE,
                              -1);
}

static void refresh(AniFormulaRow *self) {
  const PendingEdit *typed = ani_edits_find(self->edits, self->group, self->key);
  const char *value = ani_edits_get_value(self->edits, self->group, self->key);
  const char *text = typed ? typed->text : value ? value : "";
  g_autofree char *shown = read_field(self);
  if (!g_str_equal(text, shown)) {
    self->refreshing = true;
    gtk_text_buffer_set_text(self->buffer, text, -1);
    self->refreshing = false;
  }
  gtk_widget_set_visible(GTK_WIDGET(self->absent), !*text);
  show_verdict(self, typed);
}

static void on_typed(AniFormulaRow *self) {
  if (self->refreshing)
    return;
  g_autofree char *text = read_field(self);
  ani_edits_type(self->edits, self->group, self->key, text);
}

static void apply(AniFormulaRow *self) {
  if (ani_edits_find(self->edits, self->group, self->key))
    ani_edits_apply(self->edits);
}

// Without an edit to take back, Escape and Ctrl+Z belong to the window.
static gboolean on_key(AniFormulaRow *self, guint key, G_GNUC_UNUSED guint code,
                       GdkModifierType held) {
  bool is_pending = ani_edits_find(self->edits, self->group, self->key);
  if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter)
    apply(self);
  else if (key == GDK_KEY_Escape && is_pending)
    ani_edits_revert(self->edits, self->group, self->key);
  else if (key == GDK_KEY_z && held & GDK_CONTROL_MASK && !is_pending)
    gtk_widget_activate_action(GTK_WIDGET(self), "win.undo", NULL);
  else
    return GDK_EVENT_PROPAGATE;
  return GDK_EVENT_STOP;
}

static gboolean take_new_height(GtkWidget *field, G_GNUC_UNUSED GdkFrameClock *clock,
                                G_GNUC_UNUSED void *data) {
  gtk_widget_queue_resize(field);
  return G_SOURCE_REMOVE;
}

// A text view finds that it must wrap only while it is laid out, too late to ask for more room.
static void on_text_height_changed(GtkWidget *field) {
  gtk_widget_add_tick_callback(field, take_new_height, NULL, NULL);
}

static void finalize(GObject *object) {
  AniFormulaRow *self = ANI_FORMULA_ROW(object);
  g_object_unref(self->edits);
  g_free(self->group);
  g_free(self->key);
  G_OBJECT_CLASS(ani_formula_row_parent_class)->finalize(object);
}

static void ani_formula_row_class_init(AniFormulaRowClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = finalize;
  gtk_widget_class_set_css_name(widget, "formularow");
  gtk_widget_class_set_template_from_resource(widget, "/org/anisoscope/Anisoscope/formula-row.ui");
  gtk_widget_class_bind_template_child(widget, AniFormulaRow, label);
  gtk_widget_class_bind_template_child(widget, AniFormulaRow, field);
  gtk_widget_class_bind_template_child(widget, AniFormulaRow, absent);
  gtk_widget_class_bind_template_child(widget, AniFormulaRow, message);
  gtk_widget_class_bind_template_callback(widget, apply);
  gtk_widget_class_bind_template_callback(widget, on_key);
}

static void ani_formula_row_init(AniFormulaRow *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  self->buffer = gtk_text_view_get_buffer(self->field);
  self->fault = gtk_text_buffer_create_tag(self->buffer, NULL, "background", "#c01c28",
                                           "foreground", "white", NULL);
  g_signal_connect_object(self->buffer, "changed", G_CALLBACK(on_typed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(self->field)),
                          "notify::upper", G_CALLBACK(on_text_height_changed), self->field,
                          G_CONNECT_SWAPPED);
}

AniFormulaRow *ani_formula_row_new(AniEdits *edits, const char *group, const FieldInfo *info,
                                   GtkSizeGroup *labels) {
  AniFormulaRow *self = g_object_new(ANI_TYPE_FORMULA_ROW, NULL);
  self->edits = g_object_ref(edits);
  self->group = g_strdup(group);
  self->key = g_strdup(info->key);

  gtk_label_set_markup(self->label, *info->label ? _(info->label) : "");
  gtk_widget_set_visible(GTK_WIDGET(self->label), *info->label != '\0');
  gtk_size_group_add_widget(labels, GTK_WIDGET(self->label));
  gtk_widget_set_tooltip_text(GTK_WIDGET(self->label), _(info->help));
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->field), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                 _(info->help), -1);
  ani_formula_row_set_absent(self, info->absent);

  g_signal_connect_object(edits, "changed", G_CALLBACK(refresh), self, G_CONNECT_SWAPPED);
  refresh(self);
  return self;
}

void ani_formula_row_set_absent(AniFormulaRow *self, const char *absent) {
  gtk_label_set_text(self->absent, absent ? _(absent) : "");
}

// A row that is new has no place yet to which the focus could scroll.
static gboolean scroll_into_view(GtkWidget *row, G_GNUC_UNUSED GdkFrameClock *clock,
                                 G_GNUC_UNUSED void *data) {
  if (gtk_widget_get_height(row) == 0)
    return G_SOURCE_CONTINUE;
  GtkWidget *viewport = gtk_widget_get_ancestor(row, GTK_TYPE_VIEWPORT);
  graphene_rect_t card;
  if (viewport && gtk_widget_compute_bounds(gtk_widget_get_parent(row),
                                            gtk_viewport_get_child(GTK_VIEWPORT(viewport)), &card))
    gtk_adjustment_clamp_page(gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(viewport)),
                              card.origin.y, card.origin.y + card.size.height + 24);
  return G_SOURCE_REMOVE;
}

bool ani_formula_row_focus_within(GtkWidget *widget, const char *group, const char *key) {
  if (!ANI_IS_FORMULA_ROW(widget)) {
    GtkWidget *child = gtk_widget_get_first_child(widget);
    while (child && !ani_formula_row_focus_within(child, group, key))
      child = gtk_widget_get_next_sibling(child);
    return child != NULL;
  }
  AniFormulaRow *self = ANI_FORMULA_ROW(widget);
  if (!g_str_equal(self->group, group) || !g_str_equal(self->key, key))
    return false;
  gtk_widget_grab_focus(GTK_WIDGET(self->field));
  g_signal_emit_by_name(self->field, "select-all", TRUE);
  gtk_widget_add_tick_callback(widget, scroll_into_view, NULL, NULL);
  return true;
}
