import type { AxisPreview, WrittenKeys, WrittenValue } from "@raceway/api";
import { createContext, type ReactNode, useContext, useId } from "react";
import { Icon } from "../widgets/icon.tsx";
import { capitalised } from "../wording/figures.ts";
import { isBlank, textAt, valueAt } from "./draft.ts";

export interface Draft {
  axis: WrittenKeys;
  set(values: Record<string, WrittenValue | undefined>): void;
  faults: AxisPreview["faults"];
  /** Until then, an empty field is not scolded. */
  hasTriedToSave: boolean;
}

export const DraftContext = createContext<Draft>({ axis: {}, set() {}, faults: [], hasTriedToSave: false });

export interface FieldSpec {
  /** The key in the file, such as `screw.span`. */
  path: string;
  label: string;
  example?: string;
  hint?: string;
  /** The only values, with their titles. The title of "" says what holds without one. */
  options?: Record<string, string>;
  suggestions?: string[];
}

export function fieldId(path: string): string {
  return `key-${path}`;
}

export function useFaults(path: string): string[] {
  const { axis, faults, hasTriedToSave } = useContext(DraftContext);
  if (!hasTriedToSave && isBlank(valueAt(axis, path))) return [];
  return faults.filter(({ key }) => key === path).map(({ message }) => message);
}

export function Faults({ id, messages }: { id?: string; messages: string[] }): ReactNode {
  if (messages.length === 0) return null;
  return (
    <p id={id} className="failure key-fault">
      <Icon name="alarm" />
      {messages.map(capitalised).join(" ")}
    </p>
  );
}

interface Props extends FieldSpec {
  /** What it holds is a search, and need not be valid yet. */
  isQuiet?: boolean;
  onChange?(value: string): void;
}

export function Field({ path, label, example, hint, options, suggestions, isQuiet, onChange }: Props): ReactNode {
  const { axis, set, hasTriedToSave } = useContext(DraftContext);
  const id = useId();
  const faults = useFaults(path).filter(() => hasTriedToSave || !isQuiet);
  const value = textAt(axis, path);
  const control = {
    id: fieldId(path),
    value,
    "aria-invalid": faults.length > 0 || undefined,
    "aria-describedby": faults.length > 0 || hint ? id : undefined,
    onChange: ({ target }: { target: { value: string } }) =>
      onChange ? onChange(target.value) : set({ [path]: target.value }),
  };
  return (
    <div className="key-field">
      <label htmlFor={control.id}>{label}</label>
      {options ? (
        <select {...control}>
          {Object.entries(Object.hasOwn(options, value) ? options : { ...options, [value]: value }).map(
            ([option, title]) => (
              <option key={option} value={option}>
                {title}
              </option>
            ),
          )}
        </select>
      ) : (
        <input
          {...control}
          placeholder={example && `e.g. ${example}`}
          list={suggestions && `${id}-list`}
          autoComplete="off"
          autoCapitalize="off"
          spellCheck={false}
        />
      )}
      {suggestions && (
        <datalist id={`${id}-list`}>
          {[...new Set(suggestions)].map((suggestion) => (
            <option key={suggestion} value={suggestion} />
          ))}
        </datalist>
      )}
      <Faults id={id} messages={faults} />
      {hint && faults.length === 0 && (
        <p id={id} className="quiet">
          {hint}
        </p>
      )}
    </div>
  );
}

export function Fields({ specs }: { specs: FieldSpec[] }): ReactNode {
  return (
    <div className="key-fields">
      {specs.map((spec) => (
        <Field key={spec.path} {...spec} />
      ))}
    </div>
  );
}
