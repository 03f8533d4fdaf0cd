// Puts a step of a run into words.

/**
 * @typedef {import("./server.js").Run} Run
 * @typedef {import("./server.js").Step} Step
 * @typedef {import("./machine.js").Rules} Rules
 * @typedef {(run: Run, step: Step, before: Step | undefined, atEnd: boolean, rules: Rules) => string} Narrator
 */

/** @type {(symbols: string[]) => string} */
const word = (symbols) => symbols.join(symbols.some((symbol) => [...symbol].length > 1) ? " " : "") || "ε";

/** @type {(names: string[]) => string} */
const either = (names) => new Intl.ListFormat("en-GB", { type: "disjunction" }).format(names);

/** @type {Narrator} */
function finite(run, step, before, atEnd) {
  const symbol = run.word[step.read - 1];
  if (step.stuck) {
    return `There is no move on ${symbol} from ${either(before.states)}, so the word is rejected.`;
  }
  const here = before ? `Reads ${symbol}, and goes to ${either(step.states)}.` : `Starts in ${either(step.states)}.`;
  const verdict = step.states.length > 1 ? ["none of these accepts", "one of these accepts"] : [`${step.states[0]} does not accept`, `${step.states[0]} accepts`];
  return atEnd ? `${here} The word ends, and ${verdict[Number(run.accepted)]}.` : here;
}

/** @type {Narrator} */
function pushdown(run, step, before, atEnd, rules) {
  const [move] = step.moves || [];
  const here = move
    ? `Reads ${move.read.join(" ") || "nothing"}, pops ${move.pop || "nothing"}, pushes ${move.push || "nothing"}, and goes to ${move.to}.`
    : `Starts in ${step.states[0]}.`;
  const goal = rules.acceptBy === "empty-stack" ? "with an empty stack" : "in an accepting state";
  if (!atEnd) {
    return here;
  }
  if (run.accepted) {
    return `${here} The word ends ${goal}.`;
  }
  return step.read === run.word.length ? `${here} No run ends the word ${goal}.` : `${here} No run ${run.partial ? "was found that " : ""}reads further.`;
}

/** @type {Narrator} */
function expression(run, step) {
  const prefix = word(run.word.slice(0, step.read));
  if (step.stuck) {
    return step.read === 0 ? "Your expression matches no word at all." : `No word that your expression matches starts with ${prefix}.`;
  }
  return step.accepting ? `Your expression matches ${prefix}.` : `Your expression does not match ${prefix}, but it matches a longer word that starts so.`;
}

/** @type {Narrator} */
function derivation(run, step, before, atEnd) {
  const here = before ? `${word(before.form)} ⇒ ${word(step.form)}, by ${step.rule}.` : `Starts from ${word(step.form)}.`;
  return atEnd && run.trees.length > 1 ? `${here} The word has a second parse tree too.` : here;
}

/** @type {(run: Run, index: number, rules: Rules) => string} */
export function narrate(run, index, rules) {
  if (!run.steps) {
    return rules.kind === "grammar" && !run.accepted ? `Your grammar does not derive ${word(run.word)}.` : "There are too many steps to show.";
  }
  const narrator = { pda: pushdown, regex: expression, grammar: derivation }[rules.kind] || finite;
  return narrator(run, run.steps[index], run.steps[index - 1], index === run.steps.length - 1, rules);
}
