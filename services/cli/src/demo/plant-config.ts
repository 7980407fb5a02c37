export const DEMO_CONFIG = `# A simulated plant. The mill speaks Sparkplug B, the lathe OPC UA, and the rest JSON.
version: 1
sources:
  mill1: { type: sparkplug, requestRebirth: true }
  lathe2: { type: opcua, url: "opc.tcp://127.0.0.1:4840", security: None, samplingInterval: 2 ms } # the demo takes a free port
maintenance: # in this computer's time zone
  windows:
    - { name: Before the early shift, days: [tue, thu], from: "05:00", to: "06:00" }
    - { name: Weekend stop, days: [fri], from: "22:00", to: "02:00", machines: [Mill 1, Press 3] }
  groupWithin: 10 days
  inspectEvery: 13 weeks
  leadTime: 12 weeks
axes:
  - id: mill1-x
    name: X axis
    machine: Mill 1
    type: Milling feed axis
    source: mill1
    device: Demo/Mill1/X
    screw: { model: R32-10K5-DEB-x, preload: 3 %, loadFactor: 1.6, mounting: fixed-supported, span: 1100 mm }
    drive: { inertia: 25 kg cm2, frictionTorque: 0.6 N m }
    load: { mass: 300 kg, orientation: horizontal, friction: 0.003, resistance: 15 N }
    signals:
      position: { from: position }
      torque: { from: torque }
      temperature: { from: temperature }

  - id: mill1-y
    name: Y axis
    machine: Mill 1
    type: Milling feed axis
    source: mill1
    device: Demo/Mill1/Y
    screw: { model: R32-10K5-DEB-x, preload: 3 %, loadFactor: 1.6, mounting: fixed-supported, span: 800 mm }
    drive: { inertia: 22 kg cm2, frictionTorque: 0.6 N m, torqueConstant: 1.4 Nm/A }
    load: { mass: 480 kg, orientation: horizontal, friction: 0.003, resistance: 20 N }
    signals:
      position: { from: Y_ActualPosition, unit: mm }
      current: { from: Y_CurrentFeedback, unit: A }
      temperature: { from: Y_NutTemperature }

  - id: mill1-z
    name: Z axis
    machine: Mill 1
    type: Milling feed axis
    source: mill1
    device: Demo/Mill1/Z
    screw: { model: R40-10K4-DEB-x, preload: 2 %, loadFactor: 1.5, mounting: fixed-supported, span: 850 mm }
    drive: { inertia: 48 kg cm2, frictionTorque: 0.9 N m }
    load: { mass: 320 kg, orientation: vertical, resistance: 30 N }
    signals:
      position: { from: position }
      torque: { from: torque }
      temperature: { from: temperature }

  - id: lathe2-x
    name: Cross slide
    machine: Lathe 2
    source: lathe2
    samplePeriod: 2 ms
    screw: { model: R25-05K4-DEB-x, preload: 4 %, loadFactor: 1.5, mounting: fixed-supported, span: 450 mm }
    support: { model: EK20 }
    drive: { inertia: 7 kg cm2, frictionTorque: 0.25 N m }
    load: { mass: 90 kg, orientation: 45 deg, friction: 0.005, resistance: 15 N }
    signals:
      position: { from: "nsu=urn:lathe2;s=X.Position" }
      torque: { from: "nsu=urn:lathe2;s=X.Torque" }

  - id: lathe2-z
    name: Carriage
    machine: Lathe 2
    source: lathe2
    samplePeriod: 2 ms
    screw:
      model: R32-10K5-DEB-x
      preload: 4 %
      loadFactor: 1.5
      mounting: fixed-supported
      span: 1200 mm
      lubrication: { lubricant: G05, pistonVolume: 0.03 cm3 }
    support: { model: WBK25DF }
    drive: { inertia: 27 kg cm2, frictionTorque: 0.7 N m, torqueConstant: 1.6 Nm/A }
    load: { mass: 260 kg, orientation: horizontal, friction: 0.005, resistance: 25 N }
    signals:
      time: { from: "nsu=urn:lathe2;s=Z.Block.Time" }
      position: { from: "nsu=urn:lathe2;s=Z.Block.Position" }
      current: { from: "nsu=urn:lathe2;s=Z.Block.Current" }
      temperature: { from: "nsu=urn:lathe2;s=Z.Block.Temperature" }
    design: # for two shifts of roughing
      life: 3000 h
      hoursPerDay: 12
      stroke: 700 mm
      temperatureRise: 20 K
      duty:
        - { force: 4 kN, speed: 30 mm/s, share: 50 % }
        - { force: -700 N, speed: 300 mm/s, share: 20 % }
        - { share: 30 % }

  - id: press3-ram
    name: Ram
    machine: Press 3
    screw: { model: R32-10K5-DEB-x, loadFactor: 1.5, mounting: fixed-free, span: 400 mm, lubrication: { lubricant: G01 } }
    drive: { inertia: 32 kg cm2, frictionTorque: 0.4 N m }
    load: { mass: 60 kg, orientation: vertical, resistance: 30 N }
    signals:
      position: { from: position }
      force: { from: loadCell, unit: kN }
      temperature: { from: temperature }
    design: # for a lighter press fit than it now makes
      life: 6000 h
      hoursPerDay: 16
      stroke: 260 mm
      acceleration: 2 m/s2
      cyclesPerMinute: 10
      duty:
        - { force: -8 kN, speed: 40 mm/s, share: 17 % }
        - { force: 650 N, speed: 200 mm/s, share: 40 % }
        - { share: 43 % }

  - id: loader4-x
    name: Traverse
    machine: Loader 4
    screw: { model: R32-20K2-DEB-x, preload: 4 %, mounting: fixed-supported, span: 1800 mm }
    support: { model: BK25 }
    drive: { inertia: 24 kg cm2, frictionTorque: 0.7 N m }
    load: { mass: 180 kg, orientation: horizontal, friction: 0.005, resistance: 25 N }
    signals:
      position: { from: position }
      speed: { from: speed }

  - id: loader4-z
    name: Lift
    machine: Loader 4
    screw: { model: R25-10K4-DEB-x, loadFactor: 1.8, mounting: fixed-supported, span: 700 mm, lubrication: { lubricant: G05 } }
    drive: { inertia: 6 kg cm2, frictionTorque: 0.2 N m }
    load: { mass: 70 kg, orientation: vertical, resistance: 20 N }
    signals:
      position: { from: position }
      speed: { from: speed }
    design: { life: 20000 h, hoursPerDay: 12, stroke: 400 mm, speed: 300 mm/s, acceleration: 3 m/s2, cyclesPerMinute: 6 }

  - id: loader4-arm
    name: Arm
    machine: Loader 4
    spline:
      model: SP-25-RS
      nuts: 2
      nutSpacing: 150 mm
      loadFactor: 1.8
      mounting: fixed-free
      spanAtZero: 100 mm
      lubrication: { lubricant: G05, quantity: 2 g }
    load: { mass: 24 kg, orientation: horizontal, overhang: 125 mm, eccentricity: 30 mm }
    signals:
      position: { from: position }
      mass: { from: payload }

  - id: scara5-z
    name: Quill
    machine: SCARA 5
    screwSpline: { model: SP-20-FBR, mounting: fixed-free, spanAtZero: 100 mm, lubrication: { lubricant: G04, quantity: 1 g } }
    load: { mass: 6 kg, orientation: -90 deg, inertia: 200 kg cm2 }
    signals:
      position: { from: position }
      splineSpeed: { from: splineSpeed }
      lateralAcceleration: { from: lateralAcceleration }
      mass: { from: payload }

  - id: transfer6-x
    name: Shuttle
    machine: Transfer 6
    screw: { model: R25-10K4-DEB-x, preload: 4 %, mounting: fixed-supported, span: 800 mm }
    drive:
      inertia: 7 kg cm2
      frictionTorque: 0.5 N m
      baseline:
        temperature: 29 °C
        from: 0 mm
        to: 500 mm
        forward: [1, 1, 1, 1, 1, 1]
        backward: [1, 1, 1, 1, 1, 1]
        ripple: 0.01 N m
        freeSpeed: 100 mm/s
        topSpeed: 400 mm/s
        riseDelay: 10 s # short, so that the demo shows it soon
    load: { mass: 80 kg, orientation: horizontal, friction: 0.005, resistance: 15 N }
    signals:
      position: { from: position }
      torque: { from: torque }
      temperature: { from: temperature }
`;
