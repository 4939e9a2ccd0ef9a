#include "cut.h"

#include "atomic-file.h"
#include "csv.h"
#include "typeset.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define STEPS_PER_CUT 500 // at least
#define STEPS_PER_DEGREE 3
#define LARGEST_JUMP 0.01 // of the exact solution between two samples, as a share of its range
#define NUDGE 1e-11       // of the length sampled
#define MAX_BISECTIONS 24
#define MAX_ADDED_SAMPLES 20000

// The axis that the cut runs along, or −1.
static int find_axis(const NamedSpan *cut) {
  if (cut->from.y == cut->to.y)
    return PLOT_X;
  return cut->from.x == cut->to.x ? PLOT_Y : -1;
}

static double distance(Point a, Point b) {
  return hypot(b.x - a.x, b.y - a.y);
}

Range cut_extent(const NamedSpan *cut) {
  switch (find_axis(cut)) {
  case PLOT_X:
    return (Range){fmin(cut->from.x, cut->to.x), fmax(cut->from.x, cut->to.x)};
  case PLOT_Y:
    return (Range){fmin(cut->from.y, cut->to.y), fmax(cut->from.y, cut->to.y)};
  default:
    return (Range){0, distance(cut->from, cut->to)};
  }
}

static Point find_point(const NamedSpan *cut, double place) {
  int axis = find_axis(cut);
  if (axis >= 0)
    return axis == PLOT_X ? (Point){place, cut->from.y} : (Point){cut->from.x, place};
  double share = place / distance(cut->from, cut->to);
  return (Point){cut->from.x + share * (cut->to.x - cut->from.x),
                 cut->from.y + share * (cut->to.y - cut->from.y)};
}

typedef struct {
  const NamedSpan *cut;
  const Field *field;
  const Formula *exact;
  double t;
  GArray *samples;
  double largest_jump;
  guint most_samples;
} Sampler;

static CutSample take_sample(const Sampler *sampler, int cell, double place) {
  Point at = find_point(sampler->cut, place);
  double exact = sampler->exact ? formula_evaluate(sampler->exact, at.x, at.y, sampler->t) : NAN;
  return (CutSample){place, at, cell, field_value_at(sampler->field, at), exact, false};
}

static void sample_piece(Sampler *sampler, Range part, SegmentPiece piece, bool after_gap) {
  int n_steps = MAX(STEPS_PER_DEGREE * sampler->field->degree,
                    (int)ceil(STEPS_PER_CUT * (piece.end - piece.begin)));
  for (int i = 0; i <= n_steps; i++) {
    double share = piece.begin + (piece.end - piece.begin) * i / n_steps;
    CutSample sample = take_sample(sampler, piece.cell, part.low + share * (part.high - part.low));
    // Round-off may put an end of the piece just outside the domain.
    if (isnan(sample.value))
      sample = take_sample(sampler, piece.cell,
                           sample.place + (i == 0 ? NUDGE : -NUDGE) * (part.high - part.low));
    if (isnan(sample.value))
      continue;
    sample.after_gap = after_gap;
    after_gap = false;
    g_array_append_val(sampler->samples, sample);
  }
}

// Appends samples strictly between a and b until the exact solution no longer jumps.
static void bisect(Sampler *sampler, CutSample a, CutSample b, int depth) {
  if (!(fabs(b.exact - a.exact) > sampler->largest_jump) || depth == MAX_BISECTIONS ||
      sampler->samples->len >= sampler->most_samples)
    return;
  CutSample middle = take_sample(sampler, a.cell, (a.place + b.place) / 2);
  bisect(sampler, a, middle, depth + 1);
  g_array_append_val(sampler->samples, middle);
  bisect(sampler, middle, b, depth + 1);
}

// A layer of the exact solution may be far thinner than the cell that it lies in.
static void resolve_exact(Sampler *sampler) {
  g_autoptr(GArray) coarse = sampler->samples;
  const CutSample *all = (const CutSample *)coarse->data;
  double least = INFINITY, greatest = -INFINITY;
  for (guint i = 0; i < coarse->len; i++) {
    least = fmin(least, all[i].exact);
    greatest = fmax(greatest, all[i].exact);
  }
  sampler->largest_jump = fmax(LARGEST_JUMP * (greatest - least), 1e-12 * fabs(greatest));
  sampler->most_samples = coarse->len + MAX_ADDED_SAMPLES;
  sampler->samples = g_array_new(FALSE, FALSE, sizeof(CutSample));
  for (guint i = 0; i < coarse->len; i++) {
    if (i > 0 && !all[i].after_gap && all[i].cell == all[i - 1].cell)
      bisect(sampler, all[i - 1], all[i], 0);
    g_array_append_val(sampler->samples, all[i]);
  }
}

