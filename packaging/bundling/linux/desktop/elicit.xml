<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-elicit-study">
    <comment>Elicit study</comment>
    <sub-class-of type="application/json"/>
    <icon name="elicit"/>
    <glob pattern="*.elicit"/>
  </mime-type>
</mime-info>
