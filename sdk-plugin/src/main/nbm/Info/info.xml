<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE module PUBLIC "-//NetBeans//DTD Autoupdate Module Info 2.5//EN"
    "http://www.netbeans.org/dtds/autoupdate-info-2_5.dtd">
<!-- A fragment can join its host only before that is loaded, hence the restart. -->
<module codenamebase="dev.lodestone.sdk" distribution="" downloadsize="0" license="BSD-3-Clause" needsrestart="true">
  <manifest OpenIDE-Module="dev.lodestone.sdk"
      OpenIDE-Module-Name="Lodestone"
      OpenIDE-Module-Short-Description="@description@"
      OpenIDE-Module-Specification-Version="@version@"
      OpenIDE-Module-Fragment-Host="@host@"/>
  <license name="BSD-3-Clause"><![CDATA[@license@]]></license>
</module>
