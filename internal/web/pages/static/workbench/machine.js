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
export function emptyMachine(rules) {
  return { states: [], moves: [], stackStart: rules.kind === "pda" ? "Z" : undefined };
}

/**
 * What a move may read. The empty string is ε.
 * @type {(rules: Rules, machine: Machine) => string[]}
 */
export function readable(rules, machine) {
  const offersEpsilon = rules.kind !== "dfa" || machine.moves.some((move) => move.read.length === 0);
  return offersEpsilon ? [...rules.alphabet, ""] : rules.alphabet;
}

/** @type {(edge: Edge) => string} */
export const edgeKey = (edge) => JSON.stringify([edge.from, edge.to]);

/** @type {(machine: Machine, name: string) => State | undefined} */
export const stateNamed = (machine, name) => machine.states.find((s) => s.name === name);

/** @type {(machine: Machine, edge: Edge) => Move[]} */
export const movesOn = (machine, edge) => machine.moves.filter((move) => move.from === edge.from && move.to === edge.to);

/** @type {(move: Move) => string} */
export const symbolOf = (move) => move.read.join(" ");

/** @type {(machine: Machine, move: Move) => string} */
export function labelOf(machine, move) {
  const read = symbolOf(move) || "ε";
  return machine.stackStart ? `${read}, ${move.pop || "ε"} → ${move.push || "ε"}` : read;
}

/** @type {(machine: Machine) => string} */
export function freshName(machine) {
  let n = 0;
  while (stateNamed(machine, `q${n}`)) {
    n++;
  }
  return `q${n}`;
}

/**
 * The first state is the start.
 * @type {(machine: Machine, name: string, at: Point) => Machine}
 */
export function addState(machine, name, at) {
  const state = { name, at, start: machine.states.length === 0, accept: false };
  return { ...machine, states: [...machine.states, state] };
}

/** @type {(machine: Machine, name: string, change: Partial<State>) => Machine} */
export function changeState(machine, name, change) {
  return { ...machine, states: machine.states.map((s) => (s.name === name ? { ...s, ...change } : s)) };
}

/** @type {(machine: Machine, name: string) => Machine} */
export const toggleAccept = (machine, name) => changeState(machine, name, { accept: !stateNamed(machine, name).accept });

/**
 * Only an NFA may have several starts.
 * @type {(machine: Machine, name: string, rules: Rules) => Machine}
 */
export function toggleStart(machine, name, rules) {
  const othersStay = rules.kind === "nfa" || stateNamed(machine, name).start;
  const isStart = (s) => (s.name === name ? !s.start : s.start && othersStay);
  return { ...machine, states: machine.states.map((s) => ({ ...s, start: isStart(s) })) };
}

/** @type {(machine: Machine, name: string, to: string) => Machine} */
export function rename(machine, name, to) {
  const renamed = (n) => (n === name ? to : n);
  const moves = machine.moves.map((move) => ({ ...move, from: renamed(move.from), to: renamed(move.to) }));
  return { ...changeState(machine, name, { name: to }), moves };
}

/** @type {(machine: Machine, gone: (move: Move, index: number) => boolean) => Machine} */
export const removeMoves = (machine, gone) => ({ ...machine, moves: machine.moves.filter((move, i) => !gone(move, i)) });

/** @type {(machine: Machine, name: string) => Machine} */
export function removeState(machine, name) {
  const states = machine.states.filter((s) => s.name !== name);
  return { ...removeMoves(machine, (move) => move.from === name || move.to === name), states };
}

/** @type {(machine: Machine, edge: Edge, symbol: string) => Machine} */
export function addMove(machine, edge, symbol) {
  const move = { from: edge.from, to: edge.to, read: symbol ? [symbol] : [], pop: "", push: "" };
  return { ...machine, moves: [...machine.moves, move] };
}

/** @type {(machine: Machine, index: number, change: Partial<Move>) => Machine} */
export function changeMove(machine, index, change) {
  return { ...machine, moves: machine.moves.map((move, i) => (i === index ? { ...move, ...change } : move)) };
}

/** @type {(machine: Machine, edge: Edge, symbol: string) => Machine} */
export function toggleMove(machine, edge, symbol) {
  const present = movesOn(machine, edge).filter((move) => symbolOf(move) === symbol);
  return present.length > 0 ? removeMoves(machine, (move) => present.includes(move)) : addMove(machine, edge, symbol);
}
