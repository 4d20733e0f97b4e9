/**
 * Hybrid answering ("Ontology-Based Data Access Using Rewriting, OWL 2 RL Systems and Repairing", section 5): a
 * pattern's UCQ, matched against the materialised facts. Matches of the pattern itself keep their multiplicity. Any
 * other answer of the UCQ adds one row.
 */
import { Relation } from "../../store/relation.js";
import { RowBuffer } from "../../store/row-buffer.js";
import { RowTable } from "../../store/row-table.js";
import { MAX_ARITY } from "../../store/source.js";
import { unique } from "../../support/collections.js";
import { LimitError } from "../../support/errors.js";
import { lazy } from "../../support/lazy.js";
import { SharedTask, type Task } from "../../support/task.js";
import { MATCH, PAUSE } from "../datalog/join.js";
import { type JoinAtom, type Register, registersOf, variable } from "../datalog/join-plan.js";
import type { Gap } from "./completeness.js";
import type { AnswerTest, Matcher, PatternAnswers } from "./graph.js";
import { hasMatch, matcherOf, pausing, type Steps, stepsOf } from "./matcher-steps.js";
import type { Joiner } from "./pattern-join.js";
import type { QueryRewriting } from "./query-rewriter.js";
import type { UcqAtoms, Union } from "./ucq-atoms.js";

/** Unions are multiplied out into so many joins, each planned for itself. Beyond that, some are matched beforehand. */
const MAX_JOINS = 32;
const MAX_ADDED_ROWS = 1 << 25;

export function hybridAnswers(
  original: readonly JoinAtom[],
  answerRegisters: readonly Register[],
  { components }: QueryRewriting,
  ucqAtoms: UcqAtoms,
  gaps: readonly Gap[],
  join: Joiner,
): PatternAnswers {
  const inData = join(original, gaps);
  if (components.every(({ ucq }) => ucq.rewritten.length === 0)) return inData;

  const unions = components.map(({ atoms, ucq }) => ucqAtoms.unionOf(atoms, ucq.rewritten));
  const newRegisters = () => new Int32Array(ucqAtoms.registerCount);
  const joins = new SharedTask(() => multiplyOut(unions, new Set(answerRegisters), newRegisters, join));

  function matcher(
    given: ReadonlySet<Register>,
    wanted?: ReadonlySet<Register>,
    tests?: readonly AnswerTest[],
  ): Matcher {
    const all = new Set(answerRegisters);
    const outputs = Int32Array.from(answerRegisters.filter((register) => !given.has(register)));
    const dataMatcher = inData.matcher(given, wanted, tests);
    const dataCheck = lazy(() => inData.matcher(all, new Set()));
    const own = newRegisters();
    let members: Matcher[] | undefined;

    function* steps(registers: Int32Array): Steps {
      yield* stepsOf(dataMatcher, registers);
      const plans = yield* pausing(joins.run());
      members ??= plans.map((atoms) => join(atoms).matcher(given, all, tests));
      for (const register of given) own[register] = registers[register];

      const seen = new RowTable(outputs.length);
      const row = new Int32Array(outputs.length);
      for (const member of members) {
        for (const outcome of stepsOf(member, own)) {
          if (outcome === PAUSE) yield PAUSE;
          if (outcome === PAUSE || !seen.addIfNew(copy(own, outputs, row))) continue;
          checkAddedRows(seen.size);
          if (yield* hasMatch(dataCheck(), own)) continue;
          for (const register of outputs) registers[register] = own[register];
          yield MATCH;
        }
      }
    }
    return matcherOf(steps);
  }

  const estimate = (given: ReadonlySet<Register>) => inData.estimate(given) * 2 + 1;
  return { gaps, estimate, matcher };
}

/** Joins whose matches, with those of the pattern itself, are the answers of the conjunction of the unions. */
function* multiplyOut(
  unions: readonly Union[],
  answers: ReadonlySet<Register>,
  newRegisters: () => Int32Array,
  join: Joiner,
) {
  let joins: (readonly JoinAtom[])[] = [[]];
  let startsWithOriginal = true;
  for (const union of unions.toSorted((a, b) => a.length - b.length)) {
    const columns = unique(union[0].flatMap(({ operands }) => registersOf(operands))).filter((own) => answers.has(own));
    const isTooMany = joins.length > 1 && joins.length * union.length > MAX_JOINS && columns.length <= MAX_ARITY;
    const alternatives = isTooMany ? [yield* matchedBeforehand(union, columns, newRegisters(), join)] : union;
    startsWithOriginal &&= !isTooMany;
    joins = joins.flatMap((atoms) => alternatives.map((alternative) => [...atoms, ...alternative]));
  }
  return startsWithOriginal ? joins.slice(1) : joins;
}

function* matchedBeforehand(
  union: Union,
  columns: readonly Register[],
  registers: Int32Array,
  join: Joiner,
): Task<JoinAtom[]> {
  // A relation needs a column, so a union without answer variables has a constant one.
  const row = new Int32Array(Math.max(columns.length, 1)).fill(1);
  const order = Int32Array.from(columns);
  const rows = new RowBuffer(row.length);
  for (const atoms of union) {
    for (const outcome of stepsOf(join(atoms).matcher(new Set(), new Set(columns)), registers)) {
      if (outcome === MATCH) rows.addRow(copy(registers, order, row));
      else yield rows.squeeze();
      checkAddedRows(rows.size);
    }
  }
  return [{ source: Relation.of(rows.take()), operands: columns.length === 0 ? [1] : columns.map(variable) }];
}

function checkAddedRows(count: number): void {
  if (count > MAX_ADDED_ROWS) throw new LimitError("a pattern has too many answers with unnamed individuals");
}

function copy(registers: Int32Array, columns: Int32Array, row: Int32Array): Int32Array {
  for (let column = 0; column < columns.length; column++) row[column] = registers[columns[column]];
  return row;
}
