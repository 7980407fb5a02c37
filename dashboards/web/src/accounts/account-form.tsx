import { type ReactNode, type SubmitEvent, useRef, useState } from "react";
import { Failure } from "../widgets/notices.tsx";

interface Props {
  /** What the button says. */
  action: string;
  primary?: boolean;
  /** Resolves to what to say afterwards, if anything. An error's message is shown. */
  onSubmit(fields: Record<string, string>): Promise<string | undefined>;
  children?: ReactNode;
}

export function AccountForm({ action, primary, onSubmit, children }: Props): ReactNode {
  const underWay = useRef(false);
  const [outcome, setOutcome] = useState<{ busy?: true; done?: string; error?: string }>({});

  async function submit(event: SubmitEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    if (underWay.current) return;
    underWay.current = true;
    const form = event.currentTarget;
    setOutcome({ busy: true });
    try {
      setOutcome({ done: await onSubmit(Object.fromEntries(new FormData(form)) as Record<string, string>) });
      form.reset();
    } catch (failure) {
      setOutcome({ error: (failure as Error).message });
    }
    underWay.current = false;
  }

  return (
    <form className="account-form" method="post" onSubmit={submit}>
      <div className="account-fields">
        {children}
        <button type="submit" className={primary ? "primary" : undefined} aria-disabled={outcome.busy}>
          {action}
        </button>
      </div>
      <Failure message={outcome.error ?? null} />
      <p role="status">{outcome.done}</p>
    </form>
  );
}

interface FieldProps {
  label: string;
  name?: string;
  required?: boolean;
}

export function NewPasswordField({ label, name = "password", required = true }: FieldProps): ReactNode {
  return (
    <label>
      {label}
      <input name={name} type="password" autoComplete="new-password" minLength={8} required={required} />
    </label>
  );
}
