<?xml version="1.0" encoding="UTF-8"?>
<!-- The summer timetable of a small ferry. -->
<timetable xmlns="urn:example:ferry" season="summer">
  <boat id="heron" seats="40" bicycles="12">Heron</boat>

  <route id="islands" boat="heron">
    <name>Harbour &amp; islands</name>
    <trip days="daily">
      <stop at="08:15">Harbour</stop>
      <stop at="08:40">Gull Island</stop>
      <stop at="09:05" request="true">Lighthouse</stop>
    </trip>
    <trip days="weekends">
      <stop at="14:00">Harbour</stop>
      <stop at="14:25">Gull Island</stop>
    </trip>
  </route>

  <fares currency="EUR">
    <fare for="adult" price="4.50"/>
    <fare for="child" price="2.00"/>
    <fare for="dog" price="0"/>
  </fares>

  <notice><![CDATA[No trips when the wind is > 7 Beaufort.]]></notice>
</timetable>
