<?xml version="1.0" encoding="UTF-8"?>
<!-- All keys but those of the window hold the state of the window action of the same name. -->
<schemalist>
  <schema id="org.anisoscope.Anisoscope" path="/org/anisoscope/Anisoscope/">
    <key name="window-size" type="(ii)">
      <default>(1280, 720)</default>
      <summary>Size of the window</summary>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
      <summary>Whether the window is maximised</summary>
    </key>
    <key name="show-sidebar" type="b">
      <default>true</default>
      <summary>Show the sidebar</summary>
    </key>
    <key name="show-panel" type="b">
      <default>true</default>
      <summary>Show the plots</summary>
    </key>
    <key name="sidebar-width" type="i">
      <default>0</default>
      <summary>Width of the sidebar in pixels; 0 for the least</summary>
    </key>
    <key name="panel-width" type="i">
      <default>0</default>
      <summary>Width of the plots in pixels; 0 for the least</summary>
    </key>
    <key name="view" type="s">
      <default>'solution'</default>
      <summary>View of the first pane</summary>
    </key>
    <key name="second-view" type="s">
      <default>'dual'</default>
      <summary>View of the second pane</summary>
    </key>
    <key name="panes" type="i">
      <default>1</default>
      <summary>Number of panes</summary>
    </key>
    <key name="show-mesh" type="b">
      <default>true</default>
      <summary>Draw the mesh</summary>
    </key>
    <key name="show-contours" type="b">
      <default>false</default>
      <summary>Draw contour lines</summary>
    </key>
    <key name="show-arrows" type="b">
      <default>false</default>
      <summary>Draw the flow</summary>
    </key>
    <key name="log-scale" type="b">
      <default>false</default>
      <summary>Use a logarithmic colour scale</summary>
    </key>
    <key name="decades" type="d">
      <default>3.0</default>
      <summary>How many decades the colours of indicators span</summary>
    </key>
    <key name="plot" type="s">
      <default>'convergence'</default>
      <summary>The upper plot</summary>
    </key>
    <key name="lower-plot" type="s">
      <default>'cut'</default>
      <summary>The lower plot</summary>
    </key>
    <key name="panel-page" type="s">
      <default>'plots'</default>
      <summary>Whether the panel shows the plots or the table</summary>
    </key>
    <key name="picture-size" type="(ii)">
      <default>(1600, 1000)</default>
      <summary>Size of exported pictures</summary>
    </key>
    <key name="picture-dark" type="b">
      <default>false</default>
      <summary>Export pictures on a dark background</summary>
    </key>
  </schema>
</schemalist>
