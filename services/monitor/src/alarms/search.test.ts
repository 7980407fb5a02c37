import { parse } from "csv-parse/sync";
import { describe, expect, it } from "vitest";
import { CALM, FAST, openPlant, TOO_FAST } from "./plant.fixture.ts";

const NOTE = `=1+1, O'Ring "B" a_c 5%`;

describe("the search", () => {
  it("filters open and ended alarms alike, and takes wildcards and quotes as text", async () => {
    const plant = openPlant();
    plant.move(1, TOO_FAST);
    const second = plant.inSeconds(0);
    plant.move(1, FAST, { axis: "y" });
    const third = plant.inSeconds(0.001);
    plant.move(1, TOO_FAST, { force: 9000 });
    await plant.post("/x-1/acknowledge", { note: NOTE });
    const cases: [Record<string, string>, string][] = [
      [{}, "x-2 y-1 x-1"],
      [{ axis: "x" }, "x-2 x-1"],
      [{ source: "embedded" }, ""],
      [{ kind: "buckling" }, "x-2"],
      [{ severity: "warning" }, "y-1"],
      [{ from: second, to: third }, "y-1"],
      [{ limit: "1", offset: "1" }, "y-1"],
      [{ text: "SÄGE rpm" }, "x-1"],
      [{ text: "Y-1" }, "y-1"],
      [{ text: "fitter a_c" }, "x-1"],
      [{ text: `o'ring "b" 5%` }, "x-1"],
      [{ text: "r_m" }, ""],
      [{ text: "screw%rpm" }, ""],
      [{ text: "' OR 1=1 --" }, ""],
    ];
    const check = async (state: string) => {
      for (const [filter, ids] of cases) {
        const found = await plant.get(`?${new URLSearchParams({ state, ...filter })}`);
        expect([state, filter, found.map(({ id }: { id: string }) => id).join(" ")]).toEqual([state, filter, ids]);
      }
    };
    await check("open");
    await plant.post("/acknowledge", { alarms: [{ id: "y-1" }, { id: "x-2" }] });
    for (const axis of ["x", "y"]) plant.move(3, CALM, { axis });
    await check("ended");
    plant.wait(1);
    await check("ended");
    await check("all");
    expect(await plant.get()).toEqual([]);
  });

  it("pages from the open alarms into those that ended, and exports a formula as text", async () => {
    const plant = openPlant();
    for (const number of [1, 2, 3]) {
      plant.move(3, CALM);
      plant.move(1, TOO_FAST);
      await plant.post(`/x-${number}/acknowledge`, { note: NOTE });
    }
    const page = await plant.raw("?state=all&limit=2");
    expect(page.headers["x-total-count"]).toBe("3");
    expect(page.json()).toMatchObject([{ id: "x-3" }, { id: "x-2" }]);
    expect(await plant.get("?state=all&limit=2&offset=2")).toMatchObject([{ id: "x-1" }]);
    expect(await plant.get("?from=yesterday")).toMatchObject({ status: 400, detail: expect.stringMatching(/^from: /) });

    const rows = parse((await plant.raw(".csv?state=ended")).body, { bom: true, columns: true });
    expect(rows).toMatchObject([{ id: "x-2", name: "Säge", value: "2400", notes: `'${NOTE}` }, { id: "x-1" }]);
  });
});
