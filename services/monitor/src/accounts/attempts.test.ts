import { describe, expect, it } from "vitest";
import { Attempts } from "./attempts.ts";

function attemptsAfter(count: number, who: (n: number) => string, where: (n: number) => string) {
  const clock = { nowUs: 1e15 };
  const attempts = new Attempts(() => clock.nowUs);
  for (let n = 0; n < count; n++) attempts.failed(who(n), where(n));
  return { attempts, clock };
}

describe("wrong passwords", () => {
  it("lock an account after 20 from anywhere", () => {
    const { attempts } = attemptsAfter(
      19,
      () => "fitter",
      (n) => `192.0.2.${n}`,
    );
    expect(attempts.secondsToWait("fitter", "198.51.100.1")).toBe(0);
    attempts.failed("fitter", "192.0.2.99");
    expect(["fitter", "wall"].map((name) => attempts.secondsToWait(name, "198.51.100.1"))).toEqual([900, 0]);
  });

  it("lock an IPv6 network after 30 for any names, whoever signs in there", () => {
    const { attempts } = attemptsAfter(30, String, (n) => `2001:db8::${n}`);
    attempts.succeeded("wall", "2001:db8::1");
    const from = ["2001:0db8:0:0:1:2:3:4", "2001:db8:0:1::1"];
    expect(from.map((address) => attempts.secondsToWait("wall", address))).toEqual([900, 0]);
  });

  it("lock nobody for longer when the clock steps back", () => {
    const { attempts, clock } = attemptsAfter(
      5,
      () => "fitter",
      () => "192.0.2.1",
    );
    clock.nowUs -= 3600e6;
    expect(attempts.secondsToWait("fitter", "192.0.2.1")).toBe(0);
  });

  it("take bounded memory, and are forgotten", () => {
    const { attempts, clock } = attemptsAfter(10_500, String, (n) => `10.0.${n >> 8}.${n & 255}`);
    expect(attempts.size).toBe(30_000);
    clock.nowUs += 900e6;
    attempts.failed("fitter", "192.0.2.1");
    expect(attempts.size).toBe(3);
  });
});
