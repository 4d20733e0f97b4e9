import { crc32 } from "node:zlib";
import { isBlankNode, isIri, isLiteral, type Term } from "../../../rdf/term.js";
import { slices, unique } from "../../../support/collections.js";
import type { Session, TermRow } from "./session.js";

/** An id's two lowest bits tell the kind of term, so that testing a sort needs no join. */
export const KIND = { iri: 0, blankNode: 1, literal: 2, hidden: 3 } as const;
export const KIND_MASK = 3;
const KINDS = KIND_MASK + 1;

const KEYS_PER_STATEMENT = 10_000;
const MAX_CACHED_TERMS = 50_000;
const MAX_CACHED_LENGTH = 256;

/** The ids of some terms. A negative one stands, within one statement, for a term that the store does not have. */
export type TermIds = ReadonlyMap<Term, number>;

/** The table `terms`, as one transaction sees it. It is indexed by a hash, as a spelling may be too long for a key. */
export class TermTable {
  private readonly cachedIds = new Map<Term, number>();
  private readonly cachedTerms = new Map<number, Term>();
  private lastSerial: number | undefined;

  constructor(private readonly session: Session) {}

  async find(terms: readonly Term[]): Promise<TermIds> {
    const ids = await this.lookUp(terms);
    let serial = 0;
    for (const term of terms) {
      if (!ids.has(term)) ids.set(term, --serial * KINDS + kindOf(term));
    }
    return ids;
  }

  /** Adds the terms that are new. Calls must not overlap. */
  async intern(terms: readonly Term[]): Promise<TermIds> {
    const ids = await this.lookUp(terms);
    const rows: TermRow[] = [];
    this.lastSerial ??= await this.highestSerial();
    for (const term of terms) {
      if (ids.has(term)) continue;
      const id = ++this.lastSerial * KINDS + kindOf(term);
      ids.set(term, id);
      remember(this.cachedIds, term, id, term);
      rows.push({ id, hash: hashOf(term), spelling: term });
    }
    if (rows.length === 0) return ids;
    await this.session.insertTerms(rows);
    await this.session.noteGrowth("terms", rows.length);
    return ids;
  }

  /** Gives the function from each of these ids, and from those in `given`, to its term. */
  async decoder(ids: Iterable<number>, given: TermIds): Promise<(id: number) => Term> {
    const terms = new Map([...given].map(([term, id]) => [id, term]));
    const missing: number[] = [];
    for (const id of new Set(ids)) {
      const cached = this.cachedTerms.get(id);
      if (cached !== undefined) terms.set(id, cached);
      else if (!terms.has(id)) missing.push(id);
    }
    for (const [id, term] of await this.rowsWith("id", missing)) {
      terms.set(id, term);
      remember(this.cachedTerms, id, term, term);
    }
    return (id) => {
      const term = terms.get(id);
      if (term === undefined) throw this.session.damaged(`no term has the id ${id}`);
      return term;
    };
  }

  private async lookUp(terms: readonly Term[]): Promise<Map<Term, number>> {
    const ids = new Map<Term, number>();
    const missing: Term[] = [];
    for (const term of terms) {
      const cached = this.cachedIds.get(term);
      if (cached === undefined) missing.push(term);
      else ids.set(term, cached);
    }
    const rows = await this.rowsWith("hash", unique(missing.map(hashOf)));
    const stored = new Map(rows.map(([id, term]) => [term, id]));
    for (const term of missing) {
      // UTF-8 has no lone surrogates.
      const id = stored.get(term.toWellFormed() as Term);
      if (id === undefined) continue;
      ids.set(term, id);
      remember(this.cachedIds, term, id, term);
    }
    return ids;
  }

  private async rowsWith(column: "id" | "hash", keys: readonly number[]): Promise<[id: number, spelling: Term][]> {
    const found: [number, Term][][] = [];
    for (const some of slices([...Float64Array.from(keys).sort()], KEYS_PER_STATEMENT)) {
      found.push(await this.session.rows(`SELECT id, spelling FROM terms WHERE ${column} IN (${some.join()})`));
    }
    return found.flat();
  }

  private async highestSerial(): Promise<number> {
    const [[id]] = await this.session.rows<[number | null]>("SELECT max(id) FROM terms");
    return Math.floor((id ?? 0) / KINDS);
  }
}

export function idIn(ids: TermIds, term: Term): number {
  const id = ids.get(term);
  if (id === undefined) throw new Error(`${term} was not looked up`);
  return id;
}

function remember<Key, Value>(cache: Map<Key, Value>, key: Key, value: Value, term: Term): void {
  if (cache.size >= MAX_CACHED_TERMS) cache.clear();
  if (term.length <= MAX_CACHED_LENGTH) cache.set(key, value);
}

function hashOf(term: Term): number {
  return crc32(term) | 0;
}

function kindOf(term: Term): number {
  if (isIri(term)) return KIND.iri;
  if (isLiteral(term)) return KIND.literal;
  return isBlankNode(term) ? KIND.blankNode : KIND.hidden;
}
