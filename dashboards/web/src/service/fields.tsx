import { type InputHTMLAttributes, type ReactNode, useId, useState } from "react";
import { useUserName } from "../accounts/session.tsx";
import "./service.css";

const NAME_KEY = "raceway-service-name";

interface FieldProps extends Omit<InputHTMLAttributes<HTMLInputElement>, "onChange"> {
  label: string;
  value: string;
  onChange: (value: string) => void;
}

export function Field({ label, onChange, ...input }: FieldProps): ReactNode {
  return (
    <label>
      {label}
      <input autoComplete="off" {...input} onChange={(event) => onChange(event.target.value)} />
    </label>
  );
}

export function NoteField({ value, onChange }: Pick<FieldProps, "value" | "onChange">): ReactNode {
  const id = useId();
  return (
    <div className="service-field">
      <label htmlFor={id}>Note</label>
      <textarea id={id} rows={2} maxLength={2000} value={value} onChange={(event) => onChange(event.target.value)} />
    </div>
  );
}

/** Common answers, one tap each. */
export function Choices({ label, value, onChange, choices }: FieldProps & { choices: string[] }): ReactNode {
  if (choices.length === 0) return null;
  return (
    <fieldset className="service-choices" aria-label={label}>
      {choices.map((choice) => (
        <button key={choice} type="button" aria-pressed={choice === value} onClick={() => onChange(choice)}>
          {choice}
        </button>
      ))}
    </fieldset>
  );
}

/** Without accounts, people may type their name. The browser remembers it. */
export function useTypedName(): { by: string | undefined; field: ReactNode } {
  const hasAccount = useUserName() !== null;
  const [name, setName] = useState(() => withStorage((storage) => storage.getItem(NAME_KEY)) ?? "");
  if (hasAccount) return { by: undefined, field: null };
  const change = (value: string): void => {
    setName(value);
    withStorage((storage) => storage.setItem(NAME_KEY, value));
  };
  return { by: name, field: <Field label="Your name" maxLength={100} value={name} onChange={change} /> };
}

/** A browser may forbid storage. */
function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}
