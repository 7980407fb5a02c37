import { type AxisSpec, type OpcuaSourceSpec, SIGNAL_NAMES, type SignalName, standardUnit } from "@raceway/config";
import { duration } from "../text/quantities.ts";
import { joined, type Line } from "./lines.ts";

export function opcuaDetails(source: OpcuaSourceSpec): (string | false | undefined)[] {
  const { url, security, securityPolicy, username, userCertificate, allowClearPassword } = source;
  return [
    url,
    security ? `security ${security}` : "the most secure endpoint offered",
    securityPolicy,
    userCertificate ? `as the user of ${userCertificate.cert}` : username ? "with a user name" : "anonymous",
    username && (allowClearPassword ? "its password in clear if need be" : "its password never in clear"),
    `asking for samples every ${duration(source.samplingInterval)}`,
    `published every ${duration(source.publishingInterval)}`,
    source.acceptUncertain && "counting Uncertain values",
  ];
}

export function opcuaDataLines({ source: name, signals = {}, sampling }: AxisSpec, source: OpcuaSourceSpec): Line[] {
  const unitOf = (signal: SignalName): string =>
    standardUnit(signal) && `in ${signals[signal]?.unit ?? `its EngineeringUnits, else ${standardUnit(signal)}`}`;
  const nodes = SIGNAL_NAMES.map((signal) => {
    const { from, scale, offset, signed } = signals[signal] ?? {};
    const scaling = [scale !== 1 && `× ${scale}`, offset !== 0 && `offset ${offset}`, !signed && "unsigned"];
    return from && joined([`${signal} from ${from}`, ...scaling, unitOf(signal)]);
  });
  const stamp = signals.time
    ? `starting at the time in ${signals.time.from}`
    : `stamped with their ${source.blockStamp} sample's time`;
  return [
    `subscribed on source ${name}`,
    ...nodes,
    sampling.period && `arrays are blocks of samples ${duration(sampling.period)} apart, ${stamp}`,
    Object.values(signals).some(({ from }) => /^ns=[1-9]/.test(from)) &&
      "an index after ns= can change when the server restarts; nsu= cannot",
  ];
}
