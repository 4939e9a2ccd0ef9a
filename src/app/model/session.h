// The state of one exploration, which every widget observes. Needs no GTK. Main thread only.
//
// The history holds solved loops only. The present problem and settings are those of the loop
// shown, but run ahead of it while a change is being solved; if that fails or is stopped, they fall
// back. So draw a loop with `loop->plan->problem`, and controls with ani_session_get_problem.
//
// Signals, without arguments unless they are given:
//   commanded         the user asked for a change of the history
//   opened            the first loop of another problem is about to be shown: reset cameras
//   problem-changed   the present problem, its goal included
//   settings-changed  the present settings or the preset
//   loops-changed     the history
//   shown-changed     another result is shown (not emitted when only marking or stopping changed)
//   refined           follows shown-changed when the new loop came from refining the one before it
//   set-aside         unsaved work made way for another problem; Undo brings it back
//   preview-changed   see ani_session_get_preview
//   marks-changed     the marks, or the plan that they lead to
//   time-changed, stage-changed, cut-changed
//   activity-changed  busy, running, dragging, progress, modified, what can be undone
//   drag-ended        the goal was let go at a new place
//   stopped           the user asked to stop: other background work should end too
//   notice (const char *text)   something worth telling, such as why a run ended
//   failed (GError *error)      a solve failed or was refused; the history is as it was
//   error-reported (GError *error)   see ani_session_report_error
#pragma once

#include "exploration-comparison.h"
#include "marks.h"
#include "solver.h"

#define ANI_TYPE_SESSION (ani_session_get_type())
G_DECLARE_FINAL_TYPE(AniSession, ani_session, ANI, SESSION, GObject)

// The steps of one loop, as the strip above the picture shows them.
typedef enum {
  ANI_STAGE_SOLVE,
  ANI_STAGE_DUAL,
  ANI_STAGE_ESTIMATE,
  ANI_STAGE_MARK,
  ANI_STAGE_REFINE,
  ANI_N_STAGES,
} AniStage;

AniSession *ani_session_new(void);

// Getters lend their results until the next return to the main loop or change of the session.

// --- Problem and settings. Newer work cancels older, so a slider may call these on every move.

// Starts a new history. NULL `settings` takes the problem's own.
void ani_session_open(AniSession *self, const Problem *problem, const Settings *settings);
// Starts a new history by solving these plans in turn. `path` is their file. It and `comparison`
// may be NULL.
void ani_session_replay(AniSession *self, Plan *const *plans, int n_plans,
                        const SavedComparison *comparison, const char *path);
// NULL until something is opened.
const Problem *ani_session_get_problem(AniSession *self);
// Recomputes the shown loop on its mesh; restarts if the start mesh is another.
void ani_session_edit_problem(AniSession *self, const Problem *problem);

const Settings *ani_session_get_settings(AniSession *self);
// Does the least that the change needs: new marks, a new solve of the shown loop, or a restart.
void ani_session_set_settings(AniSession *self, const Settings *settings);
// The same for one setting, whose range they check. A choice takes its word.
bool ani_session_set_setting(AniSession *self, const SettingInfo *info, double value,
                             GError **error);
bool ani_session_parse_setting(AniSession *self, const char *key, const char *text, GError **error);
// The problem's preset that equals the present settings, limits aside; or NULL.
const char *ani_session_get_preset(AniSession *self);
// Takes the preset's settings and restarts.
bool ani_session_set_preset(AniSession *self, const char *preset, GError **error);

// --- The goal. While it is dragged the running solve may finish, and then the newest place is
// taken.

// A radius of 0 keeps the present one. Fails, changing nothing, outside the domain.
bool ani_session_set_goal(AniSession *self, Point centre, double radius, GError **error);
// Fails unless the goal is a point goal and the radius is positive.
bool ani_session_set_goal_radius(AniSession *self, double radius, GError **error);
// As ani_session_set_goal, for one move of a drag. False if the place was refused.
bool ani_session_drag_goal(AniSession *self, Point centre, double radius);
void ani_session_end_drag(AniSession *self);
bool ani_session_is_dragging(AniSession *self);

