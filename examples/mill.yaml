# A three-axis mill with catalog screws. Its PLC publishes position and motor torque to the embedded broker.
version: 1

x-table: &table
  model: R32-10K5-DEB-x
  preload: 3 %
  mounting: fixed-supported

axes:
  - id: mill1-x
    name: X axis
    machine: Mill 1
    screw: { <<: *table, span: 1200 mm }
    drive: { inertia: 40 kg cm2, frictionTorque: 0.6 N m }
    load: { mass: 300 kg, friction: 0.003 }

  - id: mill1-y
    name: Y axis
    machine: Mill 1
    screw: { <<: *table, span: 800 mm }
    drive: { inertia: 37 kg cm2, frictionTorque: 0.6 N m }
    load: { mass: 450 kg, friction: 0.003 }

  - id: mill1-z
    name: Z axis
    machine: Mill 1
    screw: { model: R32-10K5-DDB-x, preload: 5 %, mounting: fixed-free, span: 550 mm }
    drive: { inertia: 35 kg cm2, frictionTorque: 0.9 N m }
    load: { mass: 250 kg, friction: 0.003, orientation: vertical }
