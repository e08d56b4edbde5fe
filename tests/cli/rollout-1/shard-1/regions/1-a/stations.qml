<qgis version="3.22" styleCategories="Symbology|Temporal">
<temporal enabled="1" mode="2" startField="from_date" endField="to_date" limitMode="0"/>
<renderer-v2 type="categorizedSymbol" attr="type">
<categories>
<category symbol="0" value="gas" label="gas" render="true"/>
<category symbol="1" value="hybrid" label="hybrid" render="true"/>
<category symbol="2" value="hydrogen" label="hydrogen" render="true"/>
</categories>
<symbols>
<symbol type="marker" name="0"><layer class="SimpleMarker"><Option type="Map"><Option name="name" type="QString" value="circle"/><Option name="color" type="QString" value="#E69F00"/><Option name="outline_color" type="QString" value="#ffffff"/><Option name="size" type="QString" value="3"/></Option></layer></symbol>
<symbol type="marker" name="1"><layer class="SimpleMarker"><Option type="Map"><Option name="name" type="QString" value="diamond"/><Option name="color" type="QString" value="#882255"/><Option name="outline_color" type="QString" value="#ffffff"/><Option name="size" type="QString" value="3"/></Option></layer></symbol>
<symbol type="marker" name="2"><layer class="SimpleMarker"><Option type="Map"><Option name="name" type="QString" value="square"/><Option name="color" type="QString" value="#0072B2"/><Option name="outline_color" type="QString" value="#ffffff"/><Option name="size" type="QString" value="3"/></Option></layer></symbol>
</symbols>
</renderer-v2>
</qgis>
