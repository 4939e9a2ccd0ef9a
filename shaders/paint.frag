// Second pass: colours each pixel from what locate.frag noted. Each cell's polynomial is so
// evaluated once a pixel, however many slivers touch it.
//
// Software GL runs both sides of every branch, so features are chosen by definitions: one of
// PAINT_BLANK, PAINT_FIELD, PAINT_EXCESS, PAINT_CELLS and PAINT_DEGREES; and RELIEF, CONTOURS and
// PATCH_LINES.

uniform usampler2D places;
uniform usampler2D patch_flags; // a byte of MARK_ bits each: marks, forced cuts, refinements
uniform sampler2D colour_map;

uniform vec3 background, blank;
uniform vec3 line_colour, contour_colour; // each one for the whole picture: a change would look like a front
uniform float darkest; // in the height view, where shading needs something to darken
uniform vec3 cut_colours[2], merge_colour, birth_colour;
uniform float line_width;
uniform float edge_strength, cut_strength;
uniform float growth; // of new edges, from 0 to 1

uniform float threshold;    // of the logarithm; 0 for a linear scale
uniform vec2 map_transform; // from warped values to the colour map: gain and offset
uniform float contour_step; // in warped values
uniform vec2 bounds;

out vec4 fragment;

// Where the pairs of bits start in the flags.
const int SPLIT = 0, MERGE = 2, RAISE = 4, LOWER = 6, FORCED = 8, PAST = 16;

const float UNIT = 1.0 / 4294967296.0;

struct Place {
  bool inside;
  uint cell;
  uvec2 fixed_xi;
  vec2 xi, rest; // ξ and 1 − ξ, each exact where it is small
  vec2 width;    // of the cell, in pixels
  float light;
};

uvec4 read_note() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  uvec4 note = texelFetch(places, pixel, 0);
#ifdef RELIEF
  // Heights leave thin cracks at hanging nodes: an empty pixel between two full ones takes one.
  ivec2 last = textureSize(places, 0) - 1;
  uvec4 below = texelFetch(places, max(pixel - ivec2(0, 1), 0), 0);
  uint above = texelFetch(places, min(pixel + ivec2(0, 1), last), 0).x;
  if (note.x == 0u && above != 0u)
    note = below;
#endif
  return note;
}

Place find_place() {
  uvec4 note = read_note();
  vec2 width = exp2(vec2(uvec2(note.w, note.w >> 12) & 4095u) * (1.0 / 64.0) - 8.0);
  return Place(note.x != 0u, max(note.x, 1u) - 1u, note.yz, (vec2(note.yz) + 0.5) * UNIT,
               (vec2(~note.yz) + 0.5) * UNIT, width, float(note.w >> 24) / 128.0);
}

// As colour_scale_warp.
float warp(float value) {
  return threshold > 0.0 ? sign(value) * 0.30103 * log2(1.0 + abs(value) / threshold) : value;
}

vec3 look_up(float warped) {
  float position = clamp(warped * map_transform.x + map_transform.y, 0.0, 1.0);
  return texelFetch(colour_map, ivec2(position * float(MAP_SIZE - 1) + 0.5, 0), 0).rgb;
}

vec2 flag_pair(uint flags, int first) {
  return vec2(uvec2(flags >> first, flags >> (first + 1)) & 1u);
}

// From 0 on the middle lines of the patch to 1 on its rim.
vec2 from_middle(Place place) {
  return mix(place.rest, place.xi, flag_pair(place.cell, 0));
}

// Degrees are shown on the four triangles between a patch's diagonals: that of x on the two at its
// ends in x. This is the pixel's share in those, and in the others. Where a patch is too thin for
// triangles they turn into bands, its ends for x and its middle for y.
vec2 triangles(Place place) {
  vec2 distinct = smoothstep(line_width, 2.5 * line_width, place.width);
  vec2 away = mix(vec2(0.5), from_middle(place), distinct);
  float slope = length(max(distinct / place.width, 1e-30));
  float of_x = clamp(0.5 + (away.x - away.y) / max(slope, 1e-12), 0.0, 1.0);
  return vec2(of_x, 1.0 - of_x);
}

