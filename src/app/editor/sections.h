// The sections of the problem editor.
#pragma once

#include "section.h"

GtkWidget *warning_section_new(AniEdits *edits);
GtkWidget *parameter_section_new(AniEdits *edits);
GtkWidget *equation_section_new(AniEdits *edits);
GtkWidget *boundary_section_new(AniEdits *edits);
GtkWidget *goal_section_new(AniEdits *edits);
GtkWidget *mesh_section_new(AniEdits *edits);

// Puts the problem on the mesh of a Gmsh file.
void mesh_section_use_file(AniEdits *edits, const char *path);
