<simconf>
  <simulation>
    <radiomedium>
      se.sics.cooja.radiomediums.DirectedGraphMedium
      <edge><source>1</source><dest>DGRMDestinationRadio<radio>2</radio><ratio>0.9</ratio></dest></edge>
      <edge><source>Sky 2</source><dest>Sky 1</dest><ratio>0.85</ratio></edge>
      <edge><source>2</source><dest><radio>3</radio><ratio>1.0</ratio></dest></edge>
    </radiomedium>
    <mote><interface_config><id>1</id></interface_config></mote>
    <mote><interface_config><id>2</id></interface_config></mote>
    <mote><interface_config><id>3</id></interface_config></mote>
  </simulation>
</simconf>
