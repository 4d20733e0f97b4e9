import type { RegexNode } from "./regex-parser.js";

/** The most steps that the backtracking engine may need for one text, beyond a linear scan. */
const BACKTRACKING_BUDGET = 200_000;
const STEPS_PER_CHARACTER = 64;

/** The size of the pattern with its counted repetitions written out, which bounds the size of its automaton. */
export function expandedSize(node: RegexNode): number {
  switch (node.kind) {
    case "sequence":
    case "choice":
      return node.parts.reduce((size, part) => size + expandedSize(part), 1);
    case "capture":
      return expandedSize(node.body);
    case "repeat":
      return 1 + expandedSize(node.body) * Math.max(1, node.max === Infinity ? node.min : node.max);
    default:
      return 1;
  }
}

/** The number of ranges in all the character sets. */
export function rangeCount(node: RegexNode): number {
  if ("parts" in node) return node.parts.reduce((count, part) => count + rangeCount(part), 0);
  if ("body" in node) return rangeCount(node.body);
  return node.kind === "characters" ? node.set.length : 0;
}

/** A length of text up to which backtracking is cheap even in the worst case; -1 if there is none. */
export function safeBacktrackingLength(node: RegexNode): number {
  const isAnchored = node.kind === "sequence" && node.parts.at(0)?.kind === "textStart";
  let safe = -1;
  for (let length = 4; length <= 2 ** 16; length *= 2) {
    const steps = worstCase(node, length).steps * (isAnchored ? 1 : length + 1);
    if (!(steps <= BACKTRACKING_BUDGET + STEPS_PER_CHARACTER * length)) break;
    safe = length;
  }
  return safe;
}

/** Bounds on the number of ways to match from one position, and on the steps needed to try them all. */
interface Cost {
  readonly ways: number;
  readonly steps: number;
}

function worstCase(node: RegexNode, length: number): Cost {
  switch (node.kind) {
    case "sequence":
      return node.parts
        .map((part) => worstCase(part, length))
        .reduce((a, b) => ({ ways: a.ways * b.ways, steps: a.steps + a.ways * b.steps }), { ways: 1, steps: 1 });
    case "choice":
      return node.parts
        .map((part) => worstCase(part, length))
        .reduce((a, b) => ({ ways: a.ways + b.ways, steps: a.steps + b.steps }));
    case "capture":
      return worstCase(node.body, length);
    case "repeat": {
      // Beyond the minimum, every round consumes a character.
      const optionalRounds = Math.min(node.max - node.min, length);
      const rounds = node.min + optionalRounds;
      const body = worstCase(node.body, length);
      const combinations = body.ways ** rounds;
      return { ways: combinations * (optionalRounds + 1), steps: combinations * (rounds + 1) * body.steps };
    }
    default:
      return { ways: 1, steps: 1 };
  }
}
