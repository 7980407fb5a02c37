import { createRequire } from "node:module";
import { join } from "node:path";

/**
 * On Node 20, node-opcua makes a 4096-bit key while it loads, only to log a warning about an old padding. That takes
 * seconds of a core, and the process cannot end meanwhile. Call this before the library is loaded.
 */
export function skipOpcuaKeyTrial(): void {
  const fromLibrary = createRequire(createRequire(import.meta.url).resolve("node-opcua"));
  const trial = join(fromLibrary.resolve("node-opcua-secure-channel"), "../verify_pcks1.js");
  const standIn = { loaded: true, exports: { testRSAPKCS1V15_EncryptDecrypt: () => undefined } };
  fromLibrary.cache[trial] ??= standIn as NodeJS.Module;
}
