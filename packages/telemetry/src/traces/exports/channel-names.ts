import { isUnit } from "@raceway/config";
import { quoted } from "../../excerpt.ts";
import { fold } from "../table/header.ts";
import type { Channel } from "./scan.ts";

const MOST_NEAR = 8;

/** A name such as `Position [mm]`, taken apart. The bracket of `aPos[1]` is an index, and part of the name. */
export function splitUnit(name: string): { stem: string; unit?: string } {
  const match = name.length > 300 ? null : /^(.+?) ?(?:\[([^[\]]+)\]|\(([^()]+)\))$/.exec(name);
  const unit = match?.[2] ?? match?.[3];
  return unit === undefined || /^[\d\s,;]+$/.test(unit) ? { stem: name } : { stem: match![1]!, unit };
}

export function unitOf(channel: Channel): string | undefined {
  const { unit } = splitUnit(channel.name);
  return channel.unit ?? (unit !== undefined && isUnit(unit) ? unit : undefined);
}

function taggedName({ name, tags = {} }: Channel): string {
  const pairs = Object.entries(tags).map(([key, value]) => `${key}=${value}`);
  return pairs.length === 0 ? name : `${name}{${pairs.sort().join(",")}}`;
}

/** Each channel's shortest name that is its own: as written, else with its tags, else with a number too. */
export function distinctNames(channels: Channel[]): string[] {
  const countOf = (names: string[]): Map<string, number> =>
    names.reduce((counts, name) => counts.set(name, (counts.get(name) ?? 0) + 1), new Map<string, number>());
  const bare = countOf(channels.map(({ name }) => name));
  const names = channels.map((channel) => (bare.get(channel.name) === 1 ? channel.name : taggedName(channel)));
  const tagged = countOf(names);
  const seen = new Map<string, number>();
  return names.map((name) =>
    tagged.get(name) === 1 && (bare.get(name) ?? 1) === 1
      ? name
      : `${name}#${seen.set(name, (seen.get(name) ?? 0) + 1).get(name)}`,
  );
}

/** The names to which the channels of one file answer, as they are met. */
export class Aliases {
  readonly #seen = new Map<string, number>();

  of(channel: Channel): string[] {
    const tagged = taggedName(channel);
    const number = (this.#seen.get(tagged) ?? 0) + 1;
    this.#seen.set(tagged, number);
    return [channel.name, channel.alias ?? tagged, splitUnit(channel.name).stem, tagged, `${tagged}#${number}`].map(
      fold,
    );
  }
}

/** The names that share the most pairs of letters with the one that was asked for, nearest first. */
export function nearestNames(wanted: string, channels: Channel[]): string {
  const pairsOf = (name: string): Set<string> => {
    const letters = ` ${fold(name.slice(0, 200)).replace(/[^\p{L}\d]/gu, "")} `;
    return new Set(Array.from(letters.slice(1), (_, at) => letters.slice(at, at + 2)));
  };
  const own = pairsOf(wanted);
  const ranked = distinctNames(channels)
    .map((name, at) => {
      const pairs = pairsOf(channels[at]!.name);
      return { name, likeness: [...pairs].filter((pair) => own.has(pair)).length / (pairs.size + own.size) };
    })
    .sort((a, b) => b.likeness - a.likeness);
  const shown = listed(ranked.map(({ name }) => name));
  return ranked.length > MOST_NEAR ? `The nearest are ${shown}. raceway browse lists them all.` : `It has ${shown}.`;
}

export function listed(names: string[]): string {
  const shown = names.slice(0, MOST_NEAR).map((name) => quoted(name, 300));
  return shown.join(", ") + (names.length > MOST_NEAR ? ` and ${names.length - MOST_NEAR} more` : "");
}
