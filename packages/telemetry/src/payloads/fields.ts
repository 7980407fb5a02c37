import { type AxisSpec, type SignalConversion, type SignalName, signalConversion, toSi } from "@raceway/config";
import { wantedSignals } from "../signals.ts";
import { describe, Refusal, toFlag, toNumber } from "./message.ts";

/** Where one of an axis's signals is found in messages. */
export interface Field extends SignalConversion {
  /** As it is listed. A current in % has the `signal` torque. */
  listed: SignalName;
  from: string;
  filter: string;
  where?: Record<string, string>;
}

export function fieldsOf(axis: AxisSpec): Field[] {
  return wantedSignals(axis).map(({ signal, from }) => {
    const { topic: filter = axis.topic ?? "", where } = axis.signals?.[signal] ?? {};
    const tags = where || axis.where ? { ...axis.where, ...where } : undefined;
    const { signal: converted, factor, offset, bits } = signalConversion(axis, signal);
    // Not spread: V8 would give each field a shape of its own, and look up its properties the slow way in every message.
    return { signal: converted, factor, offset, bits, listed: signal, from: from.normalize(), filter, where: tags };
  });
}

/** In SI, or NaN where the sender says that it is not known. Throws a `Refusal` for anything else. */
export function readValue(value: unknown, field: Field): number {
  const raw = toNumber(value) ?? (field.signal === "lubricated" ? toFlag(value) : undefined);
  if (raw !== undefined && Number.isFinite(raw)) {
    const si = toSi(field, raw);
    if (!Number.isNaN(si)) return si;
    throw new Refusal(
      `"${field.from}" holds ${raw}, which is no ${field.bits}-bit word. See signals.${field.listed}.bits.`,
    );
  }
  if (value === null || (typeof value === "string" && value.trim() === "")) return Number.NaN;
  throw new Refusal(`"${field.from}" holds ${describe(value)}, not a number. Send null for a value that is not known.`);
}
