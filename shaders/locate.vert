// First pass: places the pieces of tessellation.h. RELIEF is defined for the height view.

in vec2 pixel;
in uvec3 cell_and_centre;
in vec4 height_and_normal;

uniform mat4 projection;

flat out uvec3 piece;
out vec2 within_piece;
#ifdef RELIEF
out vec2 ground;
out vec3 normal;
#endif

void main() {
  piece = cell_and_centre;
  within_piece = vec2(gl_VertexID & 1, (gl_VertexID >> 1) & 1);
#ifdef RELIEF
  ground = pixel;
  normal = height_and_normal.yzw;
  gl_Position = projection * vec4(pixel, height_and_normal.x, 1.0);
#else
  gl_Position = projection * vec4(pixel, 0.0, 1.0);
#endif
}
