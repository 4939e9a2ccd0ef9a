#include "palette.h"

#define HEX(rgb)                                                                                   \
  { ((rgb) >> 16) / 255.0, ((rgb) >> 8 & 255) / 255.0, ((rgb)&255) / 255.0 }

// The series differ in hue and lightness, so that colour-blind readers can tell neighbours apart.
static const Palette light_palette = {
    .background = HEX(0xffffff),
    .ink = HEX(0x241f31),
    .muted = HEX(0x67656d),
    .grid = HEX(0xe4e3e6),
    .accent = HEX(0x3584e4),
    .series = {HEX(0x1c66c9), HEX(0xd95f02), HEX(0x0f9470), HEX(0xb3479b), HEX(0xa98500),
               HEX(0x2b9fc4), HEX(0xc01c28), HEX(0x6a4fc4)},
};

static const Palette dark_palette = {
    .background = HEX(0x1e1e1e),
    .ink = HEX(0xf2f1f0),
    .muted = HEX(0xa9a8ad),
    .grid = HEX(0x38383b),
    .accent = HEX(0x78aeed),
    .series = {HEX(0x6aa9f4), HEX(0xffa04d), HEX(0x4fd1a5), HEX(0xe58ad2), HEX(0xe9d24a),
               HEX(0x8fe0f5), HEX(0xff7069), HEX(0xab97f5)},
};

const Palette *palette_get(bool dark) {
  return dark ? &dark_palette : &light_palette;
}

void palette_set_source(cairo_t *cr, Rgb colour, double alpha) {
  cairo_set_source_rgba(cr, colour.red, colour.green, colour.blue, alpha);
}
