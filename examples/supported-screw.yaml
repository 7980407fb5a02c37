# A press on a high-load screw, with the fixed bearing that carries its thrust. Pressing is a positive force.
version: 1
axes:
  - id: press
    name: Joining press
    screw:
      model: R40-10Y2
      loadFactor: 1.5
      mounting: fixed-free
      span: 450 mm
      thrustBearingAt: -150 mm # so buckling is checked over 150 mm + position
    support: { model: WBK30DFD, strongerDirection: positive, radialLoad: 900 N }
    signals:
      position: { from: RamPos, unit: mm }
      force: { from: LoadCell, unit: kN }
