// Spans, layout, hit-testing and drawing of plots, and their files.
#include "errors.h"
#include "plot-draw.h"
#include "plot-file.h"
#include "plot-series.h"
#include "slab-strip.h"

#include <glib/gstdio.h>
#include <math.h>

#define SEED 7041

typedef struct {
  cairo_surface_t *surface;
  PlotLayout *layout;
} Drawing;

static Drawing draw(const Plot *plot, PlotStyle style) {
  cairo_surface_t *surface =
      cairo_image_surface_create(CAIRO_FORMAT_RGB24, style.width, style.height);
  cairo_t *cr = cairo_create(surface);
  PlotLayout *layout = plot_layout_new(plot, cr, style);
  plot_draw(layout, cr);
  g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
  cairo_destroy(cr);
  cairo_surface_flush(surface);
  return (Drawing){surface, layout};
}

static void drawing_clear(Drawing *drawing) {
  cairo_surface_destroy(drawing->surface);
  plot_layout_free(drawing->layout);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Drawing, drawing_clear)

// The largest difference of a channel.
static double colour_distance(const Drawing *drawing, double x, double y, Rgb colour) {
  const guint32 *pixels = (const guint32 *)cairo_image_surface_get_data(drawing->surface);
  guint32 pixel = pixels[(int)y * cairo_image_surface_get_stride(drawing->surface) / 4 + (int)x];
  return fmax(fabs((pixel >> 16 & 255) / 255.0 - colour.red),
              fmax(fabs((pixel >> 8 & 255) / 255.0 - colour.green),
                   fabs((pixel & 255) / 255.0 - colour.blue)));
}

// Series s falls as 1/N from 10⁻ˢ, with alternating signs.
static Plot *new_log_plot(int n_series) {
  Plot *plot = plot_new("Title");
  plot->axes[PLOT_X] = (PlotAxis){.label = g_strdup("N"), .log = true, .counts = true};
  plot->axes[PLOT_Y].log = true;
  for (int s = 0; s < n_series; s++) {
    g_autofree char *label = g_strdup_printf("η<sub>%0*d</sub>", 1 + s * s * s % 90, s);
    PlotSeries *series = plot_add_series(plot, label, s, PLOT_SOLID, PLOT_CIRCLE);
    for (int i = 0; i < 5; i++)
      plot_series_add(series, 1000 * exp10(i), (i % 2 ? -1 : 1) * exp10(-s - i), i + 1);
  }
  return plot;
}

static const PlotPoint *get_point(const Plot *plot, int series, int i) {
  return &g_array_index(((PlotSeries *)plot->series->pdata[series])->points, PlotPoint, i);
}

static Point place(const PlotLayout *layout, const PlotPoint *point) {
  return (Point){plot_layout_place(layout, PLOT_X, point->at[PLOT_X]),
                 plot_layout_place(layout, PLOT_Y, point->at[PLOT_Y])};
}

static void test_power_law_is_straight(void) {
  g_autoptr(Plot) plot = new_log_plot(1);
  g_auto(Drawing) drawing = draw(plot, (PlotStyle){300, 240, 11, .dark = false});
  Point first = place(drawing.layout, get_point(plot, 0, 0));
  Point last = place(drawing.layout, get_point(plot, 0, 4));
  g_assert_true(first.x < last.x && first.y < last.y);
  for (int i = 0; i < 5; i++) {
    Point at = place(drawing.layout, get_point(plot, 0, i));
    g_assert_cmpfloat_with_epsilon(at.x, first.x + (last.x - first.x) * i / 4, 1e-9);
    g_assert_cmpfloat_with_epsilon(at.y, first.y + (last.y - first.y) * i / 4, 1e-9);
    g_assert_cmpfloat_with_epsilon(plot_layout_value(drawing.layout, PLOT_Y, at.y) / exp10(-i), 1,
                                   1e-9);
  }
}

static void test_negative_markers_are_hollow(void) {
  g_autoptr(Plot) plot = new_log_plot(1);
  g_assert_true(plot_has_hollow_markers(plot));
  for (int dark = 0; dark < 2; dark++) {
    g_auto(Drawing) drawing = draw(plot, (PlotStyle){600, 400, 20, .dark = dark});
    for (int i = 0; i < 5; i++) {
      Point at = place(drawing.layout, get_point(plot, 0, i));
      Rgb expected = i % 2 ? palette_get(dark)->background : plot_colour(0, dark);
      g_assert_cmpfloat(colour_distance(&drawing, at.x, at.y, expected), <, 0.01);
    }
  }
}

