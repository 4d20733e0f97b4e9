/** Most rules from an ontology need no join: a pass over one relation tests classes, and the head is a projection. */
import { Bitset } from "../../store/bitset.js";
import type { Relation } from "../../store/relation.js";
import { Run } from "../../store/run.js";
import { copyColumn } from "../../store/sort-rows.js";
import type { CompiledRule } from "./compiled-rule.js";
import type { Operand } from "./join-plan.js";
import type { Predicate } from "./predicate.js";
import { guardsOf } from "./rule-shapes.js";

/** Against a class this many times smaller than the guard, it is quicker to join from the class. */
const MAX_ROWS_PER_MEMBER = 64;
const BITSET_FROM_ROWS = 8;
/** Against a class this many times larger than the guard, it is quicker to look each row up than to make a bitset. */
const MAX_MEMBERS_PER_ROW = 16;

/** The head's facts for every match of the body, or undefined if those are better found by a join. */
export function guardedConsequences(
  rule: CompiledRule,
  relations: readonly Relation[],
): [Predicate, Run][] | undefined {
  const mostRows = relations.reduce((least, { size }) => Math.min(least, size), Infinity) * MAX_ROWS_PER_MEMBER;
  if (relations.some(({ arity, size }) => arity > 1 && size > mostRows)) return undefined;
  const guard = guardsOf(rule)
    .sort((a, b) => relations[a].size - relations[b].size)
    .at(0);
  if (guard === undefined) return undefined;

  const columns = rule.body[guard].operands;
  let matches = relations[guard].rows();
  for (const [position, { operands }] of rule.body.entries()) {
    if (position !== guard) matches = within(matches, columns.indexOf(operands[0]), relations[position]);
  }
  rule.statistics.matches += matches.size;
  return rule.head.map(({ predicate, operands }) => [predicate, instances(operands, columns, matches)]);
}

/** The rows that have a member of the class in a column. */
function within(rows: Run, column: number, members: Relation): Run {
  const { cells, arity, size } = rows;
  const isWorthABitset = size >= BITSET_FROM_ROWS && members.size > 0 && members.size <= size * MAX_MEMBERS_PER_ROW;
  const bitset = isWorthABitset ? Bitset.ofColumn(members.rows().cells, 1, 0, size) : undefined;
  if (bitset === undefined) return rows.filter((_, at) => members.has(cells, at + column));
  const kept = new Int32Array(cells.length);
  const length = bitset.copyRowsWithin(cells, arity, column, kept);
  return length === cells.length ? rows : new Run(arity, kept.slice(0, length));
}

/** An atom's rows for some matches, which have the values of the variables `columns`. */
function instances(operands: readonly Operand[], columns: readonly Operand[], matches: Run): Run {
  const variables = operands.filter((operand) => operand < 0);
  if (matches.size === 0) return Run.empty(operands.length);
  if (variables.length === 0) return new Run(operands.length, Int32Array.from(operands));
  const values = matches.select(variables.map((operand) => columns.indexOf(operand)));
  if (variables.length === operands.length) return values;

  // Constant columns leave the order of the rows as it is.
  const cells = new Int32Array(values.size * operands.length);
  for (const [column, operand] of operands.entries()) {
    if (operand >= 0) fillColumn(cells, operands.length, column, operand);
    else copyColumn(values.cells, values.arity, variables.indexOf(operand), cells, operands.length, column);
  }
  return new Run(operands.length, cells);
}

function fillColumn(cells: Int32Array, arity: number, column: number, value: number): void {
  for (let at = column; at < cells.length; at += arity) cells[at] = value;
}
