# Two axes behind a Sparkplug B edge node. `raceway browse mqtt://HOST` prints the device and signals of yours.
# Without a PLC, give this file to `raceway simulate` with `--axis mill1-x`, or with `--axis mill1-y --arrays`.
version: 1
sources:
  plant:
    type: sparkplug
    url: mqtt://127.0.0.1:1883 # left out: the broker inside the monitor
    requestRebirth: true # or else counting waits for the node's next birth after each restart of the monitor
axes:
  - id: mill1-x
    name: X axis
    machine: Mill 1
    source: plant
    device: Hall1/Mill1/X # GROUP/NODE/DEVICE
    screw: { model: R32-10K5-DEB-x, preload: 3 %, mounting: fixed-supported, span: 1200 mm }
    drive: { inertia: 25 kg cm2, frictionTorque: 0.6 N m }
    load: { mass: 300 kg }
    signals:
      position: { from: Drive/ActualPosition } # in the unit of its engUnit property, else mm
      torque: { from: Drive/ActualTorque, unit: N m }
      temperature: { from: NutTemperature }

  - id: mill1-y
    name: Y axis
    machine: Mill 1
    source: plant
    device: Hall1/Mill1/Y # its metrics are named position and torque
    samplePeriod: 2 ms # and are arrays that the PLC buffered
    screw: { model: R32-10K5-DEB-x, preload: 3 %, mounting: fixed-supported, span: 800 mm }
    drive: { inertia: 20 kg cm2, frictionTorque: 0.6 N m }
    load: { mass: 450 kg }
