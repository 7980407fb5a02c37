# A SCARA's quill on a ball screw spline: four lives, from the shaft's position and rotation.
# The robot's Z is 0 at the top and falls, so it is turned round to count the way that the free length grows.
version: 1
axes:
  - id: scara-z
    name: Quill
    machine: SCARA 1
    screwSpline:
      model: SP-20-FBR-300-400 # no S: a hollow shaft
      mounting: fixed-free
      spanAtZero: 100 mm
    load:
      mass: 5 kg
      orientation: -90 deg # position counts downwards
      eccentricity: 20 mm
      inertia: 0.01 kg m2
    signals:
      position: { from: Z, unit: mm, scale: -1 }
      splineAngle: { from: J4, unit: deg }
      lateralAcceleration: { from: ToolAcceleration, unit: m/s2 }
