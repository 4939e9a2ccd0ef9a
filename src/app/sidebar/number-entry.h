// An entry for one number, which takes 0.3, 0,3 and 1/6 in any locale. Enter or leaving it emits
// `entered` (double) if the text was changed; Escape brings the value back.
#pragma once

#include <gtk/gtk.h>

#define ANI_TYPE_NUMBER_ENTRY (ani_number_entry_get_type())
G_DECLARE_FINAL_TYPE(AniNumberEntry, ani_number_entry, ANI, NUMBER_ENTRY, GtkEntry)

GtkWidget *ani_number_entry_new(void);

// Emits nothing. NAN leaves it empty. What the user is typing stays unless the value is another.
void ani_number_entry_set_value(AniNumberEntry *self, double value);
// Shows 0 as this word, and takes the word or no text at all for 0. The word must outlive it.
void ani_number_entry_name_zero(AniNumberEntry *self, const char *word);
// For a handler of `entered`: keeps the text, and shows what is wrong with it.
void ani_number_entry_refuse(AniNumberEntry *self, const GError *error);