vec3 field_colour(Place place, out float warped) {
  ivec2 start = record_start(place.cell);
  vec4 head = record_texel(start, 0);
#if defined(PAINT_DEGREES)
  warped = 0.0;
  return mix(look_up(head.z), look_up(-head.y), triangles(place).x);
#elif defined(PAINT_CELLS)
  warped = warp(head.y);
  return mix(blank, look_up(warped), head.z);
#elif defined(PAINT_EXCESS)
  // The base is the nearer bound, so that a small excess keeps its digits.
  vec2 past = record_value(start, head, place.xi) + (head.x - bounds);
  warped = warp(min(past.x, 0.0) + max(past.y, 0.0));
  return look_up(warped);
#elif defined(PAINT_FIELD)
  warped = warp(record_value(start, head, place.xi));
  return look_up(warped);
#else
  warped = 0.0;
  return blank;
#endif
}

vec2 coverage(vec2 pixels_away, float width) {
  return clamp(0.5 * width + 0.5 - pixels_away, 0.0, min(width, 1.0));
}

// The share of the area that lines of that width cover.
vec2 mean_coverage(vec2 spacing, float width) {
  return min(width / spacing, 1.0);
}

// 1 where lines can be told apart, 0 where they would only flicker.
vec2 distinctness(vec2 spacing) {
  return smoothstep(1.25 * line_width, 3.5 * line_width, spacing);
}

// Crowded lines melt into the tint of their mean, so more lines are never less ink.
vec2 lines(vec2 pixels_away, vec2 spacing, float width) {
  return mix(mean_coverage(spacing, width), coverage(pixels_away, width), distinctness(spacing));
}

float either(vec2 covered) {
  return covered.x + covered.y - covered.x * covered.y;
}

// Contours lie halfway between round values, where no plateau makes them wander. They fade where
// they crowd, and where the zoom is so deep that floats could not place them.
float contour(Place place, float warped) {
  float level = place.inside ? warped / contour_step : 1e9;
  float slope = max(length(vec2(dFdx(level), dFdy(level))), 1e-20);
  float line = coverage(vec2(abs(fract(level) - 0.5) / slope), 1.2 * line_width).x;
  return line * smoothstep(1e-6, 4e-6, slope) * (1.0 - smoothstep(0.15, 0.4, slope)) *
         (1.0 - smoothstep(2e6, 8e6, min(place.width.x, place.width.y)));
}

vec3 draw_edges(vec3 colour, Place place, vec2 present) {
  vec2 away = min(place.xi, place.rest) * place.width;
#ifdef PAINT_BLANK
  // Each direction is a layer of ink, so the long edges of slivers show through their tint. Where
  // lines cover everything, each further level of refinement still adds a little.
  vec2 levels = max(log2(line_width / place.width), 0.0);
  vec2 ink = lines(away, place.width, line_width) * present + 0.4 * levels / (4.0 + levels);
  return mix(colour, line_colour, either(edge_strength * ink));
#else
  // Colour means value. So a cell's inside makes up for what its edges take, and its mean colour
  // is the field's on any mesh; edges too crowded for that fade away.
  vec2 distinct = distinctness(place.width) * present;
  float ink = either(distinct * coverage(away, line_width));
  float mean_ink = either(distinct * mean_coverage(place.width, line_width));
  // A part of the contrast is constant, so that edges show on colours near their own.
  vec3 contrast = edge_strength * mix(line_colour - colour, 2.0 * line_colour - 1.0, 0.3);
  contrast = clamp(contrast, -colour, 1.0 - colour);
  // Edges get fainter where the inside would leave the gamut by more than 3/255.
  vec3 strain = mean_ink * abs(contrast) / (abs(1.0 - line_colour - colour) + 0.012);
  contrast /= max(max(strain.r, strain.g), max(strain.b, 1.0));
  return clamp(colour + (ink - mean_ink) * contrast, 0.0, 1.0);
#endif
}

// Degrees are of patches, so their rims are stronger than the edges within.
vec3 draw_rims(vec3 colour, Place place) {
  vec2 away = mix(place.xi, place.rest, flag_pair(place.cell, 0)) * place.width;
  vec2 rims = coverage(away, line_width) * distinctness(0.7 * place.width);
  return mix(colour, line_colour, 3.0 * edge_strength * either(rims));
}

