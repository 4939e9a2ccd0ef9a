// Second pass: colours each pixel from what locate.frag noted. Each cell's polynomial is so
// evaluated once a pixel, however many slivers touch it. One of PAINT_BLANK, PAINT_FIELD,
// PAINT_EXCESS and PAINT_CELLS is defined.

uniform usampler2D places;
uniform usampler2D patch_flags; // marks in the low four bits, new edges in the next two
uniform sampler2D colour_map;

uniform vec3 background, blank, ink;
uniform vec3 cut_colours[2], merge_colour, birth_colour;
uniform float line_width;
uniform float edge_strength, cut_strength;
uniform float growth; // of new edges, from 0 to 1

uniform float threshold;     // of the logarithm; 0 for a linear scale
uniform vec2 map_transform;  // from warped values to the colour map: gain and offset
uniform float contour_step;  // in warped values; 0 for none
uniform vec2 bounds;

out vec4 fragment;

const float UNIT = 1.0 / 4294967296.0;

// Cracks at hanging nodes are thinner than a pixel: an empty pixel between two full ones takes one.
uvec4 find_place() {
  ivec2 pixel = ivec2(gl_FragCoord.xy), last = textureSize(places, 0) - 1;
  uvec4 place = texelFetch(places, pixel, 0);
  uvec4 left = texelFetch(places, max(pixel - ivec2(1, 0), 0), 0);
  uvec4 below = texelFetch(places, max(pixel - ivec2(0, 1), 0), 0);
  uint right = texelFetch(places, min(pixel + ivec2(1, 0), last), 0).x;
  uint above = texelFetch(places, min(pixel + ivec2(0, 1), last), 0).x;
  if (place.x == 0u && right != 0u)
    place = left;
  if (place.x == 0u && above != 0u)
    place = below;
  return place;
}

// As colour_scale_warp.
float warp(float value) {
  return threshold > 0.0 ? sign(value) * 0.30103 * log2(1.0 + abs(value) / threshold) : value;
}

vec3 look_up(float warped) {
  float position = clamp(warped * map_transform.x + map_transform.y, 0.0, 1.0);
  return texelFetch(colour_map, ivec2(position * float(MAP_SIZE - 1) + 0.5, 0), 0).rgb;
}

vec2 coverage(vec2 pixels_away, float width) {
  return clamp(0.5 * width + 0.5 - pixels_away, 0.0, min(width, 1.0));
}

// Lines that crowd closer than a few pixels melt into an even tint, neither black nor flickering.
vec2 crowded(vec2 lines, vec2 spacing, float tint) {
  return mix(vec2(tint), lines, smoothstep(1.2 * line_width, 4.0 * line_width, spacing));
}

// Contours lie halfway between round values, where no plateau makes them wander.
float contour(float warped, float cell_width, bool inside) {
  float level = inside ? warped / contour_step : 1e9;
  float slope = max(length(vec2(dFdx(level), dFdy(level))), 1e-20);
  float line = coverage(vec2(abs(fract(level) - 0.5) / slope), 1.2 * line_width).x;
  float above_noise = smoothstep(1e-6, 4e-6, slope) * (1.0 - smoothstep(2e6, 8e6, cell_width));
  return contour_step > 0.0 ? line * above_noise * (1.0 - smoothstep(0.2, 0.5, slope)) : 0.0;
}

vec3 contrasting(vec3 colour) {
#ifdef PAINT_BLANK
  return ink;
#else
  return dot(colour, vec3(0.3, 0.59, 0.11)) < 0.36 ? vec3(0.86) : vec3(0.04);
#endif
}

void main() {
  uvec4 place = find_place();
  bool inside = place.x != 0u;
  uint cell = max(place.x, 1u) - 1u;
  vec2 xi = (vec2(place.yz) + 0.5) * UNIT, rest = (vec2(~place.yz) + 0.5) * UNIT;
  vec2 width = uintBitsToFloat(((uvec2(place.w, place.w >> 12) & 4095u) + (119u << 6)) << 17);

  vec3 colour = blank;
#ifndef PAINT_BLANK
  ivec2 start = record_start(cell);
  vec3 head = record_texel(start, 0).xyz;
#endif
#if defined(PAINT_CELLS)
  colour = mix(blank, look_up(warp(head.y)), head.z);
#elif defined(PAINT_EXCESS)
  // The base is the nearer bound, so that a small excess keeps its digits.
  vec2 past = record_value(start, xi) + (head.x - bounds);
  colour = look_up(warp(min(past.x, 0.0) + max(past.y, 0.0)));
#elif defined(PAINT_FIELD)
  float warped = warp(record_value(start, xi));
  colour = look_up(warped);
#endif
  colour = mix(colour, blank, 0.7 * cut_strength);
  vec3 line_colour = contrasting(colour);
#ifdef PAINT_FIELD
  colour = mix(colour, line_colour, 0.8 * contour(warped, max(width.x, width.y), inside));
#endif

  int patch_number = int(cell >> 2);
  uint flags = texelFetch(patch_flags, ivec2(patch_number & (TEXTURE_WIDTH - 1),
                                             patch_number >> TEXTURE_SHIFT), 0).r;
  vec2 split = vec2(uvec2(flags, flags >> 1) & 1u) * cut_strength;
  vec2 merged = vec2(uvec2(flags >> 2, flags >> 3) & 1u) * cut_strength;
  vec2 born = vec2(uvec2(flags >> 4, flags >> 5) & 1u);

  // New edges cross the middle of their patch, and spread along it from there.
  vec2 from_middle = mix(rest, xi, vec2(uvec2(cell, cell >> 1) & 1u));
  vec2 middle_lines = coverage(from_middle * width, 2.0 * line_width);
  vec2 grown = step(from_middle.yx, vec2(2.0 * growth));
  vec2 unborn = born * (1.0 - grown) * step(from_middle, vec2(0.5));

  vec2 edges = coverage(min(xi, rest) * width, line_width) * (1.0 - unborn);
  edges = crowded(edges, width, 0.6 * edge_strength + 0.25);
  colour = mix(colour, line_colour, edge_strength * max(edges.x, edges.y));

  vec2 glow = crowded(middle_lines, width, 0.8) * born * grown;
  colour = mix(colour, birth_colour, max(glow.x, glow.y) * (1.0 - smoothstep(0.55, 1.0, growth)));

  vec2 merges = merged * max(crowded(middle_lines, width, 0.7), 0.22);
  colour = mix(colour, merge_colour, max(merges.x, merges.y));
  vec2 off_centre = abs(vec2(ivec2(place.yz - 0x80000000u)) + 0.5) * UNIT;
  vec2 cuts = coverage(off_centre * width, 1.6 * line_width);
  cuts = split * max(crowded(cuts, 0.6 * width, 0.8), 0.14);
  colour = mix(mix(colour, cut_colours[0], cuts.x), cut_colours[1], cuts.y);

  float light = float(place.w >> 24) / 128.0;
  colour = colour * min(light, 1.0) + (1.0 - colour) * max(light - 1.0, 0.0);
  fragment = vec4(inside ? colour : background, 1.0);
}
