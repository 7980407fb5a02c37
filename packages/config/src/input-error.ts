/** A fault in what the user gave us: usage, configuration or input. The command prints its message and exits with 2. */
export class InputError extends Error {
  override readonly name = "InputError";
}
