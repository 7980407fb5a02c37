# Two axes on a PLC's OPC UA server. `raceway browse opc.tcp://HOST:4840` prints the signals of yours.
# Without a PLC, give this file to `raceway simulate` with `--axis mill1-x`, or with `--axis mill1-y --arrays`.
version: 1
sources:
  plc:
    type: opcua
    url: opc.tcp://127.0.0.1:4840 # the most secure endpoint offered, as an anonymous user
axes:
  - id: mill1-x
    name: X axis
    machine: Mill 1
    source: plc
    screw: { model: R32-10K5-DEB-x, preload: 3 %, mounting: fixed-supported, span: 1200 mm }
    drive: { inertia: 25 kg cm2, frictionTorque: 0.6 N m }
    load: { mass: 300 kg }
    signals:
      position: { from: "nsu=urn:example:mill1;s=X.ActualPosition" } # in the node's EngineeringUnits
      torque: { from: "nsu=urn:example:mill1;s=X.ActualTorque", unit: N m }
      temperature: { from: /Mill1/X/NutTemperature, unit: °C } # a browse path

  - id: mill1-y
    name: Y axis
    machine: Mill 1
    source: plc
    samplePeriod: 2 ms # its signals are arrays that the PLC buffered
    screw: { model: R32-10K5-DEB-x, preload: 3 %, mounting: fixed-supported, span: 800 mm }
    drive: { inertia: 20 kg cm2, frictionTorque: 0.6 N m }
    load: { mass: 450 kg }
    signals:
      position: { from: "nsu=urn:example:mill1;s=Y.Block.Position", unit: mm }
      torque: { from: "nsu=urn:example:mill1;s=Y.Block.Torque", unit: N m }
