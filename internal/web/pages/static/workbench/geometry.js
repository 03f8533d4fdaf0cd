// Routes the arrows between placed states. The page and the exports share the result.

import { distance } from "./layout.js";
import { edgeKey, labelOf, movesOn } from "./machine.js";

/**
 * @typedef {import("./machine.js").Point} Point
 * @typedef {import("./machine.js").Edge} Edge
 * @typedef {import("./machine.js").State & {radius: number, entry: number}} Disc entry is the angle of the start arrow
 * @typedef {Edge & {key: string, lines: string[], label: Point, size: Point, path: string, head: string,
 *   extent: Point[], bend?: number, loop?: number}} Arrow bend is in pixels to the left, and loop is an angle
 * @typedef {{x: number, y: number, width: number, height: number}} Box
 * @typedef {{discs: Disc[], arrows: Arrow[], box: Box}} Figure
 */

export const lineHeight = 18;
const characterWidth = 9.1; // of a monospaced font at 15 pixels
const up = -Math.PI / 2;
const bends = [30, 55, 80, 110, 145, 185];

/** @type {(from: Point, angle: number, length: number) => Point} */
export const step = (from, angle, length) => ({ x: from.x + length * Math.cos(angle), y: from.y + length * Math.sin(angle) });

/** @type {(from: Point, to: Point) => number} */
const bearing = (from, to) => Math.atan2(to.y - from.y, to.x - from.x);

/** @type {(...points: Point[]) => string} */
export const spell = (...points) => points.map((p) => `${p.x.toFixed(1)} ${p.y.toFixed(1)}`).join(" ");

/** @type {(tip: Point, angle: number) => string} */
export const arrowhead = (tip, angle) => `M${spell(tip, step(tip, angle + 2.75, 12), step(tip, angle + Math.PI, 9), step(tip, angle - 2.75, 12))}Z`;

/** The centre of a label that just clears a point. @type {(point: Point, angle: number, size: Point) => Point} */
const beside = (point, angle, size) => step(point, angle, 4 + (Math.abs(Math.cos(angle)) * size.x + Math.abs(Math.sin(angle)) * size.y) / 2);

/** @type {(a: Point, b: Point, bend: number) => Point} */
const controlPoint = (a, b, bend) => step({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 }, bearing(a, b) + up, 2 * bend);

/** @type {(a: Point, control: Point, b: Point, t: number) => Point} */
function along(a, control, b, t) {
  const mix = (axis) => (1 - t) ** 2 * a[axis] + 2 * t * (1 - t) * control[axis] + t ** 2 * b[axis];
  return { x: mix("x"), y: mix("y") };
}

/**
 * Takes the slightest bend that clears the other states, or else the one that grazes them least,
 * and puts the label where it covers least. Arrows in opposite directions each keep to their left.
 * @param {Disc} from
 * @param {Disc} to
 * @param {boolean} twoWay
 * @param {Point} size of the label
 * @param {Disc[]} discs
 * @param {Arrow[]} drawn
 */
function curve(from, to, twoWay, size, discs, drawn) {
  const others = discs.filter((disc) => disc !== from && disc !== to);
  const count = Math.min(60, Math.max(8, Math.ceil(distance(from.at, to.at) / 14)));
  const samples = (bend) => Array.from({ length: count }, (_, i) => along(from.at, controlPoint(from.at, to.at, bend), to.at, (i + 1) / (count + 1)));
  const left = bearing(from.at, to.at) + up;
  const emptierSide = others.reduce((sum, disc) => sum + Math.cos(bearing(from.at, disc.at) - left), 0) > 0.01 ? -1 : 1;
  const bend = (twoWay ? [13, ...bends] : [0, ...bends.flatMap((b) => [emptierSide * b, -emptierSide * b])]).reduce((best, next) => {
    if (best.cost === 0) {
      return best;
    }
    const cost = samples(next).reduce((sum, p) => others.reduce((more, disc) => more + Math.max(0, disc.radius + 20 - distance(p, disc.at)) ** 2, sum), 0);
    return cost < best.cost ? { bend: next, cost } : best;
  }, { bend: 0, cost: Infinity }).bend;
  const control = controlPoint(from.at, to.at, bend);
  const [start, end] = [from, to].map((disc) => step(disc.at, bearing(disc.at, control), disc.radius + 1));
  const outside = bend < 0 || bend === 0 && Math.sin(left) > 0.01 ? left + Math.PI : left;
  const covers = (p, centre, other) => Math.abs(p.x - centre.x) < (size.x + other.x) / 2 && Math.abs(p.y - centre.y) < (size.y + other.y) / 2;
  const clashes = (centre) => drawn.filter((a) => covers(a.label, centre, a.size) || a.extent.some((p) => covers(p, centre, { x: 8, y: 8 }))).length +
    discs.filter((disc) => covers(disc.at, centre, { x: 2 * disc.radius, y: 2 * disc.radius })).length;
  const spots = [outside, outside + Math.PI].flatMap((side) => [0.5, 0.35, 0.65].map((t) => beside(along(start, control, end, t), side, size)));
  const counts = spots.map(clashes);
  return {
    bend, extent: samples(bend), label: spots[counts.indexOf(Math.min(...counts))], control,
    path: `M${spell(start)}Q${spell(control, step(end, bearing(end, control), 6))}`, head: arrowhead(end, bearing(control, end)),
  };
}

