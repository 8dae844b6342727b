<?xml version="1.0" encoding="UTF-8"?>
<package format="1" xmlns="https://wiki.freecad.org/Package_Metadata">
  <name>GapFab</name>
  <description>Gap waveguide parts as parametric solids, with checks, a full-wave prediction and a shop package. Needs the gapfab program.</description>
  <version>0.1.0</version>
  <date>2026-12-21</date>
  <maintainer email="">GapFab contributors</maintainer>
  <license file="LICENSE">MIT</license>
  <icon>freecad/gapfab/icons/gapfab.svg</icon>
  <content>
    <workbench>
      <classname>GapFabWorkbench</classname>
      <subdirectory>./</subdirectory>
    </workbench>
  </content>
</package>
