# Another maker's screw, with ratings from its data sheet. Only position is measured, so the force comes from the mass.
version: 1
axes:
  - id: transfer
    name: Transfer table
    screw:
      dynamicRating: 5.4 kN
      staticRating: 13.6 kN
      lead: 40 mm
      nominalDiameter: 20 mm
      rootDiameter: 17.5 mm
      loadFactor: 1.5
      mounting: fixed-supported
      span: 1100 mm
      lubrication: { interval: 100 km, calendarTime: 6 months }
    load: { mass: 80 kg, orientation: horizontal, friction: 0.003, resistance: 15 N }
