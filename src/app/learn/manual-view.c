#include "manual-view.h"

enum {
  TEXT_WIDTH = 860, // pixels, as are the next three
  MARGIN = 24,
  SPACING = 12,
  INDENT = 28,
  CELL_CHARACTERS = 80, // beyond that a cell asks for no more of its table's width
};

struct _AniManualView {
  AdwBin parent_instance;
  GtkScrolledWindow *scroller;
  GtkWidget *content;
  GPtrArray *widgets; // one for each block
  int match_block, match_end;
  int wanted_block;    // to be scrolled to
  double wanted_place; // for that block's top, as a share of the height
  guint scrolling;
};

G_DEFINE_FINAL_TYPE(AniManualView, ani_manual_view, ADW_TYPE_BIN)

static gboolean pass_on_link(AniManualView *self, const char *address) {
  g_signal_emit_by_name(self, "link", address);
  return GDK_EVENT_STOP;
}

static GtkWidget *label_new(AniManualView *self, const char *markup, const char *style) {
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "use-markup", TRUE, "label", markup, "wrap", TRUE,
                                  "selectable", TRUE, "xalign", 0.0, "yalign", 0.0, NULL);
  if (style)
    gtk_widget_add_css_class(label, style);
  g_signal_connect_swapped(label, "activate-link", G_CALLBACK(pass_on_link), self);
  return label;
}

static void set_margins(GtkWidget *widget, int across, int along) {
  g_object_set(widget, "margin-start", across, "margin-end", across, "margin-top", along,
               "margin-bottom", along, NULL);
}

static void append(GtkBox *column, const Block *block, GtkWidget *widget) {
  if (block->kind == BLOCK_HEADING || block->depth == 0) {
    gtk_box_append(column, widget);
    return;
  }
  GtkBox *item = g_object_new(GTK_TYPE_BOX, "margin-start", INDENT * (block->depth - 1), NULL);
  gtk_box_append(item, g_object_new(GTK_TYPE_LABEL, "label", block->bullet, "yalign", 0.0,
                                    "width-request", INDENT, NULL));
  gtk_widget_set_hexpand(widget, TRUE);
  gtk_box_append(item, widget);
  gtk_box_append(column, GTK_WIDGET(item));
}

static void append_on_card(GtkBox *column, const Block *block, GtkWidget *widget) {
  GtkWidget *card = g_object_new(ADW_TYPE_BIN, "child", widget, NULL);
  gtk_widget_add_css_class(card, "card");
  set_margins(widget, SPACING, SPACING);
  append(column, block, card);
}

// The odd rows of the grid are the rules between those of the table.
static GtkWidget *add_cell(AniManualView *self, GtkBox *column, const Block *cell, GtkGrid **grid) {
  if (cell->row == 0 && cell->column == 0) {
    *grid = g_object_new(GTK_TYPE_GRID, "row-spacing", SPACING / 2, NULL);
    append_on_card(column, cell, GTK_WIDGET(*grid));
  }
  GtkWidget *label = label_new(self, cell->markup, cell->row == 0 ? "heading" : NULL);
  g_object_set(label, "max-width-chars", CELL_CHARACTERS, "hexpand", TRUE, "margin-start",
               cell->column > 0 ? SPACING + SPACING / 2 : 0, NULL);
  gtk_grid_attach(*grid, label, cell->column, 2 * cell->row, 1, 1);
  if (cell->row > 0)
    gtk_grid_attach(*grid, gtk_separator_new(GTK_ORIENTATION_HORIZONTAL), cell->column,
                    2 * cell->row - 1, 1, 1);
  return label;
}

static GtkWidget *picture_new(const Block *block) {
  g_autofree char *path = g_strconcat(MANUAL_FOLDER, block->target, NULL);
  g_autoptr(GdkTexture) texture = gdk_texture_new_from_resource(path);
  return g_object_new(GTK_TYPE_PICTURE, "paintable", texture, "alternative-text", block->markup,
                      "content-fit", GTK_CONTENT_FIT_SCALE_DOWN, NULL);
}

static GtkWidget *add_block(AniManualView *self, GtkBox *column, const Block *block,
                            GtkGrid **grid) {
  static const char *const heading_styles[] = {"title-1", "title-2", "title-4"};
  GtkWidget *widget;
  switch (block->kind) {
  case BLOCK_CELL:
    return add_cell(self, column, block, grid);
  case BLOCK_CODE:
    widget = label_new(self, block->markup, "monospace");
    append_on_card(column, block, widget);
    return widget;
  case BLOCK_PICTURE:
    widget = picture_new(block);
    break;
  case BLOCK_HEADING:
    widget = label_new(self, block->markup, heading_styles[MIN(block->depth, 3) - 1]);
    gtk_widget_set_margin_top(widget, block->depth > 1 ? SPACING : 0);
    break;
  default:
    widget = label_new(self, block->markup, NULL);
  }
  append(column, block, widget);
  return widget;
}

