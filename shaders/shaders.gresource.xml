<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/shaders">
    <file>locate.vert</file>
    <file>locate.frag</file>
    <file>paint.vert</file>
    <file>record.glsl</file>
    <file>paint.frag</file>
  </gresource>
</gresources>
