import { getOrCreate } from "../../support/collections.js";
import type { CompiledAtom } from "./compiled-rule.js";
import type { FactStore } from "./fact-store.js";
import type { GivenFacts } from "./given-facts.js";
import { Join, MATCH } from "./join.js";
import { planJoin, registersOf } from "./join-plan.js";
import { bodyOver, instantiate } from "./match-rule.js";
import type { Predicate } from "./predicate.js";
import type { Program, Writer } from "./program.js";

/** One search looks at so many facts, and at so many matches of each rule for one. */
const FACTS_PER_SEARCH = 200;
const MATCHES_PER_RULE = 3;

interface Goal {
  readonly predicate: Predicate;
  readonly row: Int32Array;
  isProved: boolean;
  /** The premises of the derivations found; absent until those are looked for. */
  premises?: Goal[];
  /** The derivations that wait for this goal. */
  readonly needs: { readonly conclusion: Goal; readonly premises: readonly Goal[] }[];
}

/**
 * Looks, briefly, for a proof of an old fact from the facts that are still given. It chains backwards through the old
 * model, and marks goals proved only from the leaves up, so a cycle proves nothing. An equality may itself be about to
 * go, so facts about merged terms are never used.
 */
export class Prover {
  private readonly goals = new Map<string, Goal>();
  private readonly joins = new Map<Writer, Join>();

  constructor(
    private readonly program: Program,
    private readonly old: FactStore,
    private readonly given: GivenFacts,
  ) {}

  /** How many facts all searches have looked at. */
  get effort(): number {
    return this.goals.size;
  }

  /** False means only that no proof was found. */
  proves(predicate: Predicate, row: Int32Array): boolean {
    const root = this.goal(predicate, row);
    const visited = new Set([root]);
    for (const goal of visited) {
      if (root.isProved || visited.size > FACTS_PER_SEARCH) break;
      if (goal.isProved) continue;
      goal.premises ??= this.expand(goal);
      for (const premise of goal.premises) visited.add(premise);
    }
    return root.isProved;
  }

  private goal(predicate: Predicate, row: Int32Array): Goal {
    return getOrCreate(this.goals, `${predicate} ${row.join()}`, () => {
      const isUsable = row.every((term) => this.old.equalities.isAlone(term));
      const isProved = isUsable && this.given.has(predicate, row);
      return { predicate, row, isProved, premises: isUsable ? undefined : [], needs: [] };
    });
  }

  private expand(conclusion: Goal): Goal[] {
    const all: Goal[] = [];
    for (const writer of this.program.writers().get(conclusion.predicate) ?? []) {
      for (const premises of this.derivations(writer, conclusion.row)) {
        if (premises.every(({ isProved }) => isProved)) {
          markProved(conclusion);
          return [];
        }
        for (const premise of premises) premise.needs.push({ conclusion, premises });
        all.push(...premises);
      }
    }
    return all;
  }

  private derivations(writer: Writer, row: Int32Array): Goal[][] {
    const { rule, head } = writer;
    const relations = rule.body.map(({ predicate }) => this.old.get(predicate));
    if (relations.some(({ size }) => size === 0)) return [];
    const registers = new Int32Array(rule.variables.length);
    if (!unify(head, row, registers)) return [];

    const join = getOrCreate(this.joins, writer, () => {
      const body = bodyOver(rule, relations, this.old.equalities);
      return new Join(planJoin(body, new Set(registersOf(head.operands))));
    });
    const premiseOf = (atom: CompiledAtom) =>
      this.goal(atom.predicate, instantiate(atom, registers, new Int32Array(atom.operands.length)));
    const derivations: Goal[][] = [];
    join.start(registers);
    while (derivations.length < MATCHES_PER_RULE && join.advance(registers) === MATCH) {
      derivations.push(rule.body.map(premiseOf));
    }
    return derivations;
  }
}

function markProved(goal: Goal): void {
  const proved = [goal];
  goal.isProved = true;
  for (const { needs } of proved) {
    for (const { conclusion, premises } of needs) {
      if (conclusion.isProved || !premises.every(({ isProved }) => isProved)) continue;
      conclusion.isProved = true;
      proved.push(conclusion);
    }
  }
}

/** Binds the atom's variables so that it becomes the row, if that is possible. */
function unify({ operands }: CompiledAtom, row: Int32Array, registers: Int32Array): boolean {
  return operands.every(
    (operand, column) => (operand < 0 ? (registers[~operand] ||= row[column]) : operand) === row[column],
  );
}