// 1 on a dash and 0 between, along each direction. A cell has a power of two of them, so that they
// keep their places at any zoom.
vec2 dashes(Place place) {
  vec2 halvings = clamp(floor(log2(place.width / (6.0 * line_width))), 0.0, 30.0);
  vec2 phase = vec2(place.fixed_xi << uvec2(halvings)) * UNIT;
  return mix(vec2(0.5), step(abs(phase - 0.5), vec2(0.27)), distinctness(0.5 * place.width));
}

// The edges, with those that have just come, are to go, and are to come. The first two kinds cross
// the middle of their patch, and the last the middle of each cell. Degrees that change likewise tint
// their triangles.
vec3 draw_patch_lines(vec3 colour, Place place) {
  int number = int(place.cell >> 2);
  uint flags =
      texelFetch(patch_flags, ivec2(number & (TEXTURE_WIDTH - 1), number >> TEXTURE_SHIFT), 0).r;
  vec2 outward = from_middle(place), shares = triangles(place);
  vec2 middle_lines = lines(outward * place.width, 2.0 * place.width, 2.0 * line_width);

  vec2 born = flag_pair(flags, PAST + SPLIT), grown = step(outward.yx, vec2(2.0 * growth));
  colour = draw_edges(colour, place, 1.0 - born * (1.0 - grown) * step(outward, vec2(0.5)));
  vec2 glow = middle_lines * born * grown;
  float swell = 0.6 * dot(shares, flag_pair(flags, PAST + RAISE) * grown.yx);
  colour = mix(colour, birth_colour,
               max(max(glow.x, glow.y), swell) * (1.0 - smoothstep(0.55, 1.0, growth)));

  vec2 raises = 0.5 * cut_strength * shares * flag_pair(flags, RAISE);
  colour += raises.x * (cut_colours[0] - colour) + raises.y * (cut_colours[1] - colour);
  colour = mix(colour, merge_colour, 0.45 * cut_strength * dot(shares, flag_pair(flags, LOWER)));

  vec2 merges = cut_strength * flag_pair(flags, MERGE) * max(middle_lines, 0.22);
  colour = mix(colour, merge_colour, max(merges.x, merges.y));

  vec2 off_centre = abs(vec2(ivec2(place.fixed_xi - 0x80000000u)) + 0.5) * UNIT;
  vec2 chosen = max(lines(off_centre * place.width, place.width, 1.6 * line_width), 0.13);
  // Cuts that only keep the one-level rule are thin and dashed, and leave their cells untinted.
  vec2 forced = 0.7 * dashes(place).yx * lines(off_centre * place.width, place.width, line_width);
  vec2 cuts = cut_strength * flag_pair(flags, SPLIT) * mix(chosen, forced, flag_pair(flags, FORCED));
  // The sparser cuts lie on top, or the tint of crowded ones would hide them.
  return place.width.x > place.width.y
             ? mix(mix(colour, cut_colours[1], cuts.y), cut_colours[0], cuts.x)
             : mix(mix(colour, cut_colours[0], cuts.x), cut_colours[1], cuts.y);
}

void main() {
  Place place = find_place();
  float warped;
  vec3 colour = field_colour(place, warped);
#ifdef RELIEF
  colour += max(darkest - max(colour.r, max(colour.g, colour.b)), 0.0);
#endif
#ifdef PAINT_DEGREES
  colour = draw_rims(colour, place);
#endif
#ifdef PATCH_LINES
  colour = mix(colour, blank, 0.82 * cut_strength);
#endif
#ifdef CONTOURS
  colour = mix(colour, contour_colour, 0.8 * contour(place, warped));
#endif
#ifdef PATCH_LINES
  colour = draw_patch_lines(colour, place);
#else
  colour = draw_edges(colour, place, vec2(1.0));
#endif
#ifdef RELIEF
  colour = colour * min(place.light, 1.0) + (1.0 - colour) * max(place.light - 1.0, 0.0);
#endif
  fragment = vec4(place.inside ? colour : background, 1.0);
}
