# The trial's machines on a cluster. Every worker and the collector read this file, each with its own NATS user.
version: 1

cluster:
  servers: [nats://nats-1:4222, nats://nats-2:4222, nats://nats-3:4222]
  partitions: 8
  username: ${NATS_USER}
  password: ${NATS_PASSWORD}
  # Only on Compose's own network.
  allowUnencrypted: true

sources:
  plant:
    type: mqtt
    url: mqtt://mosquitto:1883
    username: raceway
    password: ${MQTT_MONITOR_PASSWORD}

outputs:
  mqtt: { source: plant }

influx:
  url: http://influxdb:8086
  username: raceway
  password: ${INFLUX_MONITOR_PASSWORD}

axes:
  - id: trial-mill-x
    name: X axis
    machine: Simulated mill
    source: plant
    samplePeriod: 2 ms
    screw: { model: R32-10K5-DEB-x, preload: 3 %, mounting: fixed-supported, span: 1200 mm }
    drive: { inertia: 40 kg cm2, frictionTorque: 0.6 N m }
    load: { mass: 300 kg, friction: 0.003 }

  - id: trial-mill-z
    name: Z axis
    machine: Simulated mill
    source: plant
    samplePeriod: 2 ms
    screw: { model: R32-10K5-DDB-x, preload: 5 %, mounting: fixed-free, span: 550 mm }
    drive: { inertia: 35 kg cm2, frictionTorque: 0.9 N m }
    load: { mass: 250 kg, friction: 0.003, orientation: vertical }

  - id: trial-loader-arm
    name: Arm
    machine: Simulated loader
    source: plant
    samplePeriod: 2 ms
    spline: { model: SP-25-2RS-500-600-C-S, nutSpacing: 150 mm, mounting: fixed-free, spanAtZero: 125 mm }
    load: { mass: 20 kg, orientation: horizontal, overhang: 125 mm }
