// The control for one key of [method], which follows the session.
#pragma once

#include "session.h"
#include "slider.h"

// A list to choose from, or an entry.
GtkWidget *ani_setting_row_new(AniSession *session, const SettingInfo *info);
// A slider from the setting's least value to `greatest`, with a `remark` after its symbol.
GtkWidget *ani_setting_slider_new(AniSession *session, const SettingInfo *info, const char *remark,
                                  double greatest, SliderScale scale);
