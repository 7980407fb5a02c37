// The parts of the surface that have no schema.
import { type Surface, surfaceOf } from "./surface.ts";

type Row = [string, string[]];

function choicesIn(description: string) {
  return /\(choices: (.*?)(, default:|\))/.exec(description)?.[1]?.split(", ") ?? ["string"];
}

export function commandSurface(command: string, help: string): Surface {
  const unwrapped = help.replace(/\n {4,}/g, " ");
  const section = (title: string) => new RegExp(`^${title}:\\n((?: .*\\n)*)`, "m").exec(unwrapped)?.[1] ?? "";
  const usage = /^Usage: .*/.exec(help)?.[0] ?? "";
  const operands = usage.match(/<.*?>|\[(?!options|command).*?\]/g) ?? [];
  const rows: Row[] = [[command, [`needs always minOperands ${operands.filter((one) => one[0] === "<").length}`]]];
  for (const [at, operand] of operands.entries()) {
    const description = section("Arguments").match(`  ${operand.replace(/[^\w-]/g, "")} .*`)?.[0] ?? "";
    rows.push([
      `${command} operand ${at + 1}`,
      [...choicesIn(description), ...(operand.includes("...") ? ["takes many"] : [])],
    ]);
  }
  for (const [line, flags = "", value] of section("Options").matchAll(/^ {2}((?:-\w, )?-[\w-]+)(?: ([<[]\S+))?.*/gm)) {
    const facts = value ? choicesIn(line) : [];
    if (!value?.startsWith("<")) facts.push("stands alone");
    if (value?.includes("...")) facts.push("takes many");
    for (const flag of flags.split(", ")) rows.push([`${command} ${flag}`, facts]);
  }
  return surfaceOf(rows);
}

/** `source` is the library's entry, which alone names its types. */
export function librarySurface(exports: object, source: string): Surface {
  const values = Object.entries(exports).map(([name, value]): Row => {
    const demands = typeof value === "function" ? [`needs function minArguments ${value.length}`] : [];
    return [`library ${name}`, [typeof value, ...demands]];
  });
  const lists = [...source.matchAll(/export (?:type )?\{(.*?)\}/gs)].flatMap(([, list = ""]) => list.split(","));
  const types = lists.flatMap((one) => /(\w+)\s*$/.exec(one)?.[1] ?? []).filter((name) => !(name in exports));
  return surfaceOf([...values, ...types.map((name): Row => [`library type ${name}`, []])]);
}

/** The events and their payloads' members, from the interfaces that both ends are compiled against. */
export function eventSurface(source: string): Surface {
  const interfaces = [...source.matchAll(/^export interface (\w+).*?\{$(.*?)^\}/gms)];
  const rows = interfaces.flatMap(([, name, body = ""]): Row[] => {
    const members = [...body.matchAll(/^ {2}(\w+)(\??):(.*)/gm)];
    const required = members.filter(([, , optional]) => !optional).map(([, key]) => key);
    const verb = name === "Watch" ? "needs always" : "has";
    return [
      [`socket.io ${name}`, name === "ClientEvents" ? [] : required.map((key) => `${verb} ${key}`)],
      ...members.map(([, key, , type = ""]): Row => {
        const offers = type.includes("=>")
          ? []
          : (type.match(/(?<=^ |\| )("[^"]*"|string|number|boolean|null)/g) ?? []);
        return [`socket.io ${name}.${key}`, offers];
      }),
    ];
  });
  return surfaceOf(rows);
}

export function metricSurface(exposition: string): Surface {
  const rows = [...exposition.matchAll(/^# TYPE (\w+) (\w+)/gm)].map(([, name, type = ""]): Row => {
    const labels = new RegExp(`^${name}\\{(.*)\\}`, "m").exec(exposition)?.[1]?.match(/\w+(?==")/g) ?? [];
    return [`metric ${name}`, [type, ...labels.map((label) => `has ${label}`)]];
  });
  return surfaceOf(rows);
}
