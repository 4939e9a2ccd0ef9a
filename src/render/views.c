#include "views.h"

#include "errors.h"

#include <glib/gi18n-lib.h>

static const ViewInfo views[N_VIEWS] = {
    [VIEW_SOLUTION] = {"solution", N_("Solution"), N_("The computed solution u"),
                       "<i>u</i><sub>h</sub>", true},
    [VIEW_DUAL] = {"dual", N_("Dual solution"),
                   N_("How strongly an error made here changes the goal; at the final time, the "
                      "mean over all times if they share one mesh"),
                   "<i>z</i>", true},
    [VIEW_MESH] = {"mesh", N_("Mesh"), N_("The cells of this loop at the time shown"), NULL, false},
    [VIEW_OVERSHOOT] = {"overshoot", N_("Over- and undershoot"),
                        N_("Where the solution leaves its physical bounds, and by how much"),
                        N_("excess"), true},
    [VIEW_ETA_X] =
        {"eta-x", N_("Indicator η<sub>x</sub>"),
         N_("Each cell’s share of the goal error from being too long in its x direction"),
         "η<sub>x</sub>", false},
    [VIEW_ETA_Y] =
        {"eta-y", N_("Indicator η<sub>y</sub>"),
         N_("Each cell’s share of the goal error from being too long in its y direction"),
         "η<sub>y</sub>", false},
    [VIEW_ETA_H] = {"eta-h", N_("Indicator η<sub>h</sub>"),
                    N_("Each cell’s whole share of the goal error that the mesh causes"),
                    "η<sub>h</sub>", false},
    [VIEW_ANISOTROPY] = {"anisotropy", N_("Anisotropy"),
                         N_("Which direction causes more of the error, and by what factor; "
                            "faint where both are negligible"),
                         "|η<sub>y</sub>/η<sub>x</sub>|", false},
    [VIEW_MARKS] =
        {"marks", N_("Marks"),
         N_("The cuts and merges that the next step will make, in patches of 2×2 cells. "
            "Dashed cuts only keep the one-level rule: along a shared edge, neighbours differ by "
            "one halving at most. Triangles mark a change of degree"),
         NULL, false},
    [VIEW_ASPECT] = {"aspect", N_("Aspect ratio"),
                     N_("How many times longer than wide each cell is"), N_("ratio"), false},
    [VIEW_PECLET] = {"peclet", N_("Péclet number"),
                     N_("Convection against diffusion within each cell; above 1, layers are "
                        "not resolved along the flow"),
                     "Pe", true},
    [VIEW_ERROR] = {"error", N_("Error"), N_("The exact solution minus the computed one"),
                    "<i>u</i> − <i>u</i><sub>h</sub>", true},
    [VIEW_DEGREE] =
        {"degree", N_("Polynomial degrees"),
         N_("Each patch’s degree in its x direction, in blue, and in its y direction, in orange"),
         N_("degree"), false},
};

const ViewInfo *view_info(View view) {
  g_assert(view < N_VIEWS);
  return &views[view];
}

bool view_find(const char *name, View *view, GError **error) {
  g_autoptr(GString) names = g_string_new(NULL);
  for (View candidate = 0; candidate < N_VIEWS; candidate++) {
    if (g_str_equal(name, views[candidate].name)) {
      *view = candidate;
      return true;
    }
    g_string_append_printf(names, "%s%s", candidate ? ", " : "", views[candidate].name);
  }
  g_set_error(error, ANI_ERROR, ANI_ERROR_INPUT, _("There is no view “%s”; the views are %s"), name,
              names->str);
  return false;
}
