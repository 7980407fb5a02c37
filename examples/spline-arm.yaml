# A loader arm on a ball spline with two spaced nuts. Only position and the gripper's mass are sent:
# the loads follow from the payload, whose overhang grows with the position.
version: 1
axes:
  - id: loader-arm
    name: Loader arm
    spline:
      model: SP-25-2RS-500-600-C-S # the order code gives two nuts and a solid shaft
      nutSpacing: 150 mm
      preload: light
      loadFactor: by-speed
      mounting: fixed-free
      spanAtZero: 125 mm
    load: { mass: 20 kg, orientation: horizontal, overhang: 125 mm, eccentricity: 30 mm }
    signals:
      position: { from: ArmPos, unit: mm }
      mass: { from: GripperMass, unit: kg } # the gripper with what it holds now
