import { writeFileSync } from "node:fs";
import { InputError } from "@raceway/config";
import type { Command } from "commander";

const STARTING_FILE = `# Raceway's configuration. Every quantity carries its unit. \`raceway check\` explains this file.
# The values below are an example: replace them with your machine's.
version: 1

# Without sources, machines publish to the broker that is built into \`raceway serve\`.
# sources:
#   plant:
#     type: mqtt                            # or sparkplug, opcua
#     url: mqtt://broker.example.com:1883   # or mqtts, ws, wss
#     username: raceway
#     password: \${MQTT_PASSWORD}            # read from the environment
# \`raceway browse mqtt://HOST\` and \`raceway browse opc.tcp://HOST:4840\` print a source and signals to paste.

# When the planner may place jobs. Without this: weekdays from 08:00 to 16:00, in this computer's time zone.
# maintenance:
#   timeZone: Europe/Berlin
#   windows:
#     - days: [mon, thu]
#       from: "22:00"
#       to: "02:00"                         # on the next day
#       machines: [Mill 1]                  # left out, all
#   daysOff: [2026-12-24 to 2027-01-03]
#   leadTime: 8 weeks                       # from ordering a part to having it

axes:
  - id: mill1-x                    # history is kept under this id
    name: X axis
    machine: Mill 1
    # source: plant
    # topic: raceway/mill1-x/telemetry   # or a gateway's topic; + and # work

    screw:
      model: R32-10K5-DEB-x        # find yours with \`raceway catalog 32x10\`
      # For another maker's screw, remove model and copy these from its data sheet:
      # dynamicRating: 30.9 kN
      # staticRating: 72.8 kN
      # lead: 10 mm
      # nominalDiameter: 32 mm
      # rootDiameter: 28.7 mm
      # nutLength: 83 mm
      # preload: 3 %               # of the dynamic rating, or a force; at light load it decides the life
      loadFactor: 1.2              # 1.1 to 1.2 without impact, 1.3 to 1.8 normal, 2 to 3 with impact
      mounting: fixed-supported    # or fixed-fixed, supported-supported, fixed-free
      span: 1200 mm                # the longest unsupported length of shaft
      lubrication:
        type: grease               # or semi-fluid, oil
        # lubricant: G05           # what is in it; the planner lists it for each job
        # pistonVolume: 0.03 cm3   # one pulse, if a central system serves it
      # orderName: 32x10 nut and shaft, drawing 4711   # what to order, if not the model

    # The screw's fixed bearing, which may wear out first. Find yours with \`raceway catalog support\`.
    # support: { model: WBK25DF }

    # For a force from motor torque or current. Life goes with force cubed, so these matter.
    drive:
      ratio: 1                     # motor turns for one screw turn
      inertia: 40 kg cm2           # rotor, coupling and screw shaft; not the table
      frictionTorque: 0.6 N m      # the drag of preload, bearings and seals
      # torqueConstant: 1.4 Nm/A   # if the drive sends current
      # ratedTorque: 12 N m        # if it sends a percentage

    load:
      orientation: horizontal      # or vertical, or an angle
      # mass: 300 kg               # all that moves: to calibrate, and for a force from motion when no load is sent

    # Only if the names or units differ from position (mm), speed (mm/s), torque (N m), current (A),
    # force (N) and temperature (°C). With this block, only the signals listed are read.
    # signals:
    #   position: { from: X1_ActualPosition, unit: mm }
    #   torque: { from: X1_Torque, unit: N m }
    #   lubricated: { from: PumpRunning }   # a flag or a count: each rise records a lubrication
    # A drive's raw numbers take a preset in place of the unit, such as "preset: cia402, countsPerRev: 1048576"
    # for a position, or "preset: profidrive, reference: 24 N m" for a torque.

  # A ball spline, loaded by its payload. Find yours with \`raceway catalog spline\`.
  # - id: loader-arm
  #   spline: { model: SP-25-RS, shaft: solid, nuts: 2, nutSpacing: 150 mm }
  #   load: { mass: 20 kg, overhang: 125 mm, eccentricity: 50 mm }

  # A ball screw spline, as in a SCARA's quill. It sends screwNutSpeed and splineSpeed (rpm).
  # - id: scara-z
  #   screwSpline: { model: SP-20-FBR, mounting: fixed-free, span: 300 mm }
  #   load: { mass: 5 kg, orientation: vertical }
`;

const WRITE_PROBLEMS: Record<string, string> = {
  EEXIST: "already exists, and was left as it is. Give another name.",
  ENOENT: "its folder does not exist. Create that first.",
  ENOTDIR: "part of this path is not a folder. Give another path.",
  EISDIR: "this is a folder. Give a file's name.",
  EACCES: "this user may not write here. Give another path.",
  EROFS: "this file system is read-only. Give another path.",
};

function writeStartingFile(file: string): void {
  try {
    writeFileSync(file, STARTING_FILE, { flag: "wx" });
  } catch (error) {
    const problem = WRITE_PROBLEMS[(error as NodeJS.ErrnoException).code ?? ""];
    throw problem ? new InputError(`${file}: ${problem}`) : error;
  }
}

export function addInit(program: Command): void {
  program
    .command("init")
    .description("write a commented starting configuration")
    .argument("[file]", "the file to create", "plant.yaml")
    .action((file: string) => {
      writeStartingFile(file);
      const path = /\s/.test(file) ? `"${file}"` : file;
      process.stdout.write(
        `Wrote ${file}. Put in your machine's values, then:\n  raceway check ${path}\n  raceway serve ${path}\n`,
      );
    });
}
