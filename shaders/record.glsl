// Reads a cell's record (see scene.h): TEXELS texels, with NODES² values after the first three.

uniform sampler2D records;

ivec2 record_start(uint cell) {
  // Exact in float, and far quicker than dividing integers where there is no GPU.
  const int per_row = TEXTURE_WIDTH / TEXELS;
  int row = int((float(cell) + 0.5) * (1.0 / float(per_row)));
  return ivec2((int(cell) - row * per_row) * TEXELS, row);
}

vec4 record_texel(ivec2 start, int texel) {
  return texelFetch(records, start + ivec2(texel, 0), 0);
}

#if defined(SAMPLED)

float record_node(ivec2 start, ivec2 node) {
  int index = 3 + node.y * NODES + node.x;
  return record_texel(start, index >> 2)[index & 3];
}

float record_value(ivec2 start, vec2 xi) {
  vec2 at = xi * float(NODES - 1);
  ivec2 node = min(ivec2(at), NODES - 2);
  vec2 part = at - vec2(node);
  return mix(mix(record_node(start, node), record_node(start, node + ivec2(1, 0)), part.x),
             mix(record_node(start, node + ivec2(0, 1)), record_node(start, node + 1), part.x),
             part.y);
}

#elif NODES > 0

// The Lagrange polynomial through equidistant nodes.
float record_value(ivec2 start, vec2 xi) {
  vec2 at = xi * float(NODES - 1);
  vec2 basis[NODES];
  vec2 before = vec2(1.0), after = vec2(1.0);
  for (int i = 0; i < NODES; i++) {
    basis[i] = before;
    before *= (at - float(i)) * (1.0 / float(i + 1));
  }
  for (int i = NODES - 1; i >= 0; i--) {
    basis[i] *= after;
    after *= (float(i) - at) * (1.0 / float(NODES - i));
  }

  vec4 texels[TEXELS];
  for (int k = 0; k < TEXELS; k++)
    texels[k] = record_texel(start, k);
  float value = 0.0;
  for (int j = 0; j < NODES; j++) {
    float row = 0.0;
    for (int i = 0; i < NODES; i++)
      row += basis[i].x * texels[(3 + j * NODES + i) >> 2][(3 + j * NODES + i) & 3];
    value += basis[j].y * row;
  }
  return value;
}

#endif
