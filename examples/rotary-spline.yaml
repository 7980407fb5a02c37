# A capping head on a rotary spline. The nut turns in its own bearing, and the capping torque is measured.
version: 1
axes:
  - id: capper
    name: Capping head
    spline:
      model: STRA-20
      shaft: solid
      mounting: fixed-free
      span: 180 mm
    splineBearing:
      lubrication: { calendarTime: 1 year }
    load: { mass: 1.5 kg, orientation: vertical, eccentricity: 0 mm }
    signals:
      position: { from: HeadHeight, unit: mm }
      splineSpeed: { from: HeadSpeed, unit: rpm }
      splineTorque: { from: CapTorque, unit: N m }
