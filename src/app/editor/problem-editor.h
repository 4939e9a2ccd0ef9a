// The sidebar page on which the parameters and the equation are edited beside the solution. While
// it is seen, the picture shows the boundary. The set-up page shares its edits.
#pragma once

#include "pending-edits.h"

#include <adwaita.h>

#define ANI_TYPE_PROBLEM_EDITOR (ani_problem_editor_get_type())
G_DECLARE_FINAL_TYPE(AniProblemEditor, ani_problem_editor, ANI, PROBLEM_EDITOR, AdwBin)

GtkWidget *ani_problem_editor_new(AniSession *session);
AniEdits *ani_problem_editor_get_edits(AniProblemEditor *self);

// Adds `set-problem-value` ((sss): group, key, value) to the window. An empty value removes the
// key, and an empty key the group. Also `use-mesh` (s: the path of a Gmsh file), and
// `add-grid-lines`, which adds those that a warning names; `lead-flow-round`; `set-problem-text`
// (s); `select-edge`
// ((dd): a place on the outline) and `edge-condition` (s) for that edge.
void ani_problem_editor_add_actions(AniProblemEditor *self, GActionMap *window);
