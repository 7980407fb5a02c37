import { type ReactNode, type SubmitEvent, useEffect, useId, useRef, useState } from "react";
import { Cautions, Failure } from "./notices.tsx";

interface Props {
  title: string;
  subject: string;
  /** The text of the button. Left out while there is nothing to send. */
  verb: string | undefined;
  /**
   * Gets the named fields, trimmed. Resolves to what the person must still read, or to false to stay in the form.
   * A rejection is shown.
   */
  onSubmit: (fields: Record<string, string>) => Promise<string[] | false>;
  onClose: (saved: boolean) => void;
  children: ReactNode;
}

/** On a phone it is a sheet at the bottom, with its buttons under the thumb. */
export function FormDialog({ title, subject, verb, onSubmit, onClose, children }: Props): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const underWay = useRef(false);
  const titleId = useId();
  const [busy, setBusy] = useState(false);
  const [error, setError] = useState<string | null>(null);
  const [afterwords, setAfterwords] = useState<string[]>();

  useEffect(() => {
    if (dialog.current?.open) return;
    dialog.current?.showModal();
    // Not a field: its keyboard would cover a form that mostly needs no typing.
    dialog.current?.querySelector("h2")?.focus();
  }, []);

  async function submit(event: SubmitEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    if (afterwords) return dialog.current?.close("saved");
    if (underWay.current || !verb) return;
    underWay.current = true;
    setBusy(true);
    setError(null);
    const fields = [...new FormData(event.currentTarget)].map(([name, value]) => [name, String(value).trim()]);
    try {
      const answer = await onSubmit(Object.fromEntries(fields));
      if (answer && answer.length > 0) setAfterwords(answer);
      else if (answer) dialog.current?.close("saved");
    } catch (failure) {
      setError((failure as Error).message);
    } finally {
      underWay.current = false;
      setBusy(false);
    }
  }

  return (
    <dialog
      ref={dialog}
      aria-labelledby={titleId}
      onCancel={(event) => busy && event.preventDefault()}
      onClose={(event) => onClose(afterwords !== undefined || event.currentTarget.returnValue === "saved")}
    >
      <form onSubmit={submit}>
        <div className="dialog-fields">
          <div>
            <h2 id={titleId} tabIndex={-1}>
              {afterwords ? "Saved" : title}
            </h2>
            <p className="quiet">{subject}</p>
          </div>
          {afterwords ? <Cautions messages={afterwords} /> : children}
        </div>
        <div className="dialog-buttons">
          <Failure message={error} />
          {!afterwords && (
            <button type="button" disabled={busy} onClick={() => dialog.current?.close()}>
              Cancel
            </button>
          )}
          <button type="submit" className="primary" aria-disabled={busy || !verb}>
            {afterwords ? "Done" : busy ? "Saving…" : (verb ?? "Save")}
          </button>
        </div>
      </form>
    </dialog>
  );
}
