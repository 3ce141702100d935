<?xml version="1.0"?>
<!-- The build solves this, so that the code for Open-PSA files is in the start-up cache. -->
<opsa-mef>
  <define-fault-tree name="warm-up">
    <define-gate name="top">
      <or>
        <atleast min="2"><event name="a"/><event name="b"/><event name="c"/></atleast>
        <and><event name="a"/><not><event name="d"/></not></and>
        <and><event name="a"/><xor><event name="c"/><event name="d"/></xor></and>
      </or>
    </define-gate>
    <define-basic-event name="a"><float value="0.1"/></define-basic-event>
    <define-basic-event name="b"><float value="0.2"/></define-basic-event>
    <define-basic-event name="c"><float value="0.3"/></define-basic-event>
    <define-basic-event name="d"><float value="0.4"/></define-basic-event>
  </define-fault-tree>
</opsa-mef>
