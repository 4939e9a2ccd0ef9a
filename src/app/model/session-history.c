#include "session-history.h"

enum {
  MAX_CHECKPOINTS = 50,
};

static Timeline *timeline_new(void) {
  Timeline *timeline = g_new0(Timeline, 1);
  timeline->loops = g_ptr_array_new_with_free_func((GDestroyNotify)loop_unref);
  timeline->script = g_ptr_array_new_with_free_func((GDestroyNotify)plan_unref);
  timeline->compared = comparison_state_new(NULL);
  timeline->shown = -1;
  return timeline;
}

static Timeline *timeline_copy(const Timeline *timeline) {
  Timeline *copy = timeline_new();
  for (guint i = 0; i < timeline->loops->len; i++)
    g_ptr_array_add(copy->loops, loop_ref(timeline->loops->pdata[i]));
  for (guint i = 0; i < timeline->script->len; i++)
    g_ptr_array_add(copy->script, plan_ref(timeline->script->pdata[i]));
  comparison_state_free(copy->compared);
  copy->compared = comparison_state_copy(timeline->compared);
  copy->shown = timeline->shown;
  copy->serial = timeline->serial;
  copy->path = g_strdup(timeline->path);
  copy->modified = timeline->modified;
  return copy;
}

static void timeline_free(gpointer data) {
  Timeline *timeline = data;
  g_ptr_array_unref(timeline->loops);
  g_ptr_array_unref(timeline->script);
  comparison_state_free(timeline->compared);
  g_free(timeline->path);
  g_free(timeline);
}

void history_init(History *history) {
  *history = (History){
      .now = timeline_new(),
      .undo = g_ptr_array_new_with_free_func(timeline_free),
      .redo = g_ptr_array_new_with_free_func(timeline_free),
      .aside = g_ptr_array_new_with_free_func(timeline_free),
  };
}

void history_clear(History *history) {
  timeline_free(history->now);
  g_ptr_array_unref(history->aside);
  g_ptr_array_unref(history->undo);
  g_ptr_array_unref(history->redo);
}

Loop *history_get(const History *history, int index) {
  const GPtrArray *loops = history->now->loops;
  return index >= 0 && index < (int)loops->len ? loops->pdata[index] : NULL;
}

void history_replace(History *history, int index, Loop *loop) {
  loop_unref(history->now->loops->pdata[index]);
  history->now->loops->pdata[index] = loop;
  history->version++;
}

void history_append_after(History *history, int index, Loop *loop) {
  Timeline *now = history->now;
  g_ptr_array_set_size(now->loops, index + 1);
  g_ptr_array_add(now->loops, loop);
  if (now->shown >= index)
    now->shown = index + 1;
  history->version++;
}

void history_checkpoint(History *history) {
  if (history->now->shown < 0)
    return;
  if (history->undo->len >= MAX_CHECKPOINTS)
    g_ptr_array_remove_index(history->undo, 0);
  g_ptr_array_add(history->undo, timeline_copy(history->now));
  g_ptr_array_set_size(history->redo, 0);
}

static void set_aside_if_unsaved(History *history, const Timeline *timeline) {
  if (timeline->modified && timeline->shown >= 0)
    g_ptr_array_add(history->aside, timeline_copy(timeline));
}

// Its index, or −1.
static int find_aside(const History *history, guint serial) {
  for (guint i = 0; i < history->aside->len; i++)
    if (((Timeline *)history->aside->pdata[i])->serial == serial)
      return (int)i;
  return -1;
}

void history_turn_to_new_problem(History *history) {
  set_aside_if_unsaved(history, history->now);
  history->now->serial = ++history->last_serial;
}

static void travel(History *history, GPtrArray *from, GPtrArray *to) {
  if (from->len == 0)
    return;
  Timeline *left = history->now;
  g_ptr_array_add(to, left);
  Timeline *now = history->now = g_ptr_array_steal_index(from, from->len - 1);
  history->version++;
  if (now->serial == left->serial) {
    g_free(now->path);
    now->path = g_strdup(left->path);
    now->modified |= now->path != NULL; // the file may hold any of its states
    return;
  }
  int index = find_aside(history, now->serial);
  if (index >= 0)
    g_ptr_array_remove_index(history->aside, index);
  set_aside_if_unsaved(history, left);
}

void history_bring_back(History *history) {
  g_ptr_array_set_size(history->redo, 0);
  travel(history, history->aside, history->undo);
}

void history_undo(History *history) {
  travel(history, history->undo, history->redo);
}

void history_redo(History *history) {
  travel(history, history->redo, history->undo);
}

void history_park(History *history) {
  history->parked_serial = history->now->serial;
}

bool history_unpark(History *history) {
  int index = find_aside(history, history->parked_serial);
  history->parked_serial = 0;
  if (index >= 0)
    g_ptr_array_add(history->undo, timeline_copy(history->aside->pdata[index]));
  return index >= 0;
}

typedef struct {
  GHashTable *kept; // of LoopFields, which timelines share
  gsize bytes, allowance;
} Tally;

static void keep(Tally *tally, const Loop *loop) {
  if (loop && loop->fields && g_hash_table_add(tally->kept, loop->fields))
    tally->bytes += loop_field_bytes(loop);
}

// Returns whether any fields were given up.
static bool trim_loops(GPtrArray *loops, Tally *tally) {
  bool trimmed = false;
  for (int i = (int)loops->len - 1; i >= 0; i--) {
    Loop *loop = loops->pdata[i];
    if (!loop || !loop->fields || g_hash_table_contains(tally->kept, loop->fields))
      continue;
    if (tally->bytes + loop_field_bytes(loop) <= tally->allowance) {
      keep(tally, loop);
    } else {
      loops->pdata[i] = loop_without_fields(loop);
      loop_unref(loop);
      trimmed = true;
    }
  }
  return trimmed;
}

// Returns whether its own loops gave up any.
static bool trim_timeline(Timeline *timeline, Tally *tally) {
  bool trimmed = trim_loops(timeline->loops, tally);
  const GPtrArray *runs = timeline->compared->runs;
  for (int r = (int)runs->len - 1; r >= 0; r--)
    trim_loops(((ComparedRun *)runs->pdata[r])->loops, tally);
  return trimmed;
}

static void keep_panes(Tally *tally, const ComparisonState *compared, const Loop *shown) {
  for (int pane = 0; pane < COMPARISON_MAX_PANES; pane++) {
    const ComparedRun *run = comparison_state_get_pane_run(compared, pane);
    if (run && run->loops->len > 0)
      keep(tally, run->loops->pdata[comparison_state_find_loop(compared, pane, shown)]);
  }
}

static void trim_checkpoints(const GPtrArray *timelines, Tally *tally) {
  for (int i = (int)timelines->len - 1; i >= 0; i--)
    trim_timeline(timelines->pdata[i], tally);
}

gsize history_trim(History *history, gsize allowance) {
  const Loop *shown = history_get(history, history->now->shown);
  if (!shown)
    return 0;
  g_autoptr(GHashTable) kept = g_hash_table_new(NULL, NULL);
  Tally tally = {.kept = kept, .allowance = allowance};
  keep(&tally, shown);
  keep_panes(&tally, history->now->compared, shown);
  if (trim_timeline(history->now, &tally))
    history->version++;
  trim_checkpoints(history->undo, &tally);
  trim_checkpoints(history->aside, &tally);
  trim_checkpoints(history->redo, &tally);
  return tally.bytes;
}
