/** A store compares terms, and patterns compare values. The two agree where each value has its usual spelling. */
import { isLiteral, isVariable, literal, type Literal } from "../../../rdf/term.js";
import { XSD } from "../../../rdf/vocabulary.js";
import { numericLiteral } from "../../../rdf/xsd/numeric.js";
import { keyOf, valueKey, valueOf } from "../../../rdf/xsd/value.js";
import type { Operand, Projection } from "../../../store/outside/selection.js";
import { getOrCreate } from "../../../support/collections.js";
import type { OutsideKnowledge } from "../outside-knowledge.js";
import type { Fetcher } from "./fetcher.js";
import { OBJECT, SUBJECT } from "./triple-views.js";

/** By predicate. It takes a scan to find out, so queries share it. */
const usualByKnowledge = new WeakMap<OutsideKnowledge, Map<Operand, boolean>>();

/** What one query knows of the spellings in a store. A variable stands for any predicate. */
export class Spellings {
  private readonly shared: Map<Operand, boolean>;
  private readonly own = new Map<Operand, boolean>();
  private readonly found = new Map<string, Literal[]>();
  private readonly wants = new Map<string, () => Promise<void>>();

  constructor(private readonly fetcher: Fetcher) {
    this.shared = getOrCreate(usualByKnowledge, fetcher.knowledge, () => new Map<Operand, boolean>());
  }

  /** Whether all the predicate's literals are spelt as usual. Undefined until that is fetched. */
  areUsual(predicate: Operand): boolean | undefined {
    // Only the predicates that the store has are remembered, so that queries cannot fill the memory.
    const { statistics } = this.fetcher;
    const answers = isVariable(predicate) || statistics.predicates.has(predicate) ? this.shared : this.own;
    if (!answers.has(predicate)) {
      this.want(predicate, async () => void answers.set(predicate, !(await this.hasUnusual(predicate))));
    }
    return answers.get(predicate);
  }

  /** All the spellings that the value may have as the predicate's object. Undefined until they are fetched. */
  of(predicate: Operand, value: Literal): readonly Literal[] | undefined {
    const usual = usualSpelling(value);
    const areUsual = usual !== undefined && this.areUsual(predicate);
    if (areUsual === undefined) return undefined;
    if (areUsual && usual !== undefined) return [usual];

    const key = valueKey(value);
    const question = `${predicate} ${key}`;
    if (!this.found.has(question)) {
      this.want(question, async () => void this.found.set(question, await this.withKey(predicate, key)));
    }
    return this.found.get(question);
  }

  private want(question: string, fetch: () => Promise<void>): void {
    this.fetcher.want(getOrCreate(this.wants, question, () => fetch));
  }

  private async hasUnusual(predicate: Operand): Promise<boolean> {
    for await (const literals of this.literalsOf(predicate)) {
      if (literals.some((spelling) => usualSpelling(spelling) !== spelling)) return true;
    }
    return false;
  }

  private async withKey(predicate: Operand, key: string): Promise<Literal[]> {
    const spellings: Literal[] = [];
    for await (const literals of this.literalsOf(predicate)) {
      spellings.push(...literals.filter((spelling) => valueKey(spelling) === key));
    }
    return spellings;
  }

  private async *literalsOf(predicate: Operand): AsyncIterable<Literal[]> {
    const objects: Projection = {
      atoms: [{ triple: [SUBJECT, predicate, OBJECT], part: "all" }],
      tests: [{ kind: "sort", variable: OBJECT, sort: "literal" }],
      columns: [OBJECT],
    };
    for await (const rows of this.fetcher.reader.select({ union: [objects], distinct: true })) {
      yield rows.flat().filter(isLiteral);
    }
  }
}

/** One spelling for each value, or none for the kinds that have no canonical form here. */
function usualSpelling(spelling: Literal): Literal | undefined {
  const value = spelling.endsWith(">") ? valueOf(spelling) : undefined;
  switch (value?.kind) {
    case undefined:
      return spelling;
    case "string":
    case "langString":
      return keyOf(value) as Literal;
    case "boolean":
      return literal(String(value.value), XSD.boolean);
    case "decimal": {
      const { numerator, denominator } = value.value;
      return numericLiteral(denominator === 1n ? { kind: "integer", value: numerator } : value);
    }
    case "integer":
    case "float":
    case "double":
      return numericLiteral(value);
    default:
      return undefined;
  }
}
