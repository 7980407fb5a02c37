# Three axes with the duty that they are designed for. Try: raceway size examples/sizing.yaml --axis mill-x
version: 1

axes:
  # A duty of phases, with every input that a screw's checks can use.
  - id: mill-x
    name: X axis
    screw: { model: R32-10K5-DEB-x, preload: 3 %, mounting: fixed-supported, span: 1200 mm }
    support: { model: BK25, preload: 500 N }
    drive: { inertia: 40 kg cm2, frictionTorque: 0.6 N m, ratedTorque: 8 N m }
    load: { mass: 300 kg, friction: 0.003, resistance: 15 N }
    design:
      life: 20000 h
      duty:
        - { force: 3 kN, speed: 50 mm/s, share: 15 % }
        - { force: -3 kN, speed: 50 mm/s, share: 15 % }
        - { force: 1 kN, speed: 100 mm/s, share: 30 % }
        - { speed: 400 mm/s, share: 10 % } # rapid moves: the force comes from load
        - { share: 30 % } # standstill
      stroke: 1000 mm
      shaftLength: 1400 mm
      leadTolerance: 0.1 mm
      temperatureRise: 3 K
      growthTolerance: 0.05 mm
      stiffness: { total: 50 N/µm, nut: 500 N/µm, bearing: 300 N/µm }
      motor: { peakTorque: 24 N m, peakPower: 3 kW, maxSpeed: 3000 rpm, inertia: 29 kg cm2 }
      runUpTime: 0.15 s

  # A cycle: out, back and a rest, with loads from the payload. This shaft twists too much, and the next size passes.
  - id: loader-arm
    spline: { model: SP-25-RS, nuts: 2, nutSpacing: 150 mm, loadFactor: 1.5, mounting: fixed-free, spanAtZero: 125 mm }
    load: { mass: 20 kg, orientation: horizontal, overhang: 125 mm, eccentricity: 50 mm }
    design:
      life: 20000 h
      stroke: 200 mm
      speed: 500 mm/s
      rampTime: 0.1 s
      cyclesPerMinute: 20
      shaftLength: 600 mm
      deflection: { limit: 1 mm, slopeLimit: 0.3 deg }

  # A quill that turns its payload after each stroke. It leaves some inputs out, so some checks are skipped.
  - id: scara-z
    screwSpline: { model: SP-20-FBR, mounting: fixed-free, spanAtZero: 100 mm }
    load: { mass: 5 kg, orientation: vertical, eccentricity: 20 mm }
    design:
      life: 20000 h
      stroke: 150 mm
      speed: 600 mm/s
      acceleration: 10 m/s2
      cyclesPerMinute: 30
      lateralAcceleration: 5 m/s2
      turn: { angle: 180 deg, speed: 150 rpm, rampTime: 0.1 s }
