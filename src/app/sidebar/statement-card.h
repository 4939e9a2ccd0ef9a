// The equation that is being solved, with its data in brief. A click shows the whole problem.
#pragma once

#include "session.h"

#include <adwaita.h>

#define ANI_TYPE_STATEMENT_CARD (ani_statement_card_get_type())
G_DECLARE_FINAL_TYPE(AniStatementCard, ani_statement_card, ANI, STATEMENT_CARD, AdwBin)

GtkWidget *ani_statement_card_new(AniSession *session);
