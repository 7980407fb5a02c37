import type { AxisPreview } from "@raceway/api";
import { type ReactNode, useContext } from "react";
import { axisLink, FLEET_LINK } from "../shell/route.ts";
import { Card } from "../widgets/card.tsx";
import { Failure } from "../widgets/notices.tsx";
import { DraftContext, fieldId } from "./fields.tsx";

export type Answer = "same" | "recorded" | "replaced";

const ANSWERS: Record<Answer, string> = {
  same: "No, it is the same part, and this corrects its data",
  recorded: "Yes, and the replacement is in the service log",
  replaced: "Yes, and that is not recorded yet",
};

interface Props {
  title: string;
  id: string | undefined;
  consequences: AxisPreview["consequences"];
  answer: Answer | undefined;
  onAnswer(answer: Answer): void;
  children: ReactNode;
}

function goTo(path: string): void {
  const field =
    document.getElementById(fieldId(path)) ??
    document.querySelector<HTMLElement>(`[id^="${CSS.escape(fieldId(path))}."]`);
  field?.closest("details")?.setAttribute("open", "");
  field?.focus();
}

function Findings({
  id,
  consequences,
  showsAll,
}: Pick<Props, "id" | "consequences"> & { showsAll?: boolean }): ReactNode {
  const { faults, hasTriedToSave } = useContext(DraftContext);
  return (
    <>
      {faults.length > 0 && (showsAll || hasTriedToSave || id !== undefined) && (
        <ul className="open-faults" aria-label="What to mend">
          {faults.map(({ key, message }) => (
            <li key={key + message}>
              {key && (
                <button type="button" onClick={() => goTo(key)}>
                  {key}
                </button>
              )}{" "}
              {message}
            </li>
          ))}
        </ul>
      )}
      {consequences.map(({ message }) => (
        <p key={message}>{message}</p>
      ))}
    </>
  );
}

/** Where nothing can be saved: what the same change would do if it were made in the file. */
export function TrialCard({
  id,
  consequences,
  error,
}: Pick<Props, "id" | "consequences"> & { error?: string }): ReactNode {
  return (
    <Card title="If this were in the file">
      <Findings id={id} consequences={consequences} showsAll />
      {consequences.some(({ asks }) => asks) && (
        <p className="hint">If the part was replaced, record that before you change the file.</p>
      )}
      <Failure message={error ?? null} />
      <p className="quiet">Nothing is saved from this page.</p>
      <div className="card-actions">
        <a className="button" href={id === undefined ? FLEET_LINK : axisLink(id)}>
          Back
        </a>
      </div>
    </Card>
  );
}

/** All that stands in the way of saving, and what saving will do. */
export function SaveCard({ title, id, consequences, answer, onAnswer, children }: Props): ReactNode {
  return (
    <Card title={title}>
      <Findings id={id} consequences={consequences} />
      {consequences.some(({ asks }) => asks) && (
        <fieldset className="choices">
          <legend>Was the part physically replaced?</legend>
          {(Object.keys(ANSWERS) as Answer[]).map((option) => (
            <label key={option}>
              <input type="radio" name="replaced" checked={answer === option} onChange={() => onAnswer(option)} />
              {ANSWERS[option]}
            </label>
          ))}
          {answer === "replaced" && (
            <p className="hint">
              {id === undefined ? (
                "Choose another id, so that the new part starts with no history."
              ) : (
                <>
                  Record it first, or the old part’s wear will count against the new one.{" "}
                  <a href={axisLink(id)} target="_blank" rel="noreferrer">
                    Open the axis in a new tab
                  </a>
                </>
              )}
            </p>
          )}
        </fieldset>
      )}
      {children}
    </Card>
  );
}
