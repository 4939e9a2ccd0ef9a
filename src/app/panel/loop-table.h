// The table of loops. Choosing a row shows its loop.
#pragma once

#include "columns.h"
#include "session.h"

#include <gtk/gtk.h>

#define ANI_TYPE_LOOP_TABLE (ani_loop_table_get_type())
G_DECLARE_FINAL_TYPE(AniLoopTable, ani_loop_table, ANI, LOOP_TABLE, GtkBox)

// A wide table has every column that applies to the run; a narrow one only the main ones.
GtkWidget *ani_loop_table_new(AniSession *session, bool wide);

// A value as the table shows it.
char *loop_table_typeset(ColumnStyle style, double value);
