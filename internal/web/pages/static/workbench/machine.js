// A drawn machine, and the edits to it. Each edit returns a new machine, which makes undo cheap.

/**
 * @typedef {{x: number, y: number}} Point
 * @typedef {{name: string, start: boolean, accept: boolean, at: Point, line?: number, column?: number}} State
 * @typedef {{from: string, to: string, read: string[], pop: string, push: string, line?: number, column?: number}} Move
 * @typedef {{states: State[], moves: Move[], stackStart?: string, declared?: string[]}} Machine
 * @typedef {{from: string, to: string}} Edge all the moves from one state to another
 * @typedef {{kind: string, alphabet: string[], acceptBy: string}} Rules
 */

/** @type {(rules: Rules) => Machine} */
export const emptyMachine = (rules) => ({ states: [], moves: [], stackStart: rules.kind === "pda" ? "Z" : undefined });

/** What a move may read. The empty string is ε. @type {(rules: Rules, m: Machine) => string[]} */
export const readable = (rules, m) => (rules.kind !== "dfa" || m.moves.some((move) => move.read.length === 0) ? [...rules.alphabet, ""] : rules.alphabet);

/** @type {(edge: Edge) => string} */
export const edgeKey = (edge) => JSON.stringify([edge.from, edge.to]);

/** @type {(m: Machine, name: string) => State | undefined} */
export const stateNamed = (m, name) => m.states.find((s) => s.name === name);

/** @type {(m: Machine, edge: Edge) => Move[]} */
export const movesOn = (m, edge) => m.moves.filter((move) => move.from === edge.from && move.to === edge.to);

/** @type {(move: Move) => string} */
export const symbolOf = (move) => move.read.join(" ");

/** @type {(m: Machine, move: Move) => string} */
export function labelOf(m, move) {
  const read = symbolOf(move) || "ε";
  return m.stackStart ? `${read}, ${move.pop || "ε"} → ${move.push || "ε"}` : read;
}

/** @type {(m: Machine) => string} */
export function freshName(m) {
  let n = 0;
  while (stateNamed(m, `q${n}`)) {
    n++;
  }
  return `q${n}`;
}

/** The first state is the start. @type {(m: Machine, name: string, at: Point) => Machine} */
export const addState = (m, name, at) => ({ ...m, states: [...m.states, { name, at, start: m.states.length === 0, accept: false }] });

/** @type {(m: Machine, name: string, change: Partial<State>) => Machine} */
export const changeState = (m, name, change) => ({ ...m, states: m.states.map((s) => (s.name === name ? { ...s, ...change } : s)) });

/** @type {(m: Machine, name: string) => Machine} */
export const toggleAccept = (m, name) => changeState(m, name, { accept: !stateNamed(m, name).accept });

/** Only an NFA may have several starts. @type {(m: Machine, name: string, rules: Rules) => Machine} */
export function toggleStart(m, name, rules) {
  return { ...m, states: m.states.map((s) => ({ ...s, start: s.name === name ? !s.start : s.start && (rules.kind === "nfa" || stateNamed(m, name).start) })) };
}

/** @type {(m: Machine, name: string, to: string) => Machine} */
export function rename(m, name, to) {
  const renamed = (n) => (n === name ? to : n);
  return { ...changeState(m, name, { name: to }), moves: m.moves.map((move) => ({ ...move, from: renamed(move.from), to: renamed(move.to) })) };
}

/** @type {(m: Machine, gone: (move: Move, index: number) => boolean) => Machine} */
export const removeMoves = (m, gone) => ({ ...m, moves: m.moves.filter((move, i) => !gone(move, i)) });

/** @type {(m: Machine, name: string) => Machine} */
export const removeState = (m, name) => ({ ...removeMoves(m, (move) => move.from === name || move.to === name), states: m.states.filter((s) => s.name !== name) });

/** @type {(m: Machine, edge: Edge, symbol: string) => Machine} */
export const addMove = (m, edge, symbol) => ({ ...m, moves: [...m.moves, { from: edge.from, to: edge.to, read: symbol ? [symbol] : [], pop: "", push: "" }] });

/** @type {(m: Machine, index: number, change: Partial<Move>) => Machine} */
export const changeMove = (m, index, change) => ({ ...m, moves: m.moves.map((move, i) => (i === index ? { ...move, ...change } : move)) });

/** @type {(m: Machine, edge: Edge, symbol: string) => Machine} */
export function toggleMove(m, edge, symbol) {
  const present = movesOn(m, edge).filter((move) => symbolOf(move) === symbol);
  return present.length > 0 ? removeMoves(m, (move) => present.includes(move)) : addMove(m, edge, symbol);
}
