import type { Relation } from "../../store/relation.js";
import { RowBuffer, takeAll } from "../../store/row-buffer.js";
import type { Run } from "../../store/run.js";
import { getOrCreate } from "../../support/collections.js";
import type { Task } from "../../support/task.js";
import type { CompiledAtom, CompiledRule } from "./compiled-rule.js";
import type { Equalities } from "./equalities.js";
import { guardedConsequences } from "./guarded-rule.js";
import { DONE, Join, PAUSE } from "./join.js";
import { type JoinAtom, planJoin, type Register, registersOf } from "./join-plan.js";
import type { Predicate } from "./predicate.js";

const NONE_GIVEN: ReadonlySet<Register> = new Set();

/** A rule's body with a relation for each atom, and its constants replaced by their representatives. */
export function bodyOver(rule: CompiledRule, relations: readonly Relation[], equalities: Equalities): JoinAtom[] {
  const atoms = rule.body.map(({ operands }, position) => ({
    source: relations[position],
    operands: operands.map((operand) => (operand < 0 ? operand : equalities.representative(operand))),
  }));
  return [...atoms, ...rule.builtins];
}

/** The head's facts for every match of the body in the given relations. */
export function* consequences(
  rule: CompiledRule,
  relations: readonly Relation[],
  equalities: Equalities,
): Task<Iterable<[Predicate, Run]>> {
  const found = guardedConsequences(rule, relations);
  if (found !== undefined) return found;

  const buffers = new Map<Predicate, RowBuffer>();
  const bufferOfHead = rule.head.map(({ predicate, operands }) =>
    getOrCreate(buffers, predicate, () => new RowBuffer(operands.length)),
  );
  const row = new Int32Array(rule.head.reduce((widest, { operands }) => Math.max(widest, operands.length), 0));
  const wanted = new Set(rule.head.flatMap(({ operands }) => registersOf(operands)));
  const join = new Join(planJoin(bodyOver(rule, relations, equalities), NONE_GIVEN), wanted);
  const registers = new Int32Array(rule.variables.length);

  /** The loop stands outside the generator, where it is optimised sooner. It returns whether more is to come. */
  const runUntilPause = (): boolean => {
    for (;;) {
      const outcome = join.advance(registers);
      if (outcome === PAUSE || outcome === DONE) return outcome === PAUSE;
      rule.statistics.matches++;
      for (let position = 0; position < bufferOfHead.length; position++) {
        bufferOfHead[position].addRow(instantiate(rule.head[position], registers, row));
      }
    }
  };

  join.start(registers);
  while (runUntilPause()) {
    for (const buffer of buffers.values()) buffer.squeeze();
    yield;
  }
  return takeAll(buffers);
}

/** Up to `limit` matches of the body, as values by register. */
export function* someMatches(
  rule: CompiledRule,
  relations: readonly Relation[],
  equalities: Equalities,
  limit: number,
): Task<Int32Array[]> {
  const join = new Join(planJoin(bodyOver(rule, relations, equalities), NONE_GIVEN));
  const registers = new Int32Array(rule.variables.length);
  const matches: Int32Array[] = [];
  join.start(registers);
  while (matches.length < limit) {
    const outcome = join.advance(registers);
    if (outcome === DONE) break;
    if (outcome === PAUSE) yield;
    else matches.push(registers.slice());
  }
  rule.statistics.matches += matches.length;
  return matches;
}

/** Fills `row` with the atom's values. */
export function instantiate({ operands }: CompiledAtom, registers: Int32Array, row: Int32Array): Int32Array {
  for (let column = 0; column < operands.length; column++) {
    const operand = operands[column];
    row[column] = operand < 0 ? registers[~operand] : operand;
  }
  return row;
}
