import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Command } from "commander";
import { expect, it, onTestFinished, vi } from "vitest";
import { startNats } from "../../../../test/support/nats.ts";
import { describeWith } from "../../../../test/support/programs.ts";
import { addBackup } from "../backup/command.ts";
import { addImport } from "../import/command.ts";
import { addUser } from "./command.ts";

vi.mock("./read-password.ts", () => ({ readPassword: async () => "grüne Spindel 7" }));

function plantWith(block: string) {
  const folder = mkdtempSync(join(tmpdir(), "raceway-user-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const config = join(folder, "plant.yaml");
  writeFileSync(config, `version: 1\n${block}\naxes: [{ id: x, screw: { dynamicRating: 10 kN, lead: 10 mm } }]`);
  return { config, data: join(folder, "raceway-data") };
}

async function run(...args: string[]) {
  const program = new Command().exitOverride();
  for (const add of [addUser, addBackup, addImport]) add(program);
  const [out, err] = [process.stdout, process.stderr].map((to) => vi.spyOn(to, "write").mockReturnValue(true));
  try {
    await program.parseAsync(args, { from: "user" });
    return out.mock.calls.join("");
  } finally {
    for (const spy of [out, err]) spy.mockRestore();
  }
}

it("writes nothing into a folder that a cluster would not read", async () => {
  const cluster = plantWith('cluster: { servers: ["nats://127.0.0.1:1"] }');
  await expect(run("user", "add", "planner", cluster.config)).rejects.toThrow(`--cluster ${cluster.config}`);
  await expect(run("import", cluster.config, "--list", "--data", cluster.data)).rejects.toThrow("Leave out --data");
  await expect(run("backup", `${cluster.data}-backup`, cluster.config)).rejects.toThrow("has a cluster block");
  expect(existsSync(cluster.data)).toBe(false);

  const { config, data } = plantWith("");
  await expect(run("user", "list", "--cluster", config)).rejects.toThrow("has no cluster: block");
  mkdirSync(data);
  writeFileSync(join(data, "cluster-id"), "0123456789ab\n");
  await expect(run("user", "add", "planner", "--data", data)).rejects.toThrow("--cluster CONFIG");
  await expect(run("import", config, "--list")).rejects.toThrow("is a worker's");
  await expect(run("backup", `${data}-backup`, config)).rejects.toThrow("raceway cluster move-out");
});

describeWith(["nats-server"], "raceway user --cluster", () => {
  it("manages a cluster's accounts", async () => {
    const nats = await startNats();
    onTestFinished(() => nats.stop());
    const { config, data } = plantWith(`cluster: { servers: ["${nats.servers[0].url}"], replicas: 1 }`);
    const user = (...args: string[]) => run("user", ...args, "--cluster", config);
    await expect(user("token", "list")).rejects.toThrow("The cluster raceway has no accounts");
    expect(await user("add", "planner")).toBe('Added the admin "planner" in the cluster raceway.\n');
    expect(await user("token", "add", "planner", "prometheus")).toMatch(/^rwy_/);
    expect(await user("token", "list")).toMatch(/planner +prometheus +viewer/);
    await expect(user("remove", "planner")).rejects.toThrow("is the last admin");
    await user("reset", "--yes");
    expect(await user("list")).toContain("Loopback needs no login");
    expect(existsSync(data)).toBe(false);
  });
});