static bool overlap(cairo_rectangle_t a, cairo_rectangle_t b) {
  return fmin(a.x + a.width, b.x + b.width) - fmax(a.x, b.x) > 1e-9 &&
         fmin(a.y + a.height, b.y + b.height) - fmax(a.y, b.y) > 1e-9;
}

static void check_parts_are_apart(const PlotLayout *layout) {
  g_assert_cmpfloat(layout->area.width * layout->area.height, >,
                    0.15 * layout->style.width * layout->style.height);
  g_assert_false(overlap(layout->note, layout->area));
  g_assert_cmpint(layout->n_entries, >, 0);
  for (int i = 0; i < layout->n_entries; i++) {
    cairo_rectangle_t entry = layout->entries[i];
    g_assert_false(overlap(entry, layout->area));
    g_assert_true(entry.x >= 0 && entry.x + entry.width <= layout->style.width);
    for (int j = 0; j < i; j++)
      g_assert_false(overlap(entry, layout->entries[j]));
  }
}

static void test_legend_never_covers_data(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(SEED);
  for (int i = 0; i < 30; i++) {
    g_autoptr(Plot) plot = new_log_plot(g_rand_int_range(random, 1, 25));
    plot->note = i % 2 ? g_strnfill(g_rand_int_range(random, 1, 900), '-') : NULL;
    PlotStyle style = {g_rand_int_range(random, 280, 1000), g_rand_int_range(random, 220, 600), 11,
                       .titled = i % 3 == 0};
    g_auto(Drawing) drawing = draw(plot, style);
    check_parts_are_apart(drawing.layout);
  }
}

static void test_hits(void) {
  g_autoptr(Plot) plot = new_log_plot(3);
  g_auto(Drawing) drawing = draw(plot, (PlotStyle){300, 240, 11, .dark = false});
  for (int s = 0; s < 3; s++) {
    for (int i = 0; i < 5; i++) {
      Point at = place(drawing.layout, get_point(plot, s, i));
      PlotHit hit = plot_layout_hit(drawing.layout, at.x + 3, at.y - 3);
      g_assert_true(hit.series == plot->series->pdata[s] && hit.point == get_point(plot, s, i));
    }
  }
  g_assert_null(plot_layout_hit(drawing.layout, 1, 1).point);
  g_assert_null(plot_layout_hit(drawing.layout, NAN, NAN).point);
  g_autofree char *text =
      plot_describe_hit(drawing.layout, (PlotHit){plot->series->pdata[0], get_point(plot, 0, 1)});
  g_assert_cmpstr(text, ==, "Loop 2\nN: 10,000\nη<sub>0</sub>: <b>−0.1</b>");
}

static void test_round_off_does_not_squash_a_log_axis(void) {
  g_autoptr(Plot) plot = new_log_plot(1);
  PlotSeries *part = plot_add_series(plot, "part", 1, PLOT_THIN, PLOT_CIRCLE);
  part->minor = true;
  plot_series_add(part, 1e4, 1e-19, 1);
  g_assert_cmpfloat(plot_span(plot, PLOT_Y).low, >, 1e-5);
  g_assert_cmpfloat(plot_span(plot, PLOT_Y).low, <, 1e-4);
}

static void test_an_axis_keeps_its_reach(void) {
  g_autoptr(Plot) plot = plot_new("");
  plot->axes[PLOT_Y].reach = (Range){0, 1};
  plot_series_add(plot_add_series(plot, "u", 0, PLOT_SOLID, PLOT_NO_MARKER), 0, -0.5, 0);
  Range span = plot_span(plot, PLOT_Y);
  g_assert_true(span.low < -0.5 && span.high > 1 && span.high - span.low < 2);
  g_assert_false(plot_has_hollow_markers(plot));
}

static void test_any_values_can_be_drawn(void) {
  const double values[] = {0, -0.0, 1, 1 + 1e-15, -1e6, 1e-300, 1e240, 1e308, NAN, INFINITY};
  for (guint i = 0; i < 2 * G_N_ELEMENTS(values) * G_N_ELEMENTS(values); i++) {
    double a = values[i / 2 % G_N_ELEMENTS(values)], b = values[i / 2 / G_N_ELEMENTS(values)];
    g_autoptr(Plot) plot = plot_new("");
    plot->axes[PLOT_X].log = plot->axes[PLOT_Y].log = i % 2;
    PlotSeries *series = plot_add_series(plot, "", 0, PLOT_DASHED, PLOT_SQUARE);
    plot_series_add(series, a, a, 1);
    plot_series_add(series, b, b, 2);
    g_auto(Drawing) drawing = draw(plot, (PlotStyle){i % 3 ? 200 : 2, 150, 11, .dark = false});
    for (int axis = 0; axis < 2; axis++) {
      Range span = drawing.layout->spans[axis];
      g_assert_true(isfinite(span.low) && isfinite(span.high) && span.low < span.high);
    }
  }
}

