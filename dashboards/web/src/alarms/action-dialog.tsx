import { type ReactNode, type SubmitEvent, useEffect, useId, useRef, useState } from "react";
import { Failure } from "../widgets/notices.tsx";

interface Props {
  title: string;
  explanation: string;
  /** On the button. */
  action: string;
  /** Gets the form's fields, trimmed. What it throws is shown, and the dialog stays. */
  perform: (fields: Record<string, string>) => Promise<unknown>;
  onClose: () => void;
  children: ReactNode;
}

export function ActionDialog({ title, explanation, action, perform, onClose, children }: Props): ReactNode {
  const element = useRef<HTMLDialogElement>(null);
  const headingId = useId();
  const [status, setStatus] = useState<{ busy?: boolean; failure?: string }>({});

  useEffect(() => {
    if (element.current?.open === false) element.current.showModal();
  }, []);

  function submit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    if (status.busy) return;
    setStatus({ busy: true });
    const fields = [...new FormData(event.currentTarget)].map(([name, value]) => [name, String(value).trim()]);
    perform(Object.fromEntries(fields)).then(
      () => element.current?.close(),
      (error: Error) => setStatus({ failure: error.message }),
    );
  }

  return (
    <dialog ref={element} className="alarm-dialog" aria-labelledby={headingId} onClose={onClose}>
      <form className="stack" onSubmit={submit}>
        <h2 id={headingId}>{title}</h2>
        <p className="quiet">{explanation}</p>
        {children}
        <Failure message={status.failure ?? null} />
        <div className="dialog-actions">
          <button type="button" onClick={() => element.current?.close()}>
            Cancel
          </button>
          <button type="submit" className="primary" aria-disabled={status.busy}>
            {status.busy ? "Saving…" : action}
          </button>
        </div>
      </form>
    </dialog>
  );
}
