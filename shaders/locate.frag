// First pass: notes for each pixel
//   x    its cell + 1; 0 outside the domain
//   y z  ξ and η in units of 2⁻³², which floats could not hold at deep zoom
//   w    the cell's widths in pixels as 64 (log₂ + 8) in 12 bits each, and 8 bits of light

flat in uvec3 piece;
in vec2 within_piece;
#ifdef RELIEF
in vec2 ground;
in vec3 normal;
uniform vec4 stage; // left, top, right, bottom
uniform vec3 lamp, eye;
#endif

out uvec4 place;

#ifdef RELIEF
// 1 leaves a colour as it is. The lamp is low, so that gentle slopes show.
float light() {
  vec3 facing = normalize(dot(normal, eye) < 0.0 ? -normal : normal);
  float gloss = max(dot(facing, normalize(lamp + eye)), 0.0);
  gloss *= gloss;
  gloss *= gloss;
  gloss *= gloss;
  return 0.56 + 0.42 * dot(facing, lamp) + 0.14 * dot(facing, eye) + 0.25 * gloss * gloss;
}
#else
float light() {
  return 1.0;
}
#endif

void main() {
  uvec2 centre = piece.yz;
  uvec2 half_size = centre & (~centre + 1u);
  vec2 size = 2.0 * vec2(half_size);
  uvec2 xi = centre - half_size + uvec2(clamp(within_piece, 0.0, 0.99999994) * size);

  vec2 dx = dFdx(within_piece), dy = dFdy(within_piece);
  vec2 width = inversesqrt(dx * dx + dy * dy) * (4294967296.0 / size);
  uvec2 code = uvec2(64.0 * (log2(clamp(width, 0.00390625, 1e15)) + 8.0) + 0.5);
  uint lit = uint(clamp(light() * 128.0, 0.0, 255.0));
#ifdef RELIEF
  if (any(lessThan(ground, stage.xy)) || any(greaterThan(ground, stage.zw)))
    discard;
#endif
  place = uvec4(piece.x + 1u, xi, code.x | code.y << 12 | lit << 24);
}
