#include "plot-file.h"

#include "language.h"
#include "page-file.h"
#include "plot-draw.h"
#include "run-plots.h"

#include <math.h>

// In points.
#define WIDTH 576
#define HEIGHT 384
#define TYPE_SIZE 12

bool plot_file_check_name(const char *path, GError **error) {
  return page_file_check_name(path, error);
}

static void draw(cairo_t *cr, const void *plot) {
  g_autoptr(PlotLayout) layout =
      plot_layout_new(plot, cr, (PlotStyle){WIDTH, HEIGHT, TYPE_SIZE, .titled = true});
  plot_draw(layout, cr);
}

// XML has no way to write most control characters.
static char *escape_subject(const char *subject) {
  g_autofree char *clean = g_utf8_make_valid(subject, -1);
  for (char *c = clean; *c; c++)
    if (g_ascii_iscntrl(*c))
      *c = ' ';
  return g_markup_escape_text(clean, -1);
}

bool plot_file_write(const Plot *plot, const char *subject, const char *path, GError **error) {
  g_autofree char *heading = escape_subject(subject);
  g_autofree char *title =
      g_strconcat("<b>", plot->title, "</b>", *heading ? " · " : "", heading, NULL);
  // What is selected on screen means nothing in a file.
  Plot page = *plot;
  page.title = title;
  page.selected = 0;
  page.cursor = NAN;

  g_autofree char *plain_title = typeset_plain(title);
  return page_file_write(&(Page){WIDTH, HEIGHT, plain_title, draw, &page}, path, error);
}

bool plot_file_write_convergence(Loop *const *loops, int n_loops, int root, const char *path,
                                 GError **error) {
  G_GNUC_UNUSED g_auto(FileNumbers) numbers = language_begin_file_numbers();
  g_autoptr(Plot) plot = run_plot_convergence(loops, n_loops, -1);
  run_plot_take_root(plot, root);
  return plot_file_write(
      plot, n_loops > 0 ? language_translate(loops[n_loops - 1]->plan->problem->title) : "", path,
      error);
}
