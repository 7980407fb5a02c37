import prompt from "@inquirer/password";
import { decodeText, InputError } from "@raceway/config";
import { checkNewPassword } from "@raceway/store";

const MOST_BYTES = 4096;

/** Asks twice at a terminal, and otherwise takes the one line on standard input. */
export async function readPassword(): Promise<string> {
  return process.stdin.isTTY ? ask() : readLine();
}

async function ask(): Promise<string> {
  const typed = (message: string): Promise<string> =>
    prompt({ message, mask: true }, { output: process.stderr }).catch(() => {
      throw new InputError("Nothing was changed.");
    });
  const password = await typed("New password:");
  checkNewPassword(password);
  if ((await typed("Once more:")) !== password) throw new InputError("The two differ. Nothing was changed.");
  return password;
}

async function readLine(): Promise<string> {
  let bytes = Buffer.alloc(0);
  for await (const chunk of process.stdin) {
    bytes = Buffer.concat([bytes, chunk]);
    if (bytes.length > MOST_BYTES) throw new InputError("Standard input holds far more than a password.");
  }
  // Scripts that were written for passwd send it twice.
  const lines = new Set(
    decodeText(bytes)
      .split(/[\r\n]+/)
      .filter(Boolean),
  );
  const [password] = lines;
  if (password === undefined)
    throw new InputError("No password came on standard input. Pipe one in, or use a terminal.");
  if (lines.size > 1) throw new InputError("Standard input has several lines. Give only the password.");
  return password;
}
