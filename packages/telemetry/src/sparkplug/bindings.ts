import { type AxisSpec, InputError, type SignalConversion, type SignalName, signalConversion } from "@raceway/config";
import { quoted } from "../excerpt.ts";
import { isMotion, wantedSignals } from "../signals.ts";
import type { Birth, Declared } from "./birth.ts";
import { datatypeName, isNumeric } from "./datatypes.ts";

/** The metric that gives a signal, in the unit that its birth or the configuration says. */
export interface Binding extends SignalConversion {
  from: string;
}

export interface Bindings {
  readonly bound: readonly Binding[];
  readonly faults: readonly { signal?: SignalName; message: string }[];
}

const BROWSE = "`raceway browse` lists the metrics.";

export function bind(axis: AxisSpec, birth: Birth): Bindings {
  const bound: Binding[] = [];
  const faults: Bindings["faults"][number][] = [];
  for (const { signal, from } of wantedSignals(axis)) {
    const declared = birth.byName.get(from);
    if (!declared && !axis.signals) continue;
    const binding = declared ? bindingOf(axis, signal, declared) : absenceOf(from, birth);
    if (typeof binding === "string") faults.push({ signal, message: binding });
    else bound.push(binding);
  }
  if (faults.length === 0 && !bound.some(({ signal }) => isMotion(signal))) {
    faults.push({ message: `The birth has no metric named position or speed. Name yours under signals: ${BROWSE}` });
  }
  return { bound, faults };
}

function bindingOf(axis: AxisSpec, wanted: SignalName, { name, datatype, unit }: Declared): Binding | string {
  if (!isNumeric(datatype)) return `${quoted(name, 100)} is ${datatypeName(datatype)}, not a number.`;
  try {
    const { signal, factor, offset, bits } = signalConversion(axis, wanted, unit);
    return { signal, factor, offset, bits, from: name };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return `${quoted(name, 100)} has the engUnit ${quoted(unit ?? "")}. ${error.message.slice(0, 300)}`;
  }
}

function absenceOf(from: string, { byName }: Birth): string {
  const lastPart = (name: string): string => name.slice(name.lastIndexOf("/") + 1).toLowerCase();
  const alike = [...byName.keys()].find((name) => lastPart(name) === lastPart(from));
  return `The birth has no metric ${quoted(from, 100)}. ${alike ? `Did you mean ${quoted(alike, 100)}?` : BROWSE}`;
}
