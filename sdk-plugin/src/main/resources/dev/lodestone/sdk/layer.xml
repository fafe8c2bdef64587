<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE filesystem PUBLIC "-//NetBeans//DTD Filesystem 1.2//EN" "http://www.netbeans.org/dtds/filesystem-1_2.dtd">
<!-- The entries of the SDK's "Add Control" menu. A test demands one for each public control of the library. -->
<filesystem>
  <folder name="Services">
    <folder name="Lodestone">
      <file name="MeshLodControl.instance">
        <attr name="instanceOf" stringvalue="com.jme3.gde.core.sceneexplorer.nodes.actions.NewControlAction"/>
        <attr name="instanceCreate" methodvalue="dev.lodestone.sdk.AddControlEntry.create"/>
        <attr name="control" stringvalue="dev.lodestone.mesh.MeshLodControl"/>
        <attr name="position" intvalue="100"/>
      </file>
      <file name="PatchLodControl.instance">
        <attr name="instanceOf" stringvalue="com.jme3.gde.core.sceneexplorer.nodes.actions.NewControlAction"/>
        <attr name="instanceCreate" methodvalue="dev.lodestone.sdk.AddControlEntry.create"/>
        <attr name="control" stringvalue="dev.lodestone.patch.PatchLodControl"/>
        <attr name="position" intvalue="200"/>
      </file>
      <file name="CabttControl.instance">
        <attr name="instanceOf" stringvalue="com.jme3.gde.core.sceneexplorer.nodes.actions.NewControlAction"/>
        <attr name="instanceCreate" methodvalue="dev.lodestone.sdk.AddControlEntry.create"/>
        <attr name="control" stringvalue="dev.lodestone.terrain.CabttControl"/>
        <attr name="position" intvalue="300"/>
      </file>
      <file name="NssControl.instance">
        <attr name="instanceOf" stringvalue="com.jme3.gde.core.sceneexplorer.nodes.actions.NewControlAction"/>
        <attr name="instanceCreate" methodvalue="dev.lodestone.sdk.AddControlEntry.create"/>
        <attr name="control" stringvalue="dev.lodestone.terrain.NssControl"/>
        <attr name="position" intvalue="400"/>
      </file>
      <file name="TerrainPhysicsControl.instance">
        <attr name="instanceOf" stringvalue="com.jme3.gde.core.sceneexplorer.nodes.actions.NewControlAction"/>
        <attr name="instanceCreate" methodvalue="dev.lodestone.sdk.AddControlEntry.create"/>
        <attr name="control" stringvalue="dev.lodestone.physics.TerrainPhysicsControl"/>
        <attr name="position" intvalue="500"/>
      </file>
      <file name="CrowdControl.instance">
        <attr name="instanceOf" stringvalue="com.jme3.gde.core.sceneexplorer.nodes.actions.NewControlAction"/>
        <attr name="instanceCreate" methodvalue="dev.lodestone.sdk.AddControlEntry.create"/>
        <attr name="control" stringvalue="dev.lodestone.crowd.CrowdControl"/>
        <attr name="position" intvalue="520"/>
      </file>
      <file name="ScatterControl.instance">
        <attr name="instanceOf" stringvalue="com.jme3.gde.core.sceneexplorer.nodes.actions.NewControlAction"/>
        <attr name="instanceCreate" methodvalue="dev.lodestone.sdk.AddControlEntry.create"/>
        <attr name="control" stringvalue="dev.lodestone.crowd.ScatterControl"/>
        <attr name="position" intvalue="540"/>
      </file>
      <file name="CrowdPhysicsControl.instance">
        <attr name="instanceOf" stringvalue="com.jme3.gde.core.sceneexplorer.nodes.actions.NewControlAction"/>
        <attr name="instanceCreate" methodvalue="dev.lodestone.sdk.AddControlEntry.create"/>
        <attr name="control" stringvalue="dev.lodestone.physics.CrowdPhysicsControl"/>
        <attr name="position" intvalue="560"/>
      </file>
      <file name="SceneLodControl.instance">
        <attr name="instanceOf" stringvalue="com.jme3.gde.core.sceneexplorer.nodes.actions.NewControlAction"/>
        <attr name="instanceCreate" methodvalue="dev.lodestone.sdk.AddControlEntry.create"/>
        <attr name="control" stringvalue="dev.lodestone.scene.SceneLodControl"/>
        <attr name="position" intvalue="600"/>
      </file>
    </folder>
  </folder>
</filesystem>
