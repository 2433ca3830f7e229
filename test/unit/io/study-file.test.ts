import { expect, test } from "vitest";
import { mergeShards } from "../../../src/io/merge-shards.ts";
import { isStudyFile, jobsOfShard, readStudyFile } from "../../../src/io/study-file.ts";
import { meshless, untimed } from "../cli/command.ts";
import { DISC, SMOOTH, setupOf } from "../setups.ts";

const studied = (study: object, rest = {}) =>
  setupOf([DISC], "-lap(u) = 0", { "*": "u = 0" }, { problem: SMOOTH, study, ...rest });
const STUDY = { sweep: "nodes.count", values: [100, 200, 300], seeds: [1, 2] };
const bytesOf = (text: string): Uint8Array => new TextEncoder().encode(text);

/** A shard whose points took as many seconds as they have nodes. */
function shardText(index: number, count: number, setup = studied(STUDY)): string {
  const error = { u: { max: 1, rms: null } };
  const points = jobsOfShard(setup, { index, count }).map((job) => ({
    ...job,
    reliable: true,
    seconds: job.value,
    error,
    condition: null,
  }));
  return JSON.stringify({ sweep: setup.study.sweep, points, shard: { index, count }, setup });
}

const merged = (...texts: string[]) =>
  mergeShards(texts.flatMap((text, i) => readStudyFile(bytesOf(text), "abcdefgh"[i])));

test("the merged shards of the command are its whole study, even where one has only a failure", () => {
  const setup = JSON.stringify(studied({ sweep: "nodes.count", values: [100, 5, 200] }));
  const [first, second] = ["1/2", "2/2"].map((shard) => meshless(["study", "-", "--json", "--shard", shard], setup));
  expect([first.status, second.status]).toEqual([0, 2]);
  const whole = untimed(meshless(["study", "-", "--json"], setup).stdout);
  expect(whole).toHaveProperty("order.u.max");
  expect(untimed(meshless(["merge", "-", "--json"], second.stdout + first.stdout).stdout)).toEqual(whole);
});

test("points come back in the study's order from files in any order, empty shards included", () => {
  const texts = [8, 3, 1, 5, 2, 7, 6, 4].map((index) => shardText(index, 8));
  for (const { points } of [merged(...texts), merged(texts.join("\r\n")), merged(`\ufeff[${texts}]`)]) {
    expect(points.map(({ seed, seconds }) => seed + seconds)).toEqual([101, 201, 301, 102, 202, 302]);
    expect(points[0]).toMatchObject({ condition: Number.POSITIVE_INFINITY, error: { u: { rms: Number.NaN } } });
  }
});

const [first, second] = [shardText(1, 2), shardText(2, 2)];

test.each([
  [[shardText(2, 4)], /Shards 1, 3, 4 of 4 are missing/],
  [[shardText(1, 1e9)], /21 and 999999979 more of 1000000000/],
  [[first, second, first], /a and c are both shard 1\/2/],
  [[first, shardText(2, 3)], /different splits: one of 2, and one of 3/],
  [
    [first, shardText(2, 2, studied(STUDY, { method: { degree: 2 } }))],
    /different setups: they differ in method.degree/,
  ],
  [[first, second.slice(0, 200)], /b: It is not valid JSON/],
  [[first + second.slice(0, 200)], /a: In its result 2: It is not valid JSON/],
  [[first, ""], /b: It is empty/],
  [[`1/3  nodes.count = 100\n${first}`], /not valid JSON/],
  [[first.replace('"value":100', '"value":150')], /point 1 is not the one/],
  [[first.replace('"count":2', '"count":3')], /has 3 points, and should have 2/],
  [[first.replace('"reliable":true', '"reliable":"yes"')], /points\[0\].reliable is missing or of the wrong kind/],
  [[JSON.stringify({ sweep: "nodes.count", points: [] })], /an earlier version/],
  [[JSON.stringify(studied(STUDY))], /not the result of a study/],
])("refusal %#", (texts, message) => expect(() => merged(...texts)).toThrow(message));

test("a setup with a study is not taken for its results, and a cut result is", () => {
  expect(isStudyFile(bytesOf(JSON.stringify(studied(STUDY))))).toBe(false);
  expect(isStudyFile(bytesOf(first.slice(0, 50)))).toBe(true);
  expect(isStudyFile(Buffer.from(`\ufeff${first}`, "utf16le"))).toBe(true);
});
