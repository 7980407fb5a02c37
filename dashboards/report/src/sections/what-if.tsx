import type { DutyReport, FieldDuty, WhatIf } from "@raceway/api";
import type { ReactNode } from "react";
import { force, quantity } from "../figures.ts";
import { lifeHours, lifeYears, times } from "../wording.ts";
import { Notes, Section, Table } from "./section.tsx";

type Options = NonNullable<DutyReport["whatIf"]>;

/** A nut with its own bearing, and a whole screw spline, is rated and replaced as one. */
function whoseLife(parts: DutyReport["parts"]): string {
  if (parts.length < 2) return "";
  const isUnit = parts.some(({ component }) => component === "screwBearing" || component === "splineBearing");
  return isUnit ? "Each life is that of the unit’s weakest part. " : "Lives are of that part alone. ";
}

const CHECK_WORDS = { pass: "passes", fail: "fails", skipped: "not checked" };

function checksText({ checks, verdict }: WhatIf): string {
  const named = (wanted: string): string =>
    checks
      .filter((check) => check.verdict === wanted)
      .map(({ label }) => label.toLowerCase())
      .join(", ");
  if (verdict === "pass") return "passes";
  return verdict === "fail" ? `fails: ${named("fail")}` : "none fails*";
}

function partText({ nominalDiameterMm, dynamicRatingN, preloadN, size }: WhatIf): string {
  const diameter = nominalDiameterMm === null ? [] : [`Ø ${quantity(nominalDiameterMm, "mm")}`];
  const relation = size === "smaller" || size === "larger" ? [size] : [];
  const preload = preloadN > 0 ? `preload ${force(preloadN)}` : "no preload";
  return [...diameter, ...relation, `C\u00a0${force(dynamicRatingN)}`, preload].join(" · ");
}

function OptionTable({ head, options, marked }: { head: string; options: WhatIf[]; marked?: WhatIf }): ReactNode {
  const skipped = options
    .filter(({ verdict }) => verdict === "incomplete")
    .flatMap(({ checks }) => checks.filter(({ verdict }) => verdict === "skipped"));
  const unchecked = [...new Set(skipped.map(({ label }) => label.toLowerCase()))];
  return (
    <>
      <Table heads={[head, "Life", "Against fitted", "Checks"]}>
        {options.map((option) => (
          <tr key={option.label + option.configuration} data-marked={option === marked || undefined}>
            <th scope="row">
              {option.label} <span className="note">{partText(option)}</span>
            </th>
            <td>{lifeHours(option.lifeHours)}</td>
            <td>{times(option.timesFitted)}</td>
            <td>{checksText(option)}</td>
          </tr>
        ))}
      </Table>
      {unchecked.length > 0 && <p className="note">* Not checked, for want of data: {unchecked.join(", ")}.</p>}
    </>
  );
}

/** One re-rating, with each of its checks. */
export function Rerating({ option }: { option: WhatIf }): ReactNode {
  return (
    <>
      <p>
        <strong>
          {option.label}: {lifeHours(option.lifeHours)}
        </strong>
        {option.lifeYears !== null && `, ${lifeYears(option.lifeYears)}`}
        {option.timesFitted !== null && `, ${times(option.timesFitted)} the life as fitted`}.{" "}
        <span className="note">{partText(option)}</span>
      </p>
      <Table heads={["Check", "Result"]}>
        {option.checks.map(({ id, label, verdict, sentence }) => (
          <tr key={id + label} data-marked={verdict === "fail" || undefined}>
            <th scope="row">{sentence.startsWith(label) ? sentence : `${label}: ${sentence}`}</th>
            <td className="result">{CHECK_WORDS[verdict]}</td>
          </tr>
        ))}
      </Table>
      <Notes sentences={option.notes} />
    </>
  );
}

export function Variations({ report: { whatIf, parts } }: { report: DutyReport }): ReactNode {
  if (whatIf === null) {
    return (
      <Section title="What if">
        <p className="note">There is nothing to rate again until the nut has run under a known load.</p>
      </Section>
    );
  }
  const { fitted, chosen, variations, targetLifeHours } = whatIf;
  const changed = parts.find(({ component }) => component === fitted.component);
  return (
    <Section title="What if">
      <p>
        The recorded duty, rated again with one thing changed on the {changed?.label.toLowerCase()}. {whoseLife(parts)}
        {targetLifeHours === null ? "No design life is given." : `The life to reach is ${lifeHours(targetLifeHours)}.`}
      </p>
      <OptionTable head="Change" options={[fitted, ...variations]} marked={fitted} />
      {chosen && <Rerating option={chosen} />}
    </Section>
  );
}

export function Candidates({ whatIf: { candidates, sentence } }: { whatIf: Options }): ReactNode {
  return (
    <Section title="Catalog parts for this duty">
      <p>{sentence.replaceAll("`", "")}</p>
      {candidates.length > 0 && <OptionTable head="Part" options={candidates} />}
    </Section>
  );
}

export function DesignBlock({ duty, children }: { duty: FieldDuty; children?: ReactNode }): ReactNode {
  return (
    <Section title="The field duty, for the next design">
      <p>
        Paste this into an axis, and <code>raceway size</code> chooses a part for the duty that was recorded.
      </p>
      <pre>{duty.designYaml}</pre>
      <Notes sentences={duty.notes.filter((note) => !duty.designYaml.includes(note))} />
      {children}
    </Section>
  );
}
