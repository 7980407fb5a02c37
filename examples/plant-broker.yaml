# Two axes in one message on the plant's own broker, under the PLC's names and units. Set MQTT_PASSWORD first.
version: 1
sources:
  plant:
    type: mqtt
    url: mqtts://broker.example.com:8883
    username: raceway
    password: ${MQTT_PASSWORD}

axes:
  - id: press-feed
    machine: Press 2
    source: plant
    topic: plant/press2/drives
    screw: { model: R25-10K4-FSCEW, mounting: fixed-supported, span: 900 mm }
    drive: { inertia: 12 kg cm2, frictionTorque: 0.3 N m, torqueConstant: 1.4 Nm/A }
    signals:
      time: { from: ts, unit: ms }
      position: { from: FeedPos, unit: µm }
      current: { from: FeedIq, unit: A }

  - id: press-ram
    machine: Press 2
    source: plant
    topic: plant/press2/drives
    screw: { model: R63-16Y2, mounting: fixed-free, span: 500 mm, loadFactor: 2 }
    drive: { ratio: 3, inertia: 180 kg cm2, frictionTorque: 2 N m, ratedTorque: 70 N m }
    load: { orientation: vertical }
    signals:
      time: { from: ts, unit: ms }
      speed: { from: RamSpeed, unit: rpm }
      torque: { from: RamLoad, unit: "%" }
      temperature: { from: RamNutTemp, unit: °C, scale: 0.1 }
    thresholds:
      temperature: { warning: 60 °C, alarm: 70 °C }