static void test_a_thin_peak_is_drawn(void) {
  g_autoptr(Plot) plot = plot_new("");
  PlotSeries *series = plot_add_series(plot, "u", 0, PLOT_SOLID, PLOT_NO_MARKER);
  for (int i = 0; i < 100000; i++)
    plot_series_add(series, i, i == 61234, 0);
  g_auto(Drawing) drawing = draw(plot, (PlotStyle){400, 300, 16, .dark = false});
  Point at = place(drawing.layout, &(PlotPoint){{61234, 0.9}, 0});
  g_assert_cmpfloat(colour_distance(&drawing, at.x, at.y, plot_colour(0, false)), <, 0.1);
}

static void test_zoom(void) {
  Range whole = {-3, 3}, part = whole;
  for (int i = 0; i < 200; i++) {
    part = range_zoom(part, whole, 1, 1.6, 0);
    g_assert_cmpfloat_with_epsilon((1 - part.low) / (part.high - part.low), 4.0 / 6, 1e-4);
  }
  g_assert_cmpfloat(part.high - part.low, <, 1e-7);
  part = range_zoom((Range){0, 1}, whole, 0, 1, 10);
  g_assert_true(part.low == 2 && part.high == 3);
  part = range_zoom(part, whole, 2.5, 0.01, 0);
  g_assert_true(part.low == whole.low && part.high == whole.high);
}

static void test_strip_of_few_slabs(void) {
  g_autoptr(TimeGrid) times = time_grid_new_uniform(4);
  g_autofree StripColumn *columns =
      slab_strip_measure(times, (double[]){0, -4, 1, 0}, (guint8[]){0, 1, 0, 0}, 100);
  for (int x = 0; x < 100; x++) {
    g_assert_cmpfloat(columns[x].shade, ==, ((double[]){0, 1, 0.5, 0})[x / 25]);
    g_assert_true(columns[x].marked == (x / 25 == 1) && columns[x].cut == (x == 37));
    g_assert_true(columns[x].edge == (x % 25 == 24 && x < 99));
  }
}

static void test_strip_keeps_one_slab_in_thousands(void) {
  enum {
    N_SLABS = 5000,
    N_COLUMNS = 500
  };
  g_autoptr(TimeGrid) times = time_grid_new_uniform(N_SLABS);
  for (int slab = 0; slab < N_SLABS; slab += slab < 20 || slab > N_SLABS - 200 ? 1 : 97) {
    g_autofree double *eta = g_new0(double, N_SLABS);
    g_autofree guint8 *halved = g_new0(guint8, N_SLABS);
    eta[slab] = halved[slab] = 1;
    g_autofree StripColumn *columns = slab_strip_measure(times, eta, halved, N_COLUMNS);
    int n_shown = 0;
    for (int x = 0; x < N_COLUMNS; x++) {
      g_assert_false(columns[x].edge);
      n_shown += columns[x].marked && columns[x].shade == 1 && abs(x - slab / 10) <= 1;
    }
    g_assert_cmpint(n_shown, ==, 1);
  }
}

static char *write_and_read(const char *name, const char *subject) {
  g_autoptr(Plot) plot = new_log_plot(2);
  g_autofree char *folder = g_dir_make_tmp(NULL, NULL);
  g_autofree char *path = g_build_filename(folder, name, NULL);
  char *contents;
  g_assert_true(plot_file_write(plot, subject, path, NULL));
  g_assert_true(g_file_get_contents(path, &contents, NULL, NULL));
  g_assert_no_errno(g_remove(path));
  g_assert_no_errno(g_rmdir(folder));
  return contents;
}

static void test_formats(void) {
  const char *const starts[][2] = {{"a.svg", "<?xml"}, {"b.PDF", "%PDF-"}, {"ç d.png", "\x89PNG"}};
  for (gsize i = 0; i < G_N_ELEMENTS(starts); i++) {
    g_autofree char *contents = write_and_read(starts[i][0], "");
    g_assert_true(g_str_has_prefix(contents, starts[i][1]));
  }
}

