#include "palette.h"

#include <glib.h>
#include <math.h>

#define HEX(rgb)                                                                                   \
  { ((rgb) >> 16) / 255.0, ((rgb) >> 8 & 255) / 255.0, ((rgb)&255) / 255.0 }

// The directions, and neighbours in the series, differ in lightness as well as in hue, so that
// colour-blind readers can tell them apart.
static const Palette light_palette = {
    .background = HEX(0xffffff),
    .ink = HEX(0x241f31),
    .muted = HEX(0x67656d),
    .grid = HEX(0xe4e3e6),
    .accent = HEX(0x8a35b8),
    .directions = {HEX(0x1452c4), HEX(0xd95f02), HEX(0x0aa688)},
    .series = {HEX(0x8a35b8), HEX(0x939000), HEX(0xcf2a66), HEX(0x2f6b14), HEX(0xd884d2),
               HEX(0x5e4030), HEX(0x7d1238), HEX(0x85878f)},
};

static const Palette dark_palette = {
    .background = HEX(0x1e1e1e),
    .ink = HEX(0xf2f1f0),
    .muted = HEX(0xa9a8ad),
    .grid = HEX(0x38383b),
    .accent = HEX(0xd08af5),
    .directions = {HEX(0x5a94ff), HEX(0xff9d42), HEX(0x30d890)},
    .series = {HEX(0xd08af5), HEX(0xe0dc55), HEX(0xff6490), HEX(0x6aa83a), HEX(0xf9cdf2),
               HEX(0xa88572), HEX(0xd9414e), HEX(0xb9bbc4)},
};

const Palette *palette_get(bool dark) {
  return dark ? &dark_palette : &light_palette;
}

void palette_set_source(cairo_t *cr, Rgb colour, double alpha) {
  cairo_set_source_rgba(cr, colour.red, colour.green, colour.blue, alpha);
}

char *palette_tint(const char *markup, Rgb colour) {
  return g_strdup_printf("<span color='#%02lx%02lx%02lx'>%s</span>", lround(255 * colour.red),
                         lround(255 * colour.green), lround(255 * colour.blue), markup);
}
