/** Selections as SPARQL queries. The store gives distinct bindings, and the columns are filled in here. */
import { isVariable, type Term, type Variable } from "../../../rdf/term.js";
import { range, slices, unique } from "../../../support/collections.js";
import { Numbering } from "../../../support/numbering.js";
import type { Row } from "../outside-store.js";
import { atomOperands, type Conjunction, type Projection, type Selection } from "../selection.js";
import { columnsOf } from "./connection.js";
import { holdsOutright, PatternWriter, unionOf, type View } from "./pattern-writer.js";
import { SeenRows } from "./seen-rows.js";
import type { Session } from "./session.js";

interface Branch {
  readonly pattern: string;
  /** For each column, its constant or the position of its variable. */
  readonly template: readonly (Term | number)[];
  readonly width: number;
}

export async function* selectRows(session: Session, view: View, selection: Selection): AsyncIterable<readonly Row[]> {
  const { distinct, union } = selection;
  let wanted = selection.limit ?? Infinity;
  if (wanted === 0) return;
  // One projection's distinct bindings are distinct rows, unless the store has two spellings of a term.
  const mayRepeat = union.length > 1 || session.connection.dialect.name === "virtuoso";
  const seen = distinct && mayRepeat ? new SeenRows() : undefined;
  for await (const batch of candidates(session, view, selection)) {
    const rows = (seen ? batch.filter((row) => seen.add(row)) : batch).slice(0, wanted);
    if (rows.length > 0) yield rows;
    wanted -= rows.length;
    if (wanted === 0) return;
  }
}

async function* candidates(session: Session, view: View, selection: Selection): AsyncIterable<readonly Row[]> {
  const { union, distinct } = selection;
  const outright = union.filter((projection) => projection.atoms.length === 0 && holdsOutright(projection));
  yield outright.map(({ columns }) => columns.filter((column): column is Term => !isVariable(column)));

  const branches = union.flatMap((projection) => branchOf(session, view, projection, distinct) ?? []);
  const perQuery = Math.min(session.connection.dialect.branchesPerQuery, Math.max(branches.length, 1));
  for (const some of slices(branches, perQuery)) {
    yield* rowsOf(session, some, selection);
  }
}

function branchOf(session: Session, view: View, projection: Projection, distinct: boolean): Branch | undefined {
  if (projection.atoms.length === 0) return undefined;
  // Two graphs may have the same triple, so a match is told from its repetition by all of its variables.
  const selected = unique([...projection.columns.filter(isVariable), ...(distinct ? [] : variablesOf(projection))]);
  const writer = new PatternWriter(session.connection.dialect, session.codec, view, selected);
  const pattern = writer.conjunction(projection);
  if (pattern === undefined) return undefined;
  const template = projection.columns.map((column) => (isVariable(column) ? selected.indexOf(column) : column));
  return { pattern, template, width: selected.length };
}

async function* rowsOf(session: Session, branches: readonly Branch[], selection: Selection): AsyncIterable<Row[]> {
  const { connection, codec, signal } = session;
  // Branches with the same tag have the same template, and the store removes the rows that they share.
  const tags = new Numbering<string>();
  const templates: Branch["template"][] = [];
  const patterns = branches.map((branch, position) => {
    const { template } = branch;
    const tag = tags.of(JSON.stringify(selection.distinct ? template : position));
    templates[tag] = template;
    return `{ ${subquery(branch)} } BIND(${tag} AS ?tag)`;
  });
  const width = branches.reduce((widest, branch) => Math.max(widest, branch.width), 0);
  const isTagged = templates.length > 1 || width === 0;
  const columns = columnsOf(...variablesUpTo(width), ...(isTagged ? ["?tag"] : []));
  // Virtuoso ignores the OFFSET of a query that is nothing but a subquery.
  const isPlain = branches.length === 1 && !isTagged;
  const where = isPlain ? branches[0].pattern : unionOf(isTagged ? patterns : branches.map(subquery));

  const spellings = connection.dialect.name === "virtuoso" ? 2 ** width : 1;
  const solutionsPerRow = selection.distinct ? templates.length * spellings : 1;
  const enough = (selection.limit ?? Infinity) * solutionsPerRow;
  const limit = enough < 2 ** 31 ? enough : undefined;
  for await (const solutions of connection.solutions({ columns, where, limit }, signal)) {
    yield solutions.map((solution) => {
      const template = templates[isTagged ? session.number(solution[width]) : 0];
      return template.map((cell) => (typeof cell === "number" ? codec.read(session.bound(solution[cell])) : cell));
    });
  }
}

/** The distinct bindings of the pattern's first `width` variables. */
export function subquery({ pattern, width }: Pick<Branch, "pattern" | "width">): string {
  if (width === 0) return `SELECT (1 AS ?one) WHERE { ${pattern} } LIMIT 1`;
  return `SELECT DISTINCT ${variablesUpTo(width).join(" ")} WHERE { ${pattern} }`;
}

function variablesUpTo(width: number): string[] {
  return range(width).map((position) => `?v${position}`);
}

function variablesOf({ atoms }: Conjunction): Variable[] {
  return atoms.flatMap(atomOperands).filter(isVariable);
}
