// The values of --view, --size, --region, --time and --bare.
#pragma once

#include "picture.h"

// Each is NULL if its option was not given.
typedef struct {
  char *view, *size, *region, *time;
  gboolean bare;
} PictureWords;

void picture_words_clear(PictureWords *words);
// Fails with ANI_ERROR_INPUT.
bool picture_words_read(const PictureWords *words, const Problem *problem, PictureOptions *picture,
                        GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PictureWords, picture_words_clear)