GArray *cut_sample(const NamedSpan *cut, Range part, const Field *field, const Formula *exact,
                   double t) {
  Sampler sampler = {cut, field, exact, t, .samples = g_array_new(FALSE, FALSE, sizeof(CutSample))};
  if (range_is_empty(part))
    return sampler.samples;
  g_autoptr(GArray) pieces =
      mesh_trace_segment(field->mesh, find_point(cut, part.low), find_point(cut, part.high));
  const SegmentPiece *all = (const SegmentPiece *)pieces->data;
  for (guint i = 0; i < pieces->len; i++)
    sample_piece(&sampler, part, all[i], i > 0 && all[i].begin > all[i - 1].end + 1e-7);
  if (exact)
    resolve_exact(&sampler);
  return sampler.samples;
}

static char *label_axis(const NamedSpan *cut) {
  int axis = find_axis(cut);
  if (axis < 0)
    return g_markup_escape_text(_("Distance along the cut"), -1);
  g_autofree char *fixed = typeset_brief(axis == PLOT_X ? cut->from.y : cut->from.x, 7);
  // Translators: the axis of a cut line, as in "y (at x = 4)".
  return g_strdup_printf(_("<i>%s</i> (at <i>%s</i> = %s)"), axis == PLOT_X ? "x" : "y",
                         axis == PLOT_X ? "y" : "x", fixed);
}

static void add_samples(PlotSeries *series, const GArray *samples, bool of_exact) {
  for (guint i = 0; i < samples->len; i++) {
    const CutSample *sample = &g_array_index(samples, CutSample, i);
    if (sample->after_gap)
      plot_series_add(series, sample->place, NAN, 0);
    plot_series_add(series, sample->place, of_exact ? sample->exact : sample->value, 0);
  }
}

Plot *cut_plot_several(const NamedSpan *cut, Range part, const CutCurve *curves, int n_curves,
                       const Formula *exact, double t) {
  if (range_is_empty(part))
    part = cut_extent(cut);
  Plot *plot = plot_new(_("Cut line"));
  plot->axes[PLOT_X] = (PlotAxis){.label = label_axis(cut), .span = part};
  plot->otherwise = g_markup_escape_text(_("This part of the line lies outside the domain."), -1);
  for (const CutCurve *curve = curves; curve < curves + n_curves; curve++) {
    bool is_last = curve == curves + n_curves - 1;
    g_autoptr(GArray) samples = cut_sample(cut, part, curve->field, is_last ? exact : NULL, t);
    add_samples(plot_add_series(plot, curve->label, curve->colour, curve->stroke, 0), samples,
                false);
    if (is_last)
      add_samples(plot_add_series(plot, _("Exact solution"), PLOT_INK, PLOT_DASHED, 0), samples,
                  true);
    const CutSample *all = (const CutSample *)samples->data;
    for (guint i = 1; n_curves == 1 && i < samples->len; i++)
      if (all[i].cell != all[i - 1].cell)
        g_array_append_val(plot->rug, all[i].place);
  }
  plot_drop_empty_series(plot);
  return plot;
}

Plot *cut_plot(const NamedSpan *cut, Range part, const Field *field, const Formula *exact,
               double t) {
  CutCurve curve = {field, "<i>u<sub>h</sub></i>", 0, PLOT_SOLID};
  return cut_plot_several(cut, part, &curve, 1, exact, t);
}

bool cut_save_csv(const char *path, const NamedSpan *cut, const Field *field, const Formula *exact,
                  double t, GError **error) {
  g_autoptr(GArray) samples = cut_sample(cut, cut_extent(cut), field, exact, t);
  g_autoptr(GString) csv = g_string_new(exact ? "s,x,y,cell,u,exact\n" : "s,x,y,cell,u\n");
  int axis = find_axis(cut);
  bool backwards = axis == PLOT_X ? cut->to.x < cut->from.x : axis >= 0 && cut->to.y < cut->from.y;
  for (guint i = 0; i < samples->len; i++) {
    CutSample sample = g_array_index(samples, CutSample, backwards ? samples->len - 1 - i : i);
    double row[] = {distance(cut->from, sample.at),
                    sample.at.x,
                    sample.at.y,
                    sample.cell,
                    sample.value,
                    sample.exact};
    int n_columns = (int)G_N_ELEMENTS(row) - !exact;
    for (int column = 0; column < n_columns; column++) {
      csv_append_number(csv, row[column]);
      g_string_append_c(csv, column + 1 < n_columns ? ',' : '\n');
    }
  }
  return atomic_file_save(path, csv->str, csv->len, error);
}
