<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/anisoscope/Anisoscope">
    <file alias="help-window.ui">ui/help-window.ui</file>
    <file>docs/guide.md</file>
    <file>docs/command-line.md</file>
    <file>docs/explorations.md</file>
    <file>docs/method.md</file>
    <file>docs/performance.md</file>
    <file>docs/problem-files.md</file>
    <file>docs/results.md</file>
    <file>docs/images/chooser.png</file>
    <file>docs/images/compare.png</file>
    <file>docs/images/editor.png</file>
    <file>docs/images/lesson.png</file>
    <file>docs/images/degrees.png</file>
    <file>docs/images/meshes.png</file>
    <file>docs/images/panes.png</file>
    <file>docs/images/presentation.png</file>
    <file>docs/images/window.png</file>
  </gresource>
</gresources>
