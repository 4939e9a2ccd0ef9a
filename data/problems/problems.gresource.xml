<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/anisoscope/problems">
    <file>gallery.txt</file>
    <file>interior-layer.ini</file>
    <file>interior-layer-structured.ini</file>
    <file>hemker.ini</file>
    <file>hemker-square.ini</file>
    <file>boundary-layer.ini</file>
    <file>corner-layers.ini</file>
    <file>walls.ini</file>
    <file>smith-hutton.ini</file>
    <file>skew-advection.ini</file>
    <file>rotating-hump.ini</file>
    <file>rotating-bodies.ini</file>
    <file>swirl.ini</file>
    <file>cylinder.ini</file>
    <file>pipe.ini</file>
    <file>front.ini</file>
    <file>wave.ini</file>
  </gresource>
</gresources>
