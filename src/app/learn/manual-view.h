// One page of the manual, which scrolls. Emits `link` (with its address) when one is followed.
#pragma once

#include "manual.h"

#include <adwaita.h>
#include <stdbool.h>

#define ANI_TYPE_MANUAL_VIEW (ani_manual_view_get_type())
G_DECLARE_FINAL_TYPE(AniManualView, ani_manual_view, ANI, MANUAL_VIEW, AdwBin)

AniManualView *ani_manual_view_new(const ManualPage *page);
// Scrolls to that block of the page.
void ani_manual_view_show_block(AniManualView *self, int index);
// Highlights the next match after the last one, and scrolls to it. If there is none it gives
// false, and starts from the top next time.
bool ani_manual_view_find_next(AniManualView *self, const GRegex *words);
void ani_manual_view_forget_match(AniManualView *self);
