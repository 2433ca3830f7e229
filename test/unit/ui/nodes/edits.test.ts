import { expect, test } from "vitest";
import { pointAt } from "../../../../src/core/base/points.ts";
import type { Cloud } from "../../../../src/core/run/results.ts";
import { Session } from "../../../../src/core/run/session.ts";
import { readSetup } from "../../../../src/core/setup/read.ts";
import type { Setup } from "../../../../src/core/setup/setup.ts";
import { addNode, removeNode } from "../../../../src/ui/nodes/hand-edits.ts";
import { dropDistance, dropPicture, followPicture, refineTowards } from "../../../../src/ui/nodes/spacing-edits.ts";

function square(): Setup {
  return readSetup({
    version: 1,
    parameters: { d: 1 },
    domain: { shapes: [{ type: "rectangle", min: [0, 0], max: [1, 1], edges: [null, null, null, "west"] }] },
    nodes: { count: 600 },
    analysis: { type: "nodes" },
  });
}

async function cloudOf(setup: Setup): Promise<Cloud> {
  const { cloud, failure } = await new Session().snapshot(readSetup(JSON.parse(JSON.stringify(setup))));
  expect(failure).toBeUndefined();
  return cloud as Cloud;
}

function pointsOf({ coordinates, count }: Cloud): number[][] {
  return Array.from({ length: count }, (_, node) => pointAt(coordinates, 2, node));
}

function countBetween(cloud: Cloud, from: number, to: number): number {
  return pointsOf(cloud).filter(([x]) => x >= from && x <= to).length;
}

test("refining towards a part crowds the nodes there, and dropping it evens them again", async () => {
  const setup = square();
  refineTowards(setup, "west", await cloudOf(setup));
  expect(setup.nodes.distances).toEqual({ d2: "west" });
  const refined = await cloudOf(setup);
  expect(countBetween(refined, 0, 0.1)).toBeGreaterThan(2 * countBetween(refined, 0.9, 1));

  dropDistance(setup, "d2", refined);
  const even = await cloudOf(setup);
  expect(countBetween(even, 0, 0.5) / even.count).toBeCloseTo(0.5, 1);
  expect(even.count / refined.count).toBeCloseTo(1, 0);
});

test("nodes crowd where a picture is dark", async () => {
  const setup = square();
  followPicture(setup, { width: 2, height: 1, pixels: btoa("\x00\xff") }, undefined);
  const cloud = await cloudOf(setup);
  expect(countBetween(cloud, 0, 0.2)).toBeGreaterThan(10 * countBetween(cloud, 0.8, 1));
  dropPicture(setup, cloud);
  expect(setup.nodes).toMatchObject({ spacing: undefined, image: undefined });
});

test("a node that is moved twice leaves one edit, and all other nodes where they were", async () => {
  const setup = square();
  const cloud = await cloudOf(setup);
  const node = cloud.count - 50;
  const origin = pointAt(cloud.coordinates, 2, node);
  const stops = [origin, [origin[0] + 0.004, origin[1]], [origin[0] + 0.008, origin[1]]];
  for (const stop of [1, 2]) {
    removeNode(setup.nodes, stops[stop - 1], cloud.spacing[node]);
    addNode(setup.nodes, stops[stop]);
  }
  expect([setup.nodes.added?.length, setup.nodes.removed?.length]).toEqual([1, 1]);
  expect(pointsOf(await cloudOf(setup)).sort()).toEqual(pointsOf(cloud).with(node, stops[2]).sort());
});