// If the shown loop took at least so long, a drag solves for z and J alone, and the whole loop
// follows when the goal rests. At first it is INFINITY.
void ani_session_preview_from(AniSession *self, double seconds);
// The shown loop with a later goal, but no indicators and no η; or NULL. It is in no history.
const Loop *ani_session_get_preview(AniSession *self);
// Whether the shown loop is left behind by previews: what comes from it should look out of date.
bool ani_session_is_previewing(AniSession *self);

// --- History. Indices count from 0.

// Oldest first. Any of them may have given up its fields.
Loop *const *ani_session_get_loops(AniSession *self, int *n_loops);
// NULL, and −1, before the first result. If it has no fields they are being recomputed, and
// shown-changed follows.
const Loop *ani_session_get_shown(AniSession *self);
int ani_session_get_shown_index(AniSession *self);
void ani_session_show(AniSession *self, int index);
// The Plan of each loop, and of those that a stopped replay has not reached: what is to be saved.
GPtrArray *ani_session_list_plans(AniSession *self);

// Those of the shown loop under the present θ; NULL if none is shown.
const Marks *ani_session_get_marks(AniSession *self);
// What the marks lead to. That is found in the background: NULL until marks-changed.
const Plan *ani_session_get_next_plan(AniSession *self);

// These go on from the shown loop, or from the one being solved, and replace any later ones.
void ani_session_step(AniSession *self);
void ani_session_run(AniSession *self);
void ani_session_run_to(AniSession *self, int n_loops);
// Runs the present problem and settings from the start mesh, for `n_loops` ≥ 1 loops.
void ani_session_restart(AniSession *self, int n_loops);
void ani_session_stop(AniSession *self);

bool ani_session_can_undo(AniSession *self);
bool ani_session_can_redo(AniSession *self);
void ani_session_undo(AniSession *self);
void ani_session_redo(AniSession *self);
// How many other problems were left with unsaved work. They outlast the steps of Undo.
int ani_session_count_set_aside(AniSession *self);
// Brings one of them back, unless the work on show is unsaved itself. False if all is saved.
bool ani_session_show_unsaved(AniSession *self);
// Notes the problem on show. Unparking makes it what Undo brings back next; false unless it has
// been set aside with unsaved work.
void ani_session_park(AniSession *self);
bool ani_session_unpark(AniSession *self);

// Whether there is work that was not saved.
bool ani_session_is_modified(AniSession *self);
void ani_session_set_modified(AniSession *self, bool modified);
// The file that the exploration came from or was saved to, or NULL.
const char *ani_session_get_path(AniSession *self);
// Notes that earlier results of ani_session_list_plans and ani_comparison_save were written. The
// session may have gone on meanwhile: it then stays modified, and takes the path only if it still
// has one of these plans.
void ani_session_note_saved(AniSession *self, GPtrArray *plans, const SavedComparison *comparison,
                            const char *path);

// --- Activity

// Has any other error shown to the user.
void ani_session_report_error(AniSession *self, const GError *error);

// True from the call that asks for work until its last result is shown.
bool ani_session_is_busy(AniSession *self);
// Whether further loops are to come.
bool ani_session_is_running(AniSession *self);
// The fraction done of the loop being solved. `stage` may be NULL.
double ani_session_get_progress(AniSession *self, SolveStage *stage);

// --- What is looked at

// In [0, T]; T when a problem is opened, and 0 if it is stationary.
double ani_session_get_time(AniSession *self);
void ani_session_set_time(AniSession *self, double time);
// Whether the time is being played through. A change emits time-changed.
bool ani_session_is_playing(AniSession *self);
void ani_session_set_playing(AniSession *self, bool playing);

AniStage ani_session_get_stage(AniSession *self);
void ani_session_set_stage(AniSession *self, AniStage stage);

// The cut line, with a NULL name if it was drawn by hand; NULL if there is none, as after `opened`.
const NamedSpan *ani_session_get_cut(AniSession *self);
void ani_session_set_cut(AniSession *self, const NamedSpan *cut);
