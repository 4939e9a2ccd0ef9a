<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/anisoscope/Anisoscope">
    <file>style.css</file>
    <file>canvas-toolbar.ui</file>
    <file>goal-box.ui</file>
    <file>messages.ui</file>
    <file>method-page.ui</file>
    <file>picture-dialog.ui</file>
    <file>rail.ui</file>
    <file>slider.ui</file>
    <file>stage-strip.ui</file>
    <file>statement-card.ui</file>
    <file>window.ui</file>
    <file>add-form.ui</file>
    <file>lesson-bar.ui</file>
    <file>problem-chooser.ui</file>
    <file>problem-editor.ui</file>
    <file>formula-row.ui</file>
    <file>setup-page.ui</file>
    <file>setup.css</file>
    <file alias="templates/box.ini">../data/templates/box.ini</file>
    <file alias="templates/channel.ini">../data/templates/channel.ini</file>
    <file alias="templates/obstacle.ini">../data/templates/obstacle.ini</file>
    <file alias="templates/pipe.ini">../data/templates/pipe.ini</file>
    <file alias="gallery/boundary-layer.png">../data/gallery/boundary-layer.png</file>
    <file alias="gallery/corner-layers.png">../data/gallery/corner-layers.png</file>
    <file alias="gallery/walls.png">../data/gallery/walls.png</file>
    <file alias="gallery/hemker.png">../data/gallery/hemker.png</file>
    <file alias="gallery/hemker-square.png">../data/gallery/hemker-square.png</file>
    <file alias="gallery/interior-layer.png">../data/gallery/interior-layer.png</file>
    <file alias="gallery/interior-layer-structured.png">../data/gallery/interior-layer-structured.png</file>
    <file alias="gallery/rotating-hump.png">../data/gallery/rotating-hump.png</file>
    <file alias="gallery/skew-advection.png">../data/gallery/skew-advection.png</file>
    <file alias="gallery/smith-hutton.png">../data/gallery/smith-hutton.png</file>
    <file alias="gallery/front.png">../data/gallery/front.png</file>
    <file alias="gallery/rotating-bodies.png">../data/gallery/rotating-bodies.png</file>
    <file alias="gallery/swirl.png">../data/gallery/swirl.png</file>
    <file alias="gallery/wave.png">../data/gallery/wave.png</file>
    <file alias="gallery/cylinder.png">../data/gallery/cylinder.png</file>
    <file alias="gallery/pipe.png">../data/gallery/pipe.png</file>
    <file alias="lessons/course.ini">../data/lessons/course.ini</file>
    <file alias="lessons/supg.ini">../data/lessons/supg.ini</file>
    <file alias="lessons/dual.ini">../data/lessons/dual.ini</file>
    <file alias="lessons/steering.ini">../data/lessons/steering.ini</file>
    <file alias="lessons/direction.ini">../data/lessons/direction.ini</file>
    <file alias="lessons/theta.ini">../data/lessons/theta.ini</file>
    <file alias="lessons/degrees.ini">../data/lessons/degrees.ini</file>
    <file alias="lessons/time.ini">../data/lessons/time.ini</file>
    <file alias="lessons/meshes.ini">../data/lessons/meshes.ini</file>
    <file alias="icons/scalable/apps/org.anisoscope.Anisoscope.svg">../data/icons/hicolor/scalable/apps/org.anisoscope.Anisoscope.svg</file>
    <file alias="icons/scalable/actions/draw-cut-symbolic.svg">icons/draw-cut-symbolic.svg</file>
    <file alias="icons/scalable/actions/layers-symbolic.svg">icons/layers-symbolic.svg</file>
    <file alias="icons/scalable/actions/pick-goal-symbolic.svg">icons/pick-goal-symbolic.svg</file>
    <file alias="icons/scalable/actions/panes-one-symbolic.svg">icons/panes-one-symbolic.svg</file>
    <file alias="icons/scalable/actions/panes-two-symbolic.svg">icons/panes-two-symbolic.svg</file>
    <file alias="icons/scalable/actions/panes-four-symbolic.svg">icons/panes-four-symbolic.svg</file>
  </gresource>
</gresources>