// A page that has just been made has no layout yet.
static gboolean scroll_when_laid_out(GtkWidget *widget, G_GNUC_UNUSED GdkFrameClock *clock,
                                     G_GNUC_UNUSED void *data) {
  AniManualView *self = ANI_MANUAL_VIEW(widget);
  GtkAdjustment *place = gtk_scrolled_window_get_vadjustment(self->scroller);
  graphene_rect_t bounds;
  if (gtk_widget_get_height(self->content) == 0 ||
      !gtk_widget_compute_bounds(self->widgets->pdata[self->wanted_block], self->content, &bounds))
    return G_SOURCE_CONTINUE;
  gtk_adjustment_set_value(place, bounds.origin.y - MARGIN -
                                      self->wanted_place * gtk_adjustment_get_page_size(place));
  self->scrolling = 0;
  return G_SOURCE_REMOVE;
}

static void scroll_to(AniManualView *self, int block, double place) {
  self->wanted_block = block;
  self->wanted_place = place;
  if (!self->scrolling)
    self->scrolling =
        gtk_widget_add_tick_callback(GTK_WIDGET(self), scroll_when_laid_out, NULL, NULL);
}

void ani_manual_view_show_block(AniManualView *self, int index) {
  scroll_to(self, index, 0);
}

static gboolean grab_focus(GtkWidget *widget) {
  return gtk_widget_grab_focus(GTK_WIDGET(ANI_MANUAL_VIEW(widget)->scroller));
}

// In bytes; an empty range marks nothing.
static void highlight(AniManualView *self, int start, int end) {
  g_autofree char *description = g_strdup_printf(
      "%d %d foreground #000000000000, %d %d background #f8f8e4e45c5c", start, end, start, end);
  g_autoptr(PangoAttrList) colours = start < end ? pango_attr_list_from_string(description) : NULL;
  gtk_label_set_attributes(self->widgets->pdata[self->match_block], colours);
}

void ani_manual_view_forget_match(AniManualView *self) {
  highlight(self, 0, 0);
  self->match_block = self->match_end = 0;
}

bool ani_manual_view_find_next(AniManualView *self, const GRegex *words) {
  for (int block = self->match_block; block < (int)self->widgets->len; block++) {
    void *label = self->widgets->pdata[block];
    const char *text = GTK_IS_LABEL(label) ? gtk_label_get_text(label) : "";
    g_autoptr(GMatchInfo) match = NULL;
    int start = block == self->match_block ? self->match_end : 0;
    if (!g_regex_match_full(words, text, -1, start, 0, &match, NULL))
      continue;
    highlight(self, 0, 0);
    self->match_block = block;
    g_match_info_fetch_pos(match, 0, &start, &self->match_end);
    highlight(self, start, self->match_end);
    scroll_to(self, block, 0.3);
    return true;
  }
  ani_manual_view_forget_match(self);
  return false;
}

static void finalize(GObject *object) {
  g_ptr_array_unref(ANI_MANUAL_VIEW(object)->widgets);
  G_OBJECT_CLASS(ani_manual_view_parent_class)->finalize(object);
}

static void ani_manual_view_class_init(AniManualViewClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
  GTK_WIDGET_CLASS(class)->grab_focus = grab_focus;
  g_signal_new("link", ANI_TYPE_MANUAL_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
               G_TYPE_STRING);
}

static void ani_manual_view_init(AniManualView *self) {
  self->widgets = g_ptr_array_new();
  self->content = g_object_new(ADW_TYPE_CLAMP, "maximum-size", TEXT_WIDTH, "tightening-threshold",
                               TEXT_WIDTH, NULL);
  // The least height of a picture is none.
  GtkWidget *viewport = g_object_new(GTK_TYPE_VIEWPORT, "child", self->content, "vscroll-policy",
                                     GTK_SCROLL_NATURAL, "scroll-to-focus", FALSE, NULL);
  self->scroller = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", viewport, NULL);
  adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->scroller));
}

AniManualView *ani_manual_view_new(const ManualPage *page) {
  AniManualView *self = g_object_new(ANI_TYPE_MANUAL_VIEW, NULL);
  GtkWidget *column = gtk_box_new(GTK_ORIENTATION_VERTICAL, SPACING);
  set_margins(column, MARGIN, MARGIN);
  GtkGrid *grid = NULL;
  for (guint i = 0; i < page->blocks->len; i++)
    g_ptr_array_add(self->widgets, add_block(self, GTK_BOX(column),
                                             &g_array_index(page->blocks, Block, i), &grid));
  adw_clamp_set_child(ADW_CLAMP(self->content), column);
  return self;
}