static void keep_title(GMarkupParseContext *context, const char *text, gsize length, void *title,
                       G_GNUC_UNUSED GError **error) {
  if (g_str_equal(g_markup_parse_context_get_element(context), "title"))
    g_string_append_len(title, text, (gssize)length);
}

static void test_titles_stay_plain_text(void) {
  g_autofree char *svg = write_and_read("a.svg", "<b>ε</title> &amp; \"%s\"\x01]]>");
  g_autoptr(GString) title = g_string_new(NULL);
  GMarkupParser parser = {.text = keep_title};
  g_autoptr(GMarkupParseContext) context = g_markup_parse_context_new(&parser, 0, title, NULL);
  g_assert_true(g_markup_parse_context_parse(context, svg, -1, NULL));
  g_assert_true(g_markup_parse_context_end_parse(context, NULL));
  g_assert_cmpstr(title->str, ==, "Title · <b>ε</title> &amp; \"%s\" ]]>");
}

static void test_bad_paths(void) {
  g_autoptr(Plot) plot = new_log_plot(1);
  g_autofree char *folder = g_dir_make_tmp(NULL, NULL);
  const char *const names[] = {"plot.jpg", "missing/plot.svg"};
  for (int i = 0; i < 2; i++) {
    g_autofree char *path = g_build_filename(folder, names[i], NULL);
    g_autoptr(GError) error = NULL;
    g_assert_false(plot_file_write(plot, "", path, &error));
    g_assert_error(error, ANI_ERROR, (i == 0 ? ANI_ERROR_INPUT : ANI_ERROR_OUTPUT));
    g_assert_nonnull(strstr(error->message, names[i]));
  }
  g_assert_no_errno(g_rmdir(folder));
}

static void test_exponential_is_straight_against_a_root(void) {
  for (int root = 2; root <= 4; root++) {
    g_autoptr(Plot) plot = new_log_plot(0);
    plot->axes[PLOT_X].log = false;
    plot->axes[PLOT_X].root = root;
    PlotSeries *series = plot_add_series(plot, "e", 0, PLOT_SOLID, PLOT_CIRCLE);
    for (int i = 1; i <= 9; i++)
      plot_series_add(series, pow(3 * i, root), exp(-2 * i), i);
    g_auto(Drawing) drawing = draw(plot, (PlotStyle){400, 300, 12, false, false});
    const PlotLayout *layout = drawing.layout;
    double first = plot_layout_place(layout, PLOT_X, pow(3, root));
    double step = (plot_layout_place(layout, PLOT_X, pow(27, root)) - first) / 8;
    g_assert_cmpfloat(step, >, 30);
    for (int i = 1; i <= 9; i++) {
      double x = first + (i - 1) * step, y = plot_layout_place(layout, PLOT_Y, exp(-2 * i));
      g_assert_cmpfloat_with_epsilon(plot_layout_value(layout, PLOT_X, x), pow(3 * i, root), 1e-6);
      g_assert_cmpint(plot_layout_hit(layout, x, y).point->loop, ==, i);
    }
    const Ticks *ticks = &layout->ticks[PLOT_X];
    g_assert_cmpint(ticks->n, >=, 3);
    g_assert_cmpfloat(ticks->values[0], >=, layout->spans[PLOT_X].low);
    g_assert_cmpfloat(ticks->values[ticks->n - 1], <=, layout->spans[PLOT_X].high);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/plot/power-law-is-straight", test_power_law_is_straight);
  g_test_add_func("/plot/root-axis", test_exponential_is_straight_against_a_root);
  g_test_add_func("/plot/negative-markers-are-hollow", test_negative_markers_are_hollow);
  g_test_add_func("/plot/legend-never-covers-data", test_legend_never_covers_data);
  g_test_add_func("/plot/hits", test_hits);
  g_test_add_func("/plot/round-off", test_round_off_does_not_squash_a_log_axis);
  g_test_add_func("/plot/reach", test_an_axis_keeps_its_reach);
  g_test_add_func("/plot/any-values", test_any_values_can_be_drawn);
  g_test_add_func("/plot/thin-peak", test_a_thin_peak_is_drawn);
  g_test_add_func("/plot/zoom", test_zoom);
  g_test_add_func("/strip/few-slabs", test_strip_of_few_slabs);
  g_test_add_func("/strip/thousands", test_strip_keeps_one_slab_in_thousands);
  g_test_add_func("/plot-file/formats", test_formats);
  g_test_add_func("/plot-file/titles-stay-plain-text", test_titles_stay_plain_text);
  g_test_add_func("/plot-file/bad-paths", test_bad_paths);
  return g_test_run();
}
