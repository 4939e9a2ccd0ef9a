// The sidebar page on which the problem is edited. While it is seen, the picture shows the
// boundary.
#pragma once

#include "session.h"

#include <adwaita.h>

#define ANI_TYPE_PROBLEM_EDITOR (ani_problem_editor_get_type())
G_DECLARE_FINAL_TYPE(AniProblemEditor, ani_problem_editor, ANI, PROBLEM_EDITOR, AdwBin)

GtkWidget *ani_problem_editor_new(AniSession *session);

// Adds `set-problem-value` ((sss): group, key, value) to the window. An empty value removes the
// key, and an empty key the group. Also `use-mesh` (s: the path of a Gmsh file), and
// `add-grid-lines`, which adds those that a warning names.
void ani_problem_editor_add_actions(AniProblemEditor *self, GActionMap *window);
