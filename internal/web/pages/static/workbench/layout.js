// Chooses where states stand.

import { untangle } from "./untangle.js";

/**
 * @typedef {import("./machine.js").Machine} Machine
 * @typedef {import("./machine.js").Point} Point
 */

/** @type {(a: Point, b: Point) => number} */
export const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

/** What the longest name adds to a state's width. @type {(m: Machine) => number} */
const girth = (m) => Math.min(70, 9 * Math.max(0, ...m.states.map((s) => s.name.length - 3)));

/** A PDA's labels are longer. @type {(m: Machine) => number} */
const spacing = (m) => (m.stackStart ? 200 : 140) + girth(m);

/**
 * Ranks states by their distance from the start. Breadth-first order keeps the moves
 * that find a state from crossing each other. What cannot be reached comes after.
 * @param {Machine} m
 * @returns {string[][]}
 */
function ranks(m) {
  const left = new Set(m.states.map((s) => s.name));
  const found = [];
  let rank = m.states.filter((s) => s.start).map((s) => s.name);
  while (left.size > 0) {
    rank = rank.length > 0 ? rank : [...left].slice(0, 1);
    rank.forEach((name) => left.delete(name));
    found.push(rank);
    rank = [...new Set(rank.flatMap((name) => m.moves.filter((move) => move.from === name && left.has(move.to)).map((move) => move.to)))];
  }
  return found;
}

/**
 * Lays a machine out from left to right. A long one folds back and forth, and on a
 * narrow screen it runs downwards.
 * @param {Machine} m
 * @param {number} width of the space, in pixels
 * @returns {Machine}
 */
export function arrange(m, width) {
  const all = ranks(m);
  const step = spacing(m);
  const across = 125 + girth(m);
  const fits = Math.max(2, Math.floor((width * 1.25 - 110) / step) + 1);
  const downwards = all.length > fits && fits < 4 && all.some((rank) => rank.length > 1);
  const perRow = Math.ceil(all.length / Math.ceil(all.length / fits));
  const rowHeight = across * Math.max(...all.map((rank) => rank.length)) + 25;
  const at = new Map();
  all.forEach((rank, depth) => rank.forEach((name, i) => {
    const side = i - (rank.length - 1) / 2;
    const row = Math.floor(depth / perRow);
    const column = row % 2 === 0 ? depth % perRow : perRow - 1 - depth % perRow;
    at.set(name, downwards ? { x: side * step, y: depth * across } : { x: column * step, y: row * rowHeight + side * across });
  }));
  const index = (name) => m.states.findIndex((s) => s.name === name);
  const links = m.moves.map((move) => [index(move.from), index(move.to)]);
  const points = untangle(m.states.map((s) => at.get(s.name)), links, m.states.findIndex((s) => s.start), { x: step, y: across }, fits);
  return { ...m, states: m.states.map((s, q) => ({ ...s, at: points[q] })) };
}

/**
 * Finds the first free point of a grid that starts at the first state.
 * @param {Machine} m some of whose states may have no place yet
 * @param {number} width of the space, in pixels
 * @returns {Point}
 */
export function freeSpot(m, width) {
  const taken = m.states.map((s) => s.at).filter(Boolean);
  const origin = taken[0] || { x: 0, y: 0 };
  const columns = Math.max(2, Math.floor((width - 120) / spacing(m)) + 1);
  for (let i = 0; ; i++) {
    const spot = { x: origin.x + i % columns * spacing(m), y: origin.y + Math.floor(i / columns) * 130 };
    if (taken.every((at) => distance(at, spot) > 90)) {
      return spot;
    }
  }
}

/**
 * Gives each state a place: its own, or that of its namesake, or a free one.
 * @param {Machine} m
 * @param {import("./machine.js").State[]} known
 * @param {number} width of the space, in pixels
 * @returns {Machine}
 */
export function settle(m, known, width) {
  const placed = { ...m, states: m.states.map((s) => ({ ...s, at: s.at || (known.find((k) => k.name === s.name) || {}).at })) };
  if (!placed.states.some((s) => s.at)) {
    return arrange(m, width);
  }
  for (const state of placed.states) {
    state.at = state.at || freeSpot(placed, width);
  }
  return placed;
}
