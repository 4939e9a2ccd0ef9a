// Reads a cell's record (see scene.h). Its sizes are uniforms, so that one shader serves all degrees.

uniform sampler2D records;
uniform int record_texels, records_per_row;
uniform float rows_per_record;
uniform int n_terms, row_texels;

ivec2 record_start(uint cell) {
  // Exact in float, and far quicker than dividing integers where there is no GPU.
  int row = int((float(cell) + 0.5) * rows_per_record);
  return ivec2((int(cell) - row * records_per_row) * record_texels, row);
}

vec4 record_texel(ivec2 start, int texel) {
  return texelFetch(records, start + ivec2(texel, 0), 0);
}

#ifdef SAMPLED

float record_sample(ivec2 start, ivec2 node) {
  return record_texel(start, 1 + node.y * row_texels + (node.x >> 2))[node.x & 3];
}

float record_value(ivec2 start, vec4 head, vec2 xi) {
  vec2 at = xi * float(n_terms - 1);
  ivec2 node = min(ivec2(at), n_terms - 2);
  vec2 part = at - vec2(node);
  return mix(mix(record_sample(start, node), record_sample(start, node + ivec2(1, 0)), part.x),
             mix(record_sample(start, node + ivec2(0, 1)), record_sample(start, node + 1), part.x),
             part.y);
}

#else

// The series of series.h, four columns at a time. Each T comes from the two before it.
// The loops test at their ends, since software GL would run them once more to find out.
float record_value(ivec2 start, vec4 head, vec2 xi) {
  vec2 at = 2.0 * xi - 1.0, twice = 2.0 * at;
  vec4 along = vec4(1.0, at.x, 0.0, 0.0);
  float value = 0.0;
  int counts = int(head.w), first = 1;
  do {
    along.z = twice.x * along.y - along.x;
    along.w = twice.x * along.z - along.y;
    vec2 across = vec2(1.0, at.y);
    int texel = first, end = first + (counts & 15) * row_texels;
    do {
      value += across.x * dot(along, record_texel(start, texel));
      across = vec2(across.y, twice.y * across.y - across.x);
      texel += row_texels;
    } while (texel < end);
    along.x = twice.x * along.w - along.z;
    along.y = twice.x * along.x - along.w;
    first++;
    counts >>= 4;
  } while (counts != 0);
  return value;
}

#endif
