// Turns frames into an MP4, WebM or GIF file, by running ffmpeg. The film is gathered in memory,
// and the file is written whole or not at all.
#pragma once

#include <cairo.h>
#include <gio/gio.h>
#include <stdbool.h>

typedef struct {
  int width, height; // see encoder_fit_size
  int n_frames;
  double seconds; // that all frames last together
} Footage;

// The frames a second of a video. Slower footage has its frames repeated.
#define ENCODER_RATE 25

typedef struct Encoder Encoder;

// Fails with ANI_ERROR_INPUT unless the name ends in .mp4, .webm or .gif.
bool encoder_check_name(const char *path, GError **error);
bool encoder_is_installed(void);
// Whether ffmpeg is there and can make a film of that name's kind. It tries, but writes nothing.
bool encoder_check(const char *path, GError **error);
// Video takes even sides only, so an odd one loses a pixel.
void encoder_fit_size(const char *path, int *width, int *height);

// Errors are ANI_ERROR_OUTPUT, or ANI_ERROR_CANCELLED. `cancellable` may be NULL. SIGPIPE must be
// ignored.
Encoder *encoder_new(const char *path, const Footage *footage, GCancellable *cancellable,
                     GError **error);
// So many frames from all over the film must be added before its first, for a GIF's palette.
int encoder_count_samples(const Encoder *self);
// Takes an opaque image surface of the footage's size.
bool encoder_add(Encoder *self, cairo_surface_t *frame, GError **error);
bool encoder_save(Encoder *self, GError **error);
// Ends ffmpeg if it still runs.
void encoder_free(Encoder *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Encoder, encoder_free)
