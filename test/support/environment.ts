import { afterAll } from "vitest";

// Test files share a process, and node-opcua leaves OPENSSL_CONF pointing into a folder that its test has removed.
const before = { ...process.env };

afterAll(() => {
  for (const name of Object.keys(process.env)) if (!(name in before)) delete process.env[name];
  Object.assign(process.env, before);
});
