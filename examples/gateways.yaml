# Three axes behind gateways that are already in the plant. `raceway browse mqtt://HOST` prints blocks like these.
version: 1

sources:
  plant: { type: mqtt, url: "mqtt://broker.example.com:1883" }

axes:
  # Kepware's IoT Gateway, with the raw objects of a CiA 402 drive.
  - id: press-feed
    source: plant
    topic: iotgateway
    screw: { model: R32-10K5-DEB-x, mounting: fixed-supported, span: 1200 mm }
    drive: { inertia: 40 kg cm2, frictionTorque: 0.6 N m, ratedTorque: 12 N m }
    signals:
      position: { from: Press.Feed.Position, preset: cia402, countsPerRev: 1048576 }
      torque: { from: Press.Feed.Torque, preset: cia402 }
      lubricated: { from: Press.Lube.Strokes }

  # Siemens Industrial Edge, with the words of a PROFIdrive telegram. The references are the drive's p2000 and p2003.
  - id: saw-y
    source: plant
    topic: ie/d/j/simatic/v1/s7c1/dp/r/Saw/default
    screw: { model: R32-10K5-DEB-x, mounting: fixed-supported, span: 900 mm }
    drive: { inertia: 30 kg cm2, frictionTorque: 0.5 N m }
    signals:
      speed: { from: Y_NIST_B, preset: profidrive, reference: 3000 rpm, bits: 32 }
      torque: { from: Y_M_IST, preset: profidrive, reference: 24 N m }

  # One topic a signal: lift/z/position and lift/z/load.
  - id: lift-z
    source: plant
    topic: lift/z/+
    screw: { model: R32-10K5-DEB-x, mounting: fixed-supported, span: 700 mm }
    load: { orientation: vertical }
    signals:
      position: { unit: mm }
      force: { from: load, unit: kN, clipsAt: 10 kN }
