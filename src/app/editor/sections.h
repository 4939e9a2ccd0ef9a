// The sections of the problem editor.
#pragma once

#include "section.h"

GtkWidget *warning_section_new(AniEdits *edits);
GtkWidget *parameter_section_new(AniEdits *edits);
GtkWidget *equation_section_new(AniEdits *edits);
GtkWidget *edge_section_new(AniEdits *edits);
GtkWidget *boundary_section_new(AniEdits *edits);
GtkWidget *goal_section_new(AniEdits *edits);
GtkWidget *mesh_section_new(AniEdits *edits);
GtkWidget *hole_section_new(AniEdits *edits);
GtkWidget *material_section_new(AniEdits *edits);
GtkWidget *about_section_new(AniEdits *edits);
GtkWidget *cut_section_new(AniEdits *edits);
GtkWidget *region_section_new(AniEdits *edits);
GtkWidget *preset_section_new(AniEdits *edits);
GtkWidget *curve_section_new(AniEdits *edits);
// The whole file, with its comments.
GtkWidget *text_section_new(AniEdits *edits);

// Puts the problem on the mesh of a Gmsh file.
void mesh_section_use_file(AniEdits *edits, const char *path);
