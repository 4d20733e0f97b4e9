/** The one translation of selections and rules to SQL. */
import { isVariable, type Term } from "../../../rdf/term.js";
import { range, slices, unique } from "../../../support/collections.js";
import {
  atomOperands,
  type Conjunction,
  type Operand,
  type Projection,
  type Selection,
  type TripleRule,
} from "../selection.js";
import { allOf, conditionsOf, hasSort, Join, operandsOf, type SqlContext, type Step } from "./join.js";
import { idIn } from "./term-table.js";

/** SQLite allows 500. */
const MAX_UNITED = 250;

/** About one in so many turns of the innermost loop gives a pause. It is a power of two. */
const TURNS_PER_PAUSE = 2048;

export function constantsOf(conjunctions: readonly Conjunction[], others: readonly Operand[]): Term[] {
  const operands = unique([...conjunctions.flatMap(operandsOf), ...others]);
  return operands.filter((operand): operand is Term => !isVariable(operand));
}

/**
 * The first column is 0 in a row of the result. Any other row is only a chance to pause, so the caller must count up to
 * the limit. Undefined if nothing can match.
 */
export function selectionSql({ union, distinct, limit }: Selection, context: SqlContext): string | undefined {
  const { blocks } = context.dialect;
  const branches = union
    .filter((projection) => canMatch(projection, context))
    .map((projection) => {
      const join = new Join(projection, projection.columns, context);
      const columns = outputsOf(projection, join);
      const mayGoLongWithoutRows = distinct || join.steps.length > 1;
      if (blocks && mayGoLongWithoutRows) return withPauses(columns, join.steps);
      return `SELECT ${["0 AS pause", ...columns].join(", ")} ${join.clauses()}`;
    });
  if (branches.length === 0) return undefined;
  const rows = distinct ? `SELECT DISTINCT * FROM (${unionOf(branches)}) branches` : unionOf(branches);
  return limit === undefined || blocks || !Number.isSafeInteger(limit) ? rows : `${rows} LIMIT ${limit}`;
}

/** A row has the members as `branch:id,branch:id…`, the number of terms that have them, and one of those. */
export function groupsSql(union: readonly Projection[], context: SqlContext): string | undefined {
  const branches = union.flatMap((projection, branch) => {
    if (!canMatch(projection, context)) return [];
    const join = new Join(projection, projection.columns, context);
    return [`SELECT ${branch} AS branch, ${outputsOf(projection, join).join(", ")} ${join.clauses()}`];
  });
  if (branches.length === 0) return undefined;
  const memberships = `SELECT DISTINCT c0, branch, c1 FROM (${unionOf(branches)}) branches`;
  const members = "string_agg(CAST(branch AS TEXT) || ':' || CAST(c1 AS TEXT), ',' ORDER BY branch, c1)";
  const sets = `SELECT c0, ${members} AS members FROM (${memberships}) memberships GROUP BY c0`;
  return `SELECT members, count(*), min(c0) FROM (${sets}) sets GROUP BY members`;
}

/** Every constant must have a stored id. */
export function ruleSql({ head, body }: TripleRule, context: SqlContext): string {
  const join = new Join(body, head, context);
  const values = head.map((operand) => join.value(operand));
  const outputs = values.map((value, at) => `${value} AS c${at}`);
  return `${context.dialect.insertDerived} ${outputs.join(", ")} ${join.clauses(hasSort(values[0], "resource"))}`;
}

/** A row has a predicate, a class or null, and a count. Both halves follow an index. */
export function countsSql(table: string, condition: string, type: number): string {
  const from = `count(*) FROM ${table} WHERE ${condition}`;
  const ofClasses = `SELECT p, o, ${from} AND p = ${type} GROUP BY p, o`;
  return `${ofClasses} UNION ALL SELECT p, NULL, ${from} AND p <> ${type} GROUP BY p`;
}

function canMatch({ atoms }: Conjunction, { ids }: SqlContext): boolean {
  return atoms.flatMap(atomOperands).every((operand) => isVariable(operand) || idIn(ids, operand) > 0);
}

function outputsOf({ columns }: Projection, join: Join): string[] {
  return columns.map((operand, at) => `${join.value(operand)} AS c${at}`);
}

function unionOf(selects: readonly string[]): string {
  if (selects.length <= MAX_UNITED) return selects.join(" UNION ALL ");
  return unionOf(slices(selects, MAX_UNITED).map((some) => `SELECT * FROM (${unionOf(some)}) branches`));
}

/**
 * SQLite hands control back only with a row, and a join may search for minutes without finding one. So the joins are
 * outer ones, by which dead ends too reach the innermost loop, and that loop adds a row now and then. Such a row starts
 * with a random number, which DISTINCT lets through. After a dead end every key is null, so nothing more is searched.
 */
function withPauses(columns: readonly string[], steps: readonly Step[]): string {
  const outerJoins = range(steps.length - 1).map((before) => {
    const { source, witness, keys, filters } = steps[before + 1];
    const ifAlive = (value: string) => `CASE WHEN ${steps[before].witness} IS NOT NULL THEN ${value} END`;
    const searches = keys.map(([column, value]) => `${column} = ${ifAlive(value)}`);
    if (searches.length === 0) searches.push(`${witness} > ${ifAlive("0")}`);
    return `LEFT JOIN ${source} ON ${allOf([...searches, ...filters])}`;
  });
  const isMatch = `${steps[steps.length - 1].witness} IS NOT NULL`;
  const isKept = `CASE WHEN is_pause THEN random() & ${TURNS_PER_PAUSE - 1} = 0 ELSE ${isMatch} END`;
  return [
    `SELECT ${["CASE WHEN is_pause THEN random() | 1 ELSE 0 END AS pause", ...columns].join(", ")}`,
    `FROM ${[steps[0].source, ...outerJoins].join(" ")}`,
    "CROSS JOIN (SELECT 0 AS is_pause UNION ALL SELECT 1 LIMIT 2)",
    `WHERE ${allOf([...conditionsOf(steps[0]), isKept])}`,
  ].join(" ");
}
