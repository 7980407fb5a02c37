import type { AxisForm, WrittenKeys } from "@raceway/api";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { useMay } from "../accounts/session.tsx";
import { get, send, useResource } from "../monitor/requests.ts";
import { axisLink, FLEET_LINK } from "../shell/route.ts";
import { Card } from "../widgets/card.tsx";
import { EmptyPage, Failure, LoadState } from "../widgets/notices.tsx";
import { type AxisKind, asKind, idFrom, kindOf, PARTS, textAt, withValues } from "./draft.ts";
import { DRIVE, KIND_TITLES, loadOf } from "./field-specs.ts";
import { type Draft, DraftContext, Field, Fields } from "./fields.tsx";
import { LimitsCard } from "./limits-card.tsx";
import { PartCard } from "./part-card.tsx";
import { removalText } from "./removal.ts";
import { type Answer, SaveCard, TrialCard } from "./save-card.tsx";
import { SignalsCard } from "./signals-card.tsx";
import { usePreview } from "./use-preview.ts";
import "./configuration.css";

const NEW_AXES = "configuration/axes";
const pathOf = (id: string | undefined): string =>
  id === undefined ? NEW_AXES : `${NEW_AXES}/${encodeURIComponent(id)}`;

function Form({ id, form, onReload }: { id: string | undefined; form: AxisForm; onReload(): void }): ReactNode {
  const [typed, setTyped] = useState<WrittenKeys>(form.axis ?? {});
  const [kind, setKind] = useState(kindOf(typed));
  const [file, setFile] = useState(form);
  const [attempts, setAttempts] = useState(0);
  const [answered, setAnswered] = useState<{ to: string; answer: Answer }>();
  const [error, setError] = useState<string | null>(null);
  const [isRemoving, setRemoving] = useState(false);
  const [isBusy, setBusy] = useState(false);
  const isDirty = useRef(false);

  const axis = asKind(typed, kind, form.axis);
  const { faults, resolved, consequences, error: unchecked } = usePreview(id, axis, attempts);
  const question = JSON.stringify(consequences.filter(({ asks }) => asks));
  const answer = answered?.to === question ? answered.answer : undefined;
  const isOverwritten = JSON.stringify(file.axis) !== JSON.stringify(form.axis);

  const set: Draft["set"] = (values) => {
    isDirty.current = !form.inCluster;
    setError(null);
    setTyped((before) => {
      const next = withValues(before, values);
      const followsName = id === undefined && !("id" in values) && textAt(before, "id") === idFrom(before);
      return followsName ? withValues(next, { id: idFrom(next) }) : next;
    });
  };

  useEffect(() => {
    const warn = (event: Event): void => void (isDirty.current && event.preventDefault());
    window.addEventListener("beforeunload", warn);
    return () => window.removeEventListener("beforeunload", warn);
  }, []);

  async function submit(request: () => Promise<string>): Promise<void> {
    if (isBusy) return;
    setBusy(true);
    setError(null);
    try {
      window.location.hash = await request();
      isDirty.current = false;
    } catch (failure) {
      // Where only other parts of the file have changed, what was typed can still be saved.
      const latest = await get<AxisForm>(pathOf(id)).catch(() => file);
      const isMoved = latest.revision !== file.revision && JSON.stringify(latest.axis) === JSON.stringify(form.axis);
      setError(`${(failure as Error).message}${isMoved ? " This axis is not affected, so try again." : ""}`);
      setFile(latest);
      setAttempts(attempts + 1);
    }
    setBusy(false);
  }

  const revision = isOverwritten ? form.revision : file.revision;
  const save = async (): Promise<string> => {
    const body = { revision, axis, confirmed: answer === "same" || answer === "recorded" };
    return axisLink((await send<{ id: string }>(id === undefined ? "POST" : "PUT", pathOf(id), body)).id);
  };
  const remove = (): Promise<string> => send("DELETE", `${pathOf(id)}?revision=${revision}`).then(() => FLEET_LINK);

  return (
    <DraftContext value={{ axis, set, faults, hasTriedToSave: attempts > 0 }}>
      {file.readOnly && <p className="hint">{file.readOnly} You can try values here, but not save them.</p>}
      <div className="axis-form">
        <div className="axis-form-cards">
          <Card title="Axis">
            <div className="key-fields">
              <Field path="name" label="Name" example="X axis" />
              <Field path="machine" label="Machine" example="Mill 1" suggestions={form.machines} />
              <Field path="id" label="Id" example="mill1-x" hint="Its lasting name in links and topics" />
            </div>
            <fieldset className="choices in-a-row">
              <legend>Kind of axis</legend>
              {(Object.keys(KIND_TITLES) as AxisKind[]).map((option) => (
                <label key={option}>
                  <input type="radio" name="kind" checked={kind === option} onChange={() => setKind(option)} />
                  {KIND_TITLES[option]}
                </label>
              ))}
            </fieldset>
          </Card>
          {PARTS[kind].map((part) => (
            <PartCard key={part} part={part} />
          ))}
          {PARTS[kind].includes("screw") && <PartCard part="support" />}
          <Card title="Load">
            <Fields specs={loadOf(kind)} />
          </Card>
          {kind !== "spline" && (
            <Card title="Drive" aside={<span className="quiet">For a load from torque or current</span>}>
              <Fields specs={DRIVE} />
            </Card>
          )}
          <SignalsCard sources={file.sources} inCluster={form.inCluster} />
        </div>
        <div className="axis-form-side">
          <LimitsCard resolved={resolved} isOld={faults.length > 0 || unchecked !== undefined} />
          {form.inCluster ? (
            <TrialCard id={id} consequences={consequences} error={unchecked} />
          ) : (
            <SaveCard
              title={isRemoving ? "Remove this axis?" : "Save"}
              id={id}
              consequences={consequences}
              answer={answer}
              onAnswer={(answer) => setAnswered({ to: question, answer })}
            >
              <Failure
                message={
                  error && faults.length > 0 ? "Nothing was saved. Mend the above first." : (error ?? unchecked ?? null)
                }
              />
              {isOverwritten && (
                <button type="button" onClick={onReload}>
                  Discard this, and load the file’s axis
                </button>
              )}
              {isRemoving && <p>{removalText(form)}</p>}
              <div className="card-actions">
                <button
                  type="button"
                  className="primary"
                  aria-disabled={isBusy}
                  onClick={() => submit(isRemoving ? remove : save)}
                >
                  {isRemoving ? "Remove the axis" : "Save"}
                </button>
                {!isRemoving && (
                  <a className="button" href={id === undefined ? FLEET_LINK : axisLink(id)}>
                    Cancel
                  </a>
                )}
                {id !== undefined && (
                  <button type="button" className="remove-axis" onClick={() => setRemoving(!isRemoving)}>
                    {isRemoving ? "Keep it" : "Remove…"}
                  </button>
                )}
              </div>
            </SaveCard>
          )}
        </div>
      </div>
    </DraftContext>
  );
}

function LoadedForm({ id }: { id: string | undefined }): ReactNode {
  const [loads, setLoads] = useState(0);
  const resource = useResource<AxisForm>(pathOf(id), loads);
  const written = resource.data?.axis ?? {};
  const title = [textAt(written, "machine"), textAt(written, "name") || id].filter(Boolean).join(" · ");
  const [adding, editing] = resource.data?.inCluster ? ["Try", "Try changes to"] : ["Add", "Edit"];
  return (
    <>
      <h1>{id === undefined ? `${adding} an axis` : `${editing} ${title}`}</h1>
      {resource.data ? (
        <Form key={resource.data.revision} id={id} form={resource.data} onReload={() => setLoads(loads + 1)} />
      ) : (
        <LoadState resource={resource} />
      )}
    </>
  );
}

export function AxisFormPage({ id }: { id: string | undefined; now: number }): ReactNode {
  if (useMay("admin")) return <LoadedForm id={id} />;
  return <EmptyPage title="Only an admin may change axes">Ask one, or sign in with an admin’s account.</EmptyPage>;
}
