<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-strata-project">
    <comment>Strata project</comment>
    <sub-class-of type="application/zip"/>
    <icon name="strata"/>
    <glob pattern="*.strata"/>
  </mime-type>
</mime-info>