/** @type {(disc: Disc, angle: number, size: Point) => Partial<Arrow>} */
function loop(disc, angle, size) {
  const [start, end] = [-0.42, 0.42].map((side) => step(disc.at, angle + side, disc.radius + 1));
  const [out, back] = [-0.5, 0.5].map((side) => step(disc.at, angle + side, disc.radius + 58));
  const apex = step(disc.at, angle, disc.radius + 36);
  return {
    loop: angle, extent: [apex], label: beside(apex, angle, size),
    path: `M${spell(start)}C${spell(out, back, step(end, bearing(end, back), 6))}`, head: arrowhead(end, bearing(back, end) - 0.12),
  };
}

/** The first choice with room around it, or else the roomiest. @type {(choices: number[], busy: number[]) => number} */
function roomiest(choices, busy) {
  const room = choices.map((angle) => Math.min(0.95, ...busy.map((other) => Math.acos(Math.cos(angle - other)))));
  return choices[room.indexOf(Math.max(...room))];
}

/**
 * @param {import("./machine.js").Machine} m
 * @param {Edge} [pending] an edge that may have no moves yet
 * @returns {Figure}
 */
export function figure(m, pending) {
  const discs = m.states.map((s) => ({ ...s, radius: Math.min(60, Math.max(25, 10 + [...s.name].length * characterWidth / 2)), entry: Math.PI }));
  const named = new Map(discs.map((disc) => [disc.name, disc]));
  const edges = new Map([...m.moves, ...pending ? [pending] : []].map(({ from, to }) => [edgeKey({ from, to }), { from, to }]));
  const labelled = [...edges].sort().map(([key, edge]) => {
    const labels = movesOn(m, edge).map((move) => labelOf(m, move));
    const lines = m.stackStart && labels.length > 0 ? labels : [labels.join(", ") || "?"];
    return { ...edge, key, lines, size: { x: Math.max(...lines.map((line) => [...line].length)) * characterWidth + 4, y: lines.length * lineHeight } };
  });
  const busy = new Map(discs.map((disc) => [disc, []]));
  const arrows = [];
  for (const edge of labelled.filter((e) => e.from !== e.to)) {
    const ends = [named.get(edge.from), named.get(edge.to)];
    const shape = curve(...ends, edges.has(edgeKey({ from: edge.to, to: edge.from })), edge.size, discs, arrows);
    ends.forEach((disc) => busy.get(disc).push(bearing(disc.at, shape.control)));
    arrows.push({ ...edge, ...shape });
  }
  const eighths = (...turns) => turns.map((n) => n * Math.PI / 4);
  for (const disc of discs.filter((d) => d.start)) {
    disc.entry = roomiest(eighths(4, -3, 3, -2, 2, 0), busy.get(disc));
    busy.get(disc).push(disc.entry);
  }
  for (const edge of labelled.filter((e) => e.from === e.to)) {
    const disc = named.get(edge.from);
    const blocked = (angle) => arrows.some((a) => a.from !== disc.name && a.to !== disc.name && a.extent.some((p) => distance(p, step(disc.at, angle, disc.radius + 30)) < 30));
    const choices = eighths(-2, 2, 0, 4, -1, -3, 1, 3);
    arrows.push({ ...edge, ...loop(disc, roomiest(choices, [...busy.get(disc), ...choices.filter(blocked)]), edge.size) });
  }
  return { discs, arrows, box: bounds(discs, arrows) };
}

/** @type {(discs: Disc[], arrows: Arrow[]) => Box} */
function bounds(discs, arrows) {
  const corners = (p, x, y) => [{ x: p.x - x, y: p.y - y }, { x: p.x + x, y: p.y + y }];
  const points = [
    ...discs.flatMap((d) => [...corners(d.at, d.radius + 10, d.radius + 10), step(d.at, d.entry, d.start ? d.radius + 32 : 0)]),
    ...arrows.flatMap((a) => [...a.extent, ...corners(a.label, a.size.x / 2, a.size.y / 2)]),
  ];
  const range = (axis) => (points.length > 0 ? [Math.min(...points.map((p) => p[axis])) - 10, Math.max(...points.map((p) => p[axis])) + 10] : [0, 0]);
  const [[left, right], [top, bottom]] = [range("x"), range("y")];
  return { x: left, y: top, width: right - left, height: bottom - top };
}
