/**
 * Unknowns that are eliminated together, because their rows need not have a diagonal one by one: the fields at a node
 * and at its ghost. Group g is `members` from `starts[g]` up to `starts[g + 1]`.
 */
export interface UnknownGroups {
  members: Int32Array;
  starts: Int32Array;
}

/** Groups the unknowns that share a label, in the order of the labels. Those with a negative one are left out. */
export function groupsOf(labels: Int32Array): UnknownGroups {
  const places = new Int32Array(labels.reduce((most, label) => Math.max(most, label), 0) + 2);
  for (const label of labels) if (label >= 0) places[label + 1]++;
  for (let label = 1; label < places.length; label++) places[label] += places[label - 1];
  const starts = places.filter((place, label) => place !== places[label - 1]);
  const members = new Int32Array(places[places.length - 1]);
  labels.forEach((label, unknown) => {
    if (label >= 0) members[places[label]++] = unknown;
  });
  return { members, starts };
}

/** [unknown]: its place in `order`, or -1. */
export function positionsIn(order: Int32Array, size: number): Int32Array {
  const positions = new Int32Array(size).fill(-1);
  for (let position = 0; position < order.length; position++) positions[order[position]] = position;
  return positions;
}
