import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { StoreError } from "../store-error.ts";
import { ScratchStore } from "./scratch-store.ts";

function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "raceway-scratch-"));
  const store = ScratchStore.create(folder, "id");
  onTestFinished(() => {
    store.close();
    rmSync(folder, { recursive: true });
  });
  const { database } = store.annex((database) => ({ database, hasChanges: () => false, write() {}, saved() {} }));
  return { folder, store, database };
}

it("notes what is written, moved and erased, but not what is rolled back", () => {
  const { store, database } = scratch();
  store.begin();
  const failing = () => database.exec("INSERT INTO imports VALUES (1, 1, ''); INSERT INTO imports VALUES (1, 1, '')");
  expect(() => database.transaction(failing)).toThrow(/UNIQUE/);
  expect([store.hasChanges(), store.rows.pagesOf(1)]).toEqual([false, []]);

  database.exec("INSERT INTO imports VALUES (1, 4, ''); UPDATE imports SET id = 5; DELETE FROM imports");
  expect(store.takeChanges().map(({ page, isErased }) => `${isErased ? "-" : "+"}${page}`)).toEqual([
    ...["+imports/4", "-imports/4", "+imports/5", "-imports/5"],
  ]);
  expect(store.hasChanges()).toBe(false);
});

it("refuses a table that it would not keep", () => {
  const { store, database } = scratch();
  database.exec("CREATE TABLE novelties (axis)");
  expect(() => store.begin()).toThrow(/novelties has no pages/);
});

it("leaves no file, and cannot be used once it is closed", () => {
  const { folder, store } = scratch();
  store.close();
  expect(readdirSync(folder)).toEqual([]);
  expect(() => store.commit([])).toThrow(StoreError);

  writeFileSync(join(folder, "file"), "");
  expect(() => ScratchStore.create(join(folder, "file"), "id")).toThrow(/cannot be made in .*file .*--data/);
});
