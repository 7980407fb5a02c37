# A long gantry whose nut turns on a standing shaft. The catalog rates the nut's own bearing; the belt pulls on it.
version: 1
axes:
  - id: gantry
    name: Gantry
    screw: { model: 4R32-32K4-DFSCR2EW, mounting: fixed-supported, span: 1800 mm }
    screwBearing: { radialLoad: 400 N }
    drive: { ratio: 2, inertia: 18 kg cm2, frictionTorque: 0.4 N m }
    signals:
      screwNutSpeed: { from: NutSpeed, unit: rpm }
      torque: { from: MotorTorque, unit: N m }
