/** Hands the store as much of a join as it can take in one selection. Mostly that is all of it. */
import { isLiteral, type Variable } from "../../../rdf/term.js";
import { EMPTY_SOURCE } from "../../../store/composed-sources.js";
import type { LiteralValues } from "../../../store/literal-values.js";
import type { Operand, Test } from "../../../store/outside/selection.js";
import { type Columns, type Cursor, MAX_ARITY, type Source } from "../../../store/source.js";
import { unique } from "../../../support/collections.js";
import { byValue } from "../../answering/by-value.js";
import { type Joiner, joinAnswers } from "../../answering/pattern-join.js";
import { type JoinAtom, type Register, registersOf, variable } from "../../datalog/join-plan.js";
import { FetchedTable } from "./fetched-table.js";
import type { Fetcher } from "./fetcher.js";
import { Spellings } from "./spellings.js";
import { OBJECT } from "./triple-views.js";
import { columnsOf, joinOfViews, type ViewAtom } from "./view.js";

/** Of one selection. Unions are multiplied out, and SQLite joins at most 64 tables. */
const MAX_BRANCHES = 16;
const MAX_ATOMS = 20;

const OBJECT_COLUMN = 1;
const NO_MATCH: JoinAtom = { source: EMPTY_SOURCE, operands: [] };

type StoredAtom = JoinAtom & { readonly source: FetchedTable };

/** Triples whose objects are compared by value. Where the store cannot do that, it is done on the fetched rows. */
export class ComparedByValue implements Source {
  constructor(
    readonly triples: Source,
    private readonly values: LiteralValues,
  ) {}

  estimate(bound: Columns, constants: readonly number[]): number {
    return this.triples.estimate(bound, constants);
  }

  cursor(bound: Columns): Cursor {
    return byValue(this.triples, this.values).cursor(bound);
  }
}

export function pushingDown(fetcher: Fetcher): Joiner {
  const spellings = new Spellings(fetcher);
  return (atoms, gaps) => ({
    ...joinAnswers(atoms, gaps),
    matcher(given, wanted, tests = []) {
      const byTerm = atoms.map((atom) => comparingTerms(atom, atoms, spellings, fetcher));
      const needed = wanted && new Set([...given, ...wanted, ...tests.flatMap(({ registers }) => [...registers])]);
      const pushed = byTerm.includes(NO_MATCH) ? [NO_MATCH] : fused(byTerm, needed, fetcher);
      return joinAnswers(pushed).matcher(given, wanted, tests);
    },
  });
}

/** An atom with the same matches that compares no values, if there is one. Until that is known, it matches nothing. */
function comparingTerms(atom: JoinAtom, all: readonly JoinAtom[], spellings: Spellings, fetcher: Fetcher): JoinAtom {
  const { source, operands } = atom;
  if (!(source instanceof ComparedByValue && source.triples instanceof FetchedTable)) return atom;
  const table = source.triples;
  const object = operands[OBJECT_COLUMN];
  if (object >= 0) return withValue({ source: table, operands }, spellings, fetcher);

  const sharing = all.filter((other) => other.operands[OBJECT_COLUMN] === object).map((other) => other.source);
  if (sharing.every((other) => other instanceof ComparedByValue)) return atom;
  const verdicts = sharing
    .map((other) => (other instanceof ComparedByValue ? other.triples : other))
    .map((triples) => triples instanceof FetchedTable && spellings.areUsual(predicateOf(triples)));
  if (verdicts.includes(false)) return atom;
  return verdicts.includes(undefined) ? NO_MATCH : { source: table, operands };
}

/** For an atom whose object is a literal. */
function withValue({ source, operands }: StoredAtom, spellings: Spellings, fetcher: Fetcher): JoinAtom {
  const { dictionary } = fetcher.terms;
  const value = dictionary.term(operands[OBJECT_COLUMN]);
  const terms = isLiteral(value) ? spellings.of(predicateOf(source), value) : [value];
  if (terms === undefined || terms.length === 0) return NO_MATCH;
  if (terms.length === 1) return { source, operands: operands.with(OBJECT_COLUMN, dictionary.intern(terms[0])) };

  const { arity, branches } = source.view;
  const test: Test = { kind: "oneOf", variable: OBJECT, terms };
  const view = { arity, branches: branches.map(({ atoms, tests }) => ({ atoms, tests: [test, ...tests] })) };
  const columns = columnsOf(view);
  const withoutObject = joinOfViews([{ view, operands: columns }], columns.toSpliced(OBJECT_COLUMN, 1));
  return { source: fetcher.table(withoutObject), operands: operands.toSpliced(OBJECT_COLUMN, 1) };
}

function predicateOf({ view }: FetchedTable): Operand {
  return view.branches[0].atoms[0].triple[1];
}

/** With `needed`, a selection has only the columns for those registers and for the rest of the join. */
function fused(atoms: readonly JoinAtom[], needed: ReadonlySet<Register> | undefined, fetcher: Fetcher): JoinAtom[] {
  const isStored = (atom: JoinAtom): atom is StoredAtom => atom.source instanceof FetchedTable;
  const nameOf = (register: Register): Variable => `?r${register}`;
  const viewAtomOf = ({ source, operands }: StoredAtom): ViewAtom => ({
    view: source.view,
    operands: operands.map((operand) => (operand < 0 ? nameOf(~operand) : fetcher.terms.dictionary.term(operand))),
  });
  const selections = piecesOf(atoms.filter(isStored)).map((piece): JoinAtom => {
    const inPiece = new Set<JoinAtom>(piece);
    const elsewhere = new Set(registersIn(atoms.filter((atom) => !inPiece.has(atom))));
    const kept = registersIn(piece).filter((register) => (needed?.has(register) ?? true) || elsewhere.has(register));
    const view = joinOfViews(piece.map(viewAtomOf), kept.map(nameOf));
    return { source: fetcher.table(view), operands: kept.map(variable) };
  });
  return [...selections, ...atoms.filter((atom) => !isStored(atom))];
}

/** Connected groups of atoms, each as large as one selection may be. */
function piecesOf(atoms: readonly StoredAtom[]): StoredAtom[][] {
  const remaining = new Set(atoms);
  const pieces: StoredAtom[][] = [];
  for (const first of remaining) {
    const piece: StoredAtom[] = [];
    for (let next: StoredAtom | undefined = first; next !== undefined; next = nextFor(piece, remaining)) {
      piece.push(next);
      remaining.delete(next);
    }
    pieces.push(piece);
  }
  return pieces;
}

function nextFor(piece: readonly StoredAtom[], candidates: Iterable<StoredAtom>): StoredAtom | undefined {
  const registers = new Set(registersIn(piece));
  const branches = piece.reduce((product, { source }) => product * source.view.branches.length, 1);
  if (piece.length === MAX_ATOMS) return undefined;
  for (const atom of candidates) {
    const own = registersOf(atom.operands);
    const isConnected = own.some((register) => registers.has(register));
    const fits =
      registers.size + own.length <= MAX_ARITY && branches * atom.source.view.branches.length <= MAX_BRANCHES;
    if (isConnected && fits) return atom;
  }
  return undefined;
}

function registersIn(atoms: readonly JoinAtom[]): Register[] {
  return unique(atoms.flatMap(({ operands }) => registersOf(operands)));
}
