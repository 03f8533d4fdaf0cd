// Improves a layout by local search: one state at a time moves to a point of a grid,
// or swaps with the state that is there, for as long as the picture gets clearer.

/**
 * @typedef {import("./machine.js").Point} Point
 * @typedef {number[]} Link the indices of two states, then 1 if moves go both ways and else 0
 */

// The most pairs that are compared. A machine of homework size needs fewer, and a large one stops early.
const budget = 3e6;

/**
 * The cross product of ab and ac. Its sign tells on which side of ab c lies.
 * @type {(a: Point, b: Point, c: Point) => number}
 */
const turn = (a, b, c) => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);

/**
 * Whether a state at p is in the way of an arrow from a to b.
 * @type {(a: Point, b: Point, p: Point) => boolean}
 */
function blocks(a, b, p) {
  const length = Math.hypot(b.x - a.x, b.y - a.y);
  const along = ((p.x - a.x) * (b.x - a.x) + (p.y - a.y) * (b.y - a.y)) / length;
  return along > 0 && along < length && Math.abs(turn(a, b, p)) / length < 48;
}

/**
 * Whether the segments ab and cd cross.
 * @type {(a: Point, b: Point, c: Point, d: Point) => boolean}
 */
const cross = (a, b, c, d) => turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0;

/**
 * The angle at a state between two others.
 * @type {(corner: Point, p: Point, q: Point) => number}
 */
function angleAt(corner, p, q) {
  const dotProduct = (p.x - corner.x) * (q.x - corner.x) + (p.y - corner.y) * (q.y - corner.y);
  return Math.abs(Math.atan2(turn(corner, p, q), dotProduct));
}

/**
 * The angle between ab and cd at the end that they share, or 0 if none.
 * @type {(a: Point, b: Point, c: Point, d: Point) => number}
 */
function angleBetween(a, b, c, d) {
  if (a === c || a === d) {
    return angleAt(a, b, a === c ? d : c);
  }
  if (b === c || b === d) {
    return angleAt(b, a, b === c ? d : c);
  }
  return 0;
}

/**
 * How unclear a layout is. The unit is an arrow one grid cell long. A crossing costs more than
 * a state in the way, since an arrow can bend round a state.
 * @type {(points: Point[], links: Link[], start: number, cell: Point, columns: number) => number}
 */
function clutter(points, links, start, cell, columns) {
  let cost = 0;
  links.forEach(([p, q, twoWay], i) => {
    const a = points[p];
    const b = points[q];
    cost += Math.hypot((a.x - b.x) / cell.x, (a.y - b.y) / cell.y);
    points.forEach((point, r) => {
      if (r !== p && r !== q && blocks(a, b, point)) {
        cost += 1.5;
      }
    });
    for (let j = 0; j < i; j++) {
      const [r, s, otherTwoWay] = links[j];
      if (cross(a, b, points[r], points[s])) {
        cost += 3;
      }
      // Arrows that leave a state side by side leave no room for their labels.
      const angle = angleBetween(a, b, points[r], points[s]);
      if (angle > 0 && angle < 0.35 + 0.3 * (twoWay + otherTwoWay)) {
        cost += 1.5;
      }
    }
  });
  const cells = (axis) => points.map((point) => point[axis] / cell[axis]);
  const extent = (axis) => Math.max(...cells(axis)) - Math.min(...cells(axis));
  const startIndent = start < 0 ? 0 : cells("x")[start] - Math.min(...cells("x"));
  const tooWide = Math.max(0, extent("x") + 1 - columns);
  const costOfRow = columns > 3 ? 2.2 : 0.8; // a narrow screen has to use its height
  return cost + 3 * startIndent + 3 * tooWide + costOfRow * extent("y");
}

/**
 * Moves state q, swapping it with a state that is exactly there. It returns nothing if another is too near.
 * @type {(points: Point[], q: number, to: Point, cell: Point) => Point[] | undefined}
 */
function withStateAt(points, q, to, cell) {
  const isNear = (point) => Math.abs(point.x - to.x) < cell.x && Math.abs(point.y - to.y) < cell.y;
  const near = points.filter((point, r) => r !== q && isNear(point));
  if (near.some((point) => point.x !== to.x || point.y !== to.y)) {
    return undefined;
  }
  const moved = points.map((point) => (near.includes(point) ? points[q] : point));
  moved[q] = to;
  return moved;
}

/**
 * @param {Point[]} initial
 * @param {number[][]} moves the indices of their states
 * @param {number} start the state to keep on the left, or -1
 * @param {Point} cell the grid's spacing; states may also stand halfway between rows
 * @param {number} columns how many fit the screen
 * @returns {Point[]}
 */
export function untangle(initial, moves, start, cell, columns) {
  const pairs = new Map(moves.map((move) => [move.join(), move]));
  const links = [...pairs.values()]
    .map(([p, q]) => [p, q, Number(pairs.has(`${q},${p}`))])
    .filter(([p, q, twoWay]) => p < q || !twoWay);
  const score = (points) => clutter(points, links, start, cell, columns);
  const shifts = [-2, -1, 0, 1, 2].flatMap((x) =>
    [-2, -1.5, -1, -0.5, 0, 0.5, 1, 1.5, 2].map((y) => ({ x: x * cell.x, y: y * cell.y })));
  const minGain = 0.3; // a slighter gain is not worth taking a state out of line
  let best = { points: initial, cost: score(initial) };
  let bestBefore;
  let budgetLeft = budget;
  while (best !== bestBefore && budgetLeft > 0) {
    bestBefore = best;
    for (let q = 0; q < initial.length && budgetLeft > 0; q++) {
      const { points } = best;
      for (const shift of shifts) {
        const tried = withStateAt(points, q, { x: points[q].x + shift.x, y: points[q].y + shift.y }, cell);
        const cost = tried ? score(tried) : Infinity;
        if (cost < best.cost - minGain) {
          best = { points: tried, cost };
        }
        budgetLeft -= (links.length + 1) * (links.length + points.length);
      }
    }
  }
  return best.points;
}
