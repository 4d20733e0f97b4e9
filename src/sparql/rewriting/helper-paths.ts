/**
 * Rules of the forms H(x) :- G(x) and H(x) :- R(x, y), G(y) make an automaton whose states are helper classes.
 * Eliminating its states gives property paths.
 */
import { getOrCreate, reachable } from "../../support/collections.js";
import type { Hidden } from "../../rdf/term.js";
import type { Path } from "../algebra.js";

/** A path, or "stay" for the one of length zero. */
export type Walk = Path | "stay";
export type Transition = readonly [walk: Walk, target: Hidden];

/** A state, or with `end:` the end of a walk in that state. */
type Target = Hidden | `end:${Hidden}`;

const MAX_STATES = 200;
const MAX_PATH_SIZE = 500;

/** For each state that `start` leads to, all the walks there. Undefined if they are too long to write. */
export function walksFrom(
  start: Hidden,
  transitionsOf: (state: Hidden) => readonly Transition[],
): Transition[] | undefined {
  const states = [...reachable([start], (state) => transitionsOf(state).map(([, target]) => target))];
  if (states.length > MAX_STATES) return undefined;
  const equations = new Map<Hidden, Map<Target, Walk>>();
  for (const state of states) {
    const equation = getOrCreate(equations, state, () => new Map<Target, Walk>([[`end:${state}`, "stay"]]));
    for (const [walk, target] of transitionsOf(state)) addWalk(equation, target, walk);
  }

  let solved: (readonly [Target, Walk])[] = [];
  for (const [state, equation] of [...equations].reverse()) {
    // Arden's rule: X = pX | q gives X = p*q.
    const loop = equation.get(state) ?? "stay";
    const loops: Walk = loop === "stay" ? loop : { kind: "zeroOrMore", path: loop };
    equation.delete(state);
    equations.delete(state);
    solved = [...equation].map(([target, walk]) => [target, followedBy(loops, walk)]);
    if (solved.some(([, walk]) => walk !== "stay" && isTooLong(walk))) return undefined;
    for (const other of equations.values()) {
      const entry = other.get(state);
      other.delete(state);
      if (entry !== undefined) for (const [target, walk] of solved) addWalk(other, target, followedBy(entry, walk));
    }
  }
  return solved.map(([target, walk]) => [walk, target.slice("end:".length) as Hidden]);
}

function addWalk(equation: Map<Target, Walk>, target: Target, walk: Walk): void {
  equation.set(target, either(equation.get(target) ?? walk, walk));
}

function either(first: Walk, second: Walk): Walk {
  if (first === second) return first;
  if (first === "stay") return either(second, first);
  return second === "stay" ? { kind: "zeroOrOne", path: first } : { kind: "alternative", paths: [first, second] };
}

function followedBy(first: Walk, second: Walk): Walk {
  if (first === "stay") return second;
  return second === "stay" ? first : { kind: "sequence", paths: [first, second] };
}

function isTooLong(path: Path): boolean {
  const parts = [path];
  for (const part of parts) {
    if ("paths" in part) parts.push(...part.paths);
    if ("path" in part) parts.push(part.path);
    if (parts.length > MAX_PATH_SIZE) return true;
  }
  return false;
}
