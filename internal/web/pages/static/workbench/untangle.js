// Improves a layout by local search: one state at a time moves to a point of a grid,
// or swaps with the state that is there, for as long as the picture gets clearer.

/**
 * @typedef {import("./machine.js").Point} Point
 * @typedef {number[]} Link the indices of two states, then 1 if moves go both ways and else 0
 */

// Counts pairs that are compared. It lets homework settle, and stops a large machine early.
const budget = 3e6;

/** @type {(a: Point, b: Point, c: Point) => number} */
const turn = (a, b, c) => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);

/** @type {(a: Point, b: Point, p: Point) => boolean} */
function blocks(a, b, p) {
  const length = Math.hypot(b.x - a.x, b.y - a.y);
  const along = ((p.x - a.x) * (b.x - a.x) + (p.y - a.y) * (b.y - a.y)) / length;
  return along > 0 && along < length && Math.abs(turn(a, b, p)) / length < 48;
}

/**
 * In grid cells of arrow. A crossing is worse than a state in the way, since an arrow can bend round that.
 * @type {(points: Point[], links: Link[], start: number, cell: Point, columns: number) => number}
 */
function clutter(points, links, start, cell, columns) {
  let cost = 0;
  links.forEach(([p, q, both], i) => {
    const [a, b] = [points[p], points[q]];
    cost += Math.hypot((a.x - b.x) / cell.x, (a.y - b.y) / cell.y);
    points.forEach((point, r) => { cost += r !== p && r !== q && blocks(a, b, point) ? 1.5 : 0; });
    for (let j = 0; j < i; j++) {
      const [c, d] = [points[links[j][0]], points[links[j][1]]];
      cost += turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0 ? 3 : 0;
      // Arrows that leave a state side by side leave no room for their labels.
      const [hub, one, other] = a === c ? [a, b, d] : a === d ? [a, b, c] : b === c ? [b, a, d] : b === d ? [b, a, c] : [];
      const angle = hub && Math.abs(Math.atan2(turn(hub, one, other), (one.x - hub.x) * (other.x - hub.x) + (one.y - hub.y) * (other.y - hub.y)));
      cost += angle > 0 && angle < 0.35 + 0.3 * (both + links[j][2]) ? 1.5 : 0;
    }
  });
  const cells = (axis) => points.map((point) => point[axis] / cell[axis]);
  const extent = (axis) => Math.max(...cells(axis)) - Math.min(...cells(axis));
  const indent = start < 0 ? 0 : cells("x")[start] - Math.min(...cells("x"));
  return cost + 3 * indent + 3 * Math.max(0, extent("x") + 1 - columns) + (columns > 3 ? 2.2 : 0.8) * extent("y");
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
  const links = [...pairs.values()].map(([p, q]) => [p, q, Number(pairs.has(`${q},${p}`))]).filter(([p, q, both]) => p < q || !both);
  const score = (points) => clutter(points, links, start, cell, columns);
  const reach = [-2, -1, 0, 1, 2].flatMap((x) => [-2, -1.5, -1, -0.5, 0, 0.5, 1, 1.5, 2].map((y) => ({ x: x * cell.x, y: y * cell.y })));
  let best = { points: initial, cost: score(initial) };
  for (let left = budget, before; best !== before && left > 0;) {
    before = best;
    for (let q = 0; q < initial.length && left > 0; q++) {
      const { points } = best;
      for (const shift of reach) {
        const to = { x: points[q].x + shift.x, y: points[q].y + shift.y };
        const near = points.filter((point, r) => r !== q && Math.abs(point.x - to.x) < cell.x && Math.abs(point.y - to.y) < cell.y);
        if (near.every((point) => point.x === to.x && point.y === to.y)) {
          const tried = points.map((point, r) => (r === q ? to : near.includes(point) ? points[q] : point));
          const cost = score(tried);
          best = cost < best.cost - 0.3 ? { points: tried, cost } : best; // a slight gain is not worth a lost alignment
        }
        left -= (links.length + 1) * (links.length + points.length);
      }
    }
  }
  return best.points;
}
