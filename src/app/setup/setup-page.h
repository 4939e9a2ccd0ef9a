// The page on which a problem is drawn and edited. It takes the place of the window's body. Its
// actions:
//   setup (b)               whether it is shown; Step, Run, a lesson and presentation mode end it
//   setup-page (s)          geometry, boundary, equation, goal, more or text
//   setup-tool (s)          see sketch-view.h
//   setup-map ((dddd))      read-only: the window's pixel of the origin, and pixels per unit
//   new-problem             shows the templates
//   new-problem-from (s)    see templates.h
#pragma once

#include "pending-edits.h"

#include <adwaita.h>

#define ANI_TYPE_SETUP_PAGE (ani_setup_page_get_type())
G_DECLARE_FINAL_TYPE(AniSetupPage, ani_setup_page, ANI, SETUP_PAGE, AdwBin)

// The window has its other actions already. The child of `body` is what the page hides.
void ani_setup_page_attach(GtkApplicationWindow *window, GtkOverlay *body, AniSession *session,
                           AniEdits *edits);
