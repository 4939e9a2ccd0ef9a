#include "export-panes.h"

#include "pane-captions.h"

#include <math.h>

typedef struct {
  Loop *const *loops; // some may be NULL
  int n_loops;
  int number; // 0 for the present run
} Run;

static void pane_clear(void *data) {
  PicturePane *pane = data;
  loop_unref((Loop *)pane->loop);
  g_free((char *)pane->run);
}

static GArray *list_new(void) {
  GArray *list = g_array_new(FALSE, FALSE, sizeof(PicturePane));
  g_array_set_clear_func(list, pane_clear);
  return list;
}

static void list_add(GArray *list, PicturePane pane) {
  pane.loop = loop_ref(pane.loop);
  pane.run = g_strdup(pane.run);
  g_array_append_val(list, pane);
}

GArray *export_panes_list_shown(AniCanvas *canvas) {
  PicturePane panes[SHEET_MAX_PANES];
  int n_panes = ani_canvas_list_panes(canvas, panes);
  GArray *list = list_new();
  for (int i = 0; i < n_panes; i++)
    list_add(list, panes[i]);
  return list;
}

static Run get_run(AniComparison *comparison, int number) {
  Run run = {.number = number};
  if (number == 0) {
    run.loops = ani_session_get_loops(ani_comparison_get_session(comparison), &run.n_loops);
    return run;
  }
  const ComparedRun *compared = ani_comparison_get_runs(comparison)->pdata[number - 1];
  run.loops = (Loop *const *)compared->loops->pdata;
  run.n_loops = (int)compared->loops->len;
  return run;
}

static int find_nearest(const Run *run, gint64 unknowns) {
  int nearest = 0;
  double least = INFINITY;
  for (int i = 0; i < run->n_loops; i++) {
    double ratio = run->loops[i] ? cost_ratio(run->loops[i]->measures.n_total, unknowns) : INFINITY;
    if (ratio <= least) {
      least = ratio;
      nearest = i;
    }
  }
  return nearest;
}

static void add_frame(GArray *list, const GArray *shown, AniComparison *comparison, const Run *runs,
                      int first_index) {
  gint64 unknowns = runs->loops[first_index]->measures.n_total;
  for (guint i = 0; i < shown->len; i++) {
    int index = runs[i].number == runs->number ? first_index : find_nearest(&runs[i], unknowns);
    g_auto(PaneCaption) caption = {0};
    pane_caption_of_loop(comparison, runs[i].number, index, unknowns, &caption);
    g_autofree char *name = caption.caveat
                                ? g_strdup_printf("%s (%s)", caption.name, caption.caveat)
                                : g_strdup(caption.name);
    PicturePane pane = g_array_index(shown, PicturePane, i);
    pane.loop = runs[i].loops[index];
    pane.number = index + 1;
    pane.run = pane.run ? name : NULL;
    list_add(list, pane);
  }
}

GArray *export_panes_list_loops(const GArray *shown, AniComparison *comparison) {
  // A pane whose loop is still being solved is not among those shown.
  Run runs[SHEET_MAX_PANES] = {0};
  for (int pane = 0, n_runs = 0; pane < SHEET_MAX_PANES; pane++)
    if (ani_comparison_get_pane_loop(comparison, pane))
      runs[n_runs++] = get_run(comparison, ani_comparison_get_pane_run(comparison, pane));
  GArray *list = list_new();
  for (int index = 0; index < runs->n_loops; index++)
    if (runs->loops[index])
      add_frame(list, shown, comparison, runs, index);
  return list;
}
