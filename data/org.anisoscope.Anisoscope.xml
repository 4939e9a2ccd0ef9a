<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-anisoscope">
    <comment>Anisoscope exploration</comment>
    <comment xml:lang="de">Anisoscope-Erkundung</comment>
    <sub-class-of type="text/plain"/>
    <icon name="org.anisoscope.Anisoscope"/>
    <glob pattern="*.anisoscope"/>
    <magic priority="60">
      <match type="string" offset="0" value="[anisoscope exploration]"/>
    </magic>
  </mime-type>
</mime-info>
