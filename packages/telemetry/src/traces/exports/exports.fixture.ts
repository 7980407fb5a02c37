import { readHead } from "../text-file.ts";
import { traceFile } from "../trace.fixture.ts";
import { EXPORT_FORMATS } from "./index.ts";

/** 20 December 2025, 05:20 UTC. */
export const START_US = 1_766_208_000e6;
export const SIGNALS = { position: { from: "Pos" }, torque: { from: "Trq" } };

/** Every file here holds these: ms, mm and N·m. */
const ROWS = [
  [0, 1.5, 3],
  [10, 2.5, -0.25],
  [20, 4, 7],
  [30, 6.25, 8],
] as const;
const each = (row: (ms: number, position: number, torque: number) => string, between = "\n") =>
  ROWS.map(([ms, position, torque]) => row(ms, position, torque)).join(between);

export const stamp = (ms: number) => new Date(START_US / 1000 + ms).toISOString();

export function edge(payload: unknown[], header = {}, footer = {}) {
  const Header = {
    SignalListHFData: ["CYCLE", "Trq", "Pos"].map((Address) => ({ Address })),
    CycleTimeMs: 10,
    Initial: { Time: stamp(-50), HFProbeCounter: 95 },
    ...header,
  };
  return JSON.stringify({ Header, Payload: payload, Footer: footer }, null, 1);
}

/** Written with bars for the separator. */
export function scope(body: string, delimiter = ";", lastMs = 30) {
  // 11,644,473,600 s lie between 1601 and 1970.
  const start = (1_766_208_000n + 11_644_473_600n) * 10_000_000n;
  const title = `Name|Press 4\nFile|C:\\scope.csv\nStarttime of export|${start}|Saturday, 20 December 2025|06:20:00.000`;
  const end = `Endtime of export|${start + BigInt(lastMs * 10_000)}|Saturday, 20 December 2025|06:20:00.030`;
  return `${title}\n${end}\n\n\n${body}\n`.replaceAll("|", delimiter);
}

export const SCOPE_BODY = `Name|Pos|Name|Trq\n\n${each((ms, x, t) => `${ms}|${x}|${ms}|${t}`)}`;
export const LONG_HEADER = `#group,false,false,false,false,true,true,true
#datatype,string,long,dateTime:RFC3339,double,string,string,string
#default,_result,,,,,,
,result,table,_time,_value,_field,_measurement,machine`;
const variable = (name: string, values: string) =>
  `<TraceVariable VarName="${name}">\n<Values>${values}</Values>\n<Timestamps>0,10,20,30</Timestamps>\n</TraceVariable>`;

export const FILES = {
  edge: edge([
    { HFData: ROWS.slice(0, 2).map(([ms, x, t]) => [100 + ms / 10, t, x]) },
    { HFBlockEvent: { GCode: "G0 X1 ;Maß" } },
    { HFData: ROWS.slice(2).map(([ms, x, t]) => [100 + ms / 10, t, x]) },
  ]),
  shdr: `${each((ms, x, t) => `${stamp(ms)}|Pos|${x}|mode|AUTOMATIC\n${stamp(ms)}|Trq|${t}`)}\n`,
  scope: scope(SCOPE_BODY),
  codesysCsv: `[key]; [value]\nName; Application.Trace\nTrigger.Flags; 0\nFlags; 16
0.Variable; Pos\n0.Data; \n${each((ms, x) => `; ${ms}; ${x}`)}
1.Variable; Trq\n1.Data; \n${each((ms, _, t) => `; ${ms}; ${t}`)}\n`,
  codesysText: `CODESYS V3.5 Trace: Vorschub\nC:\\Größe.project\nTimestamp(ms) Pos Trq \n${each((...row) => row.join(" "))}\n`,
  codesysXml: `<Trace>\n<TraceConfiguration><Single Name="MicroSeconds" Type="bool">False</Single></TraceConfiguration>
<TraceData><TraceRecord>\n${variable("Pos", "1.5,2.5,4,6.25")}\n${variable("Trq", "3,-0.25,7,8")}
</TraceRecord></TraceData></Trace>`,
  influxLong: `${LONG_HEADER}\n${each((ms, x) => `,,0,${stamp(ms)},${x},Pos,axis,m1`)}
${each((ms, _, t) => `,,1,${stamp(ms)},${t},Trq,axis,m1`)}\n`,
  influxWide: `#datatype,string,long,dateTime:RFC3339,string,string,double,double
#group,false,false,false,true,false,false,false\n#default,_result,,,,,,\n,result,table,_time,machine,note,Pos,Trq
${each((ms, x, t) => `,,0,${stamp(ms)},m1,"step ${ms},\n\n""b""",${x},${t}`)}\n`,
};

export async function list(content: string | Buffer) {
  const path = traceFile(content);
  const head = await readHead(path);
  return EXPORT_FORMATS.find((format) => format.recognises(head))!.list(path, {});
}
