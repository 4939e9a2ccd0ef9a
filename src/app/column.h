// Holds a column of the window. Its width does not depend on its height, so labels within it wrap
// when they lack room. GtkBox would ask for the width at which they fit on one line.
#pragma once

#include <adwaita.h>

#define ANI_TYPE_COLUMN (ani_column_get_type())
G_DECLARE_FINAL_TYPE(AniColumn, ani_column, ANI, COLUMN, AdwBin)
