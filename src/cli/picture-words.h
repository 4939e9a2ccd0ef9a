// The values of the options that describe a picture or a film.
#pragma once

#include "picture.h"

// Each is NULL if its option was not given.
typedef struct {
  char *view, *size, *region, *time, *decades, *through, *duration;
  gboolean bare;
} PictureWords;

typedef struct {
  bool through_time; // or else through the loops
  double seconds;
} FilmChoices;

void picture_words_clear(PictureWords *words);
// Both fail with ANI_ERROR_INPUT.
bool picture_words_read(const PictureWords *words, const Problem *problem, PictureOptions *picture,
                        GError **error);
bool picture_words_read_film(const PictureWords *words, const Problem *problem, FilmChoices *film,
                             GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PictureWords, picture_words_clear)
