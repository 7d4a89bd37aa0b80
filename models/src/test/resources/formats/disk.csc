<?xml version="1.0" encoding="UTF-8"?>
<simconf version="2023090101">
  <simulation>
    <radiomedium>
      org.contikios.cooja.radiomediums.UDGM
      <transmitting_range>50.0</transmitting_range>
      <interference_range>100.0</interference_range>
      <success_ratio_tx>1.0</success_ratio_tx>
      <success_ratio_rx>1.0</success_ratio_rx>
    </radiomedium>
    <motetype>
      <mote>
        <interface_config><pos x="0" y="0"/></interface_config>
        <interface_config><id>1</id></interface_config>
      </mote>
      <mote>
        <interface_config><pos x="30" y="40"/></interface_config>
        <interface_config><id>2</id></interface_config>
      </mote>
    </motetype>
    <mote>
      <interface_config><x>30</x><y>40</y><z>90</z></interface_config>
      <interface_config><id>3</id></interface_config>
    </mote>
  </simulation>
  <plugin>
    <plugin_config><mote>0</mote><script>java.lang.System.exit(1); if (a &lt; b) {}</script></plugin_config>
  </plugin>
</simconf>
