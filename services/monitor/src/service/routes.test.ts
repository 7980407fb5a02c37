import { parse } from "csv-parse/sync";
import fastify from "fastify";
import { serializerCompiler, validatorCompiler } from "fastify-type-provider-zod";
import { expect, it } from "vitest";
import { holdersOf } from "../errands/holders.fixture.ts";
import { addServiceRoutes } from "./routes.ts";
import { at, SCREW, screwAxis, workshop } from "./service.fixture.ts";

const SERVICE = "/api/v1/axes/x/service";

function clientOf(shop: ReturnType<typeof workshop>, name: string | null = null) {
  const app = fastify().setValidatorCompiler(validatorCompiler).setSerializerCompiler(serializerCompiler);
  app.addHook("onRequest", async (request) => {
    request.actor = { name, role: "maintainer" };
  });
  addServiceRoutes(app.withTypeProvider(), holdersOf(shop.fleet()));
  const post = (path: string, payload: object) => app.inject({ method: "POST", url: SERVICE + path, payload });
  return {
    get: (path: string) => app.inject(SERVICE + path),
    post,
    grease: (more = {}) => post("", { action: "lubricated", component: "screw", ...more }),
  };
}

it("names the account, and a typed name only without one", async () => {
  const shop = workshop();
  expect((await clientOf(shop).grease({ by: " night shift " })).json().by).toBe("night shift");
  const fitter = clientOf(shop, "fitter");
  expect((await fitter.grease({ by: "planner" })).json().by).toBe("fitter");
  const { voided } = (await fitter.post("/1/void", { reason: "Not done", by: "planner" })).json();
  expect(voided).toEqual({ at: at(0), by: "fitter", reason: "Not done" });
  expect((await fitter.post("/1/void", { reason: "Again" })).json().voided).toEqual(voided);
  const refusals = [
    await fitter.post("/2/void", { reason: " " }),
    await fitter.post("/9/void", { reason: "Not done" }),
    await fitter.get("?before=first"),
    await fitter.grease({ grams: 1, cm3: 1 }),
  ];
  expect(refusals.map((answer) => answer.json().message)).toEqual(
    [/Say why/, /no service entry "9"/, /no service entry "first"/, /not both/].map((text) =>
      expect.stringMatching(text),
    ),
  );
});

it("enters a request that is sent again once, also after a restart, and refuses other values under its key", async () => {
  const shop = workshop();
  const request = { action: "replaced", key: "phone-1", reason: "Noise", note: "" };
  const first = (await clientOf(shop).grease(request)).json();
  shop.runUntil(1);
  shop.restart();
  expect((await clientOf(shop).grease(request)).json()).toEqual(first);
  expect((await clientOf(shop).grease({ ...request, reason: "Play" })).statusCode).toBe(409);
  expect([shop.log().length, shop.parts().length]).toEqual([1, 2]);
});

it("pages through a pump's entries, finds people's among them, and exports all as text", async () => {
  const shop = workshop();
  const client = clientOf(shop);
  await client.grease({ note: '=1+1;"ü"\nnext', lubricant: "@G05", by: "-shift", grams: 2.5 });
  shop.runUntil(10, { lubricated: (hours) => Math.floor(hours * 60 + 1e-6) });
  const ids: string[] = [];
  for (let page = 0; page < 4; page++) {
    const entries = (await client.get(page ? `?before=${ids.at(-1)}` : "")).json();
    ids.push(...entries.map(({ id }) => id));
    shop.fleet().commit();
  }
  expect(ids).toEqual(Array.from({ length: 601 }, (_, index) => String(601 - index)));
  expect((await client.get("?byMachine=false&limit=1")).json()).toMatchObject([{ grams: 2.5 }]);

  await client.post("/1/void", { reason: "+wrong" });
  const { body } = await client.get(".csv");
  const rows = parse(body, { bom: true, columns: true });
  expect([body[0], rows.length]).toEqual(["\ufeff", 601]);
  expect(rows.at(-1)).toMatchObject({
    note: `'=1+1;"ü"\nnext`,
    lubricant: "'@G05",
    by: "'-shift",
    grams: "2.5",
    cm3: "",
    "voided.reason": "'+wrong",
  });
});

it("warns of a lubricant that mixes badly: beforehand, in the answer and on the entry, until the cause is voided", async () => {
  const shop = workshop(screwAxis(`${SCREW}, lubrication: { lubricant: G05 }`));
  const client = clientOf(shop);
  const codesFor = async (lubricant: string) => {
    const { warnings } = (await client.get(`/mixing?${new URLSearchParams({ component: "screw", lubricant })}`)).json();
    return warnings.map(({ code }) => code).join();
  };
  const cases = {
    "HIWIN g-01": "mixes-badly",
    GO1: "mixes-badly",
    g05: "",
    G04: "",
    "": "",
    "Slideway oil VG 68": "oil-and-grease",
    "Lithium grease, MoS₂": "solid-lubricant,check-compatibility",
    "Graphite-free grease": "check-compatibility",
  };
  for (const [lubricant, codes] of Object.entries(cases)) expect(await codesFor(lubricant), lubricant).toBe(codes);

  await client.grease({ lubricant: "G01" });
  await client.grease();
  const answer = await client.grease({ lubricant: "G04" });
  expect([answer.statusCode, answer.json().warnings[0].message]).toEqual([
    201,
    expect.stringMatching(/G04.*partly.*G01/),
  ]);
  expect(shop.log()[0]!.warnings).toHaveLength(1);
  shop.void({ id: "1" });
  expect(shop.log()[0]!.warnings).toEqual([]);
  expect((await client.grease({ cm3: 2 })).json().warnings).toMatchObject([{ code: "oil-and-grease" }]);
  await client.grease({ lubricant: "Brand EP 2" });
  expect([await codesFor("brand ep2"), await codesFor("Other 2")]).toEqual(["", "check-compatibility"]);
  shop.record("replaced", { lubricant: "G01" });
  expect([await codesFor("G01"), await codesFor("G05")]).toEqual(["", "mixes-badly"]);
});
