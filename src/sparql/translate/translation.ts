import { type BlankNode, type Iri, isIri, isVariable, type Variable } from "../../rdf/term.js";
import { getOrCreate } from "../../support/collections.js";
import type { InputError } from "../../support/errors.js";
import type { VariableOrTerm } from "../algebra.js";
import { MAX_DEPTH } from "./limits.js";
import { spellValues } from "./read-values.js";
import type { SourceText } from "./source-text.js";
import type { Token, Values } from "./token.js";

/** A term of the syntax tree. Unless the grammar made it up, its value holds the number of a token. */
export interface TreeTerm {
  readonly termType: string;
  readonly value: string;
}

const TOKEN_NUMBER = /^(?:t:|e_|-)?(\d+)$/;

/** The state of translating one query or update operation. */
export class Translation {
  private depth = 0;
  private freshVariables = 0;
  private lastOffset: number;
  private readonly anonymousNodes = new Map<string, BlankNode>();
  private readonly labelOwners = new Map<VariableOrTerm, object>();
  private readonly ranks = new Map<VariableOrTerm, number>();

  constructor(
    private readonly source: SourceText,
    readonly tokens: readonly Token[],
  ) {
    this.lastOffset = tokens[0].offset;
    for (const { term, values } of tokens) {
      for (const variable of values?.variables ?? (term !== undefined && isVariable(term) ? [term] : [])) {
        getOrCreate(this.ranks, variable, () => this.ranks.size);
      }
    }
  }

  /** An error at the term that was translated last. */
  error(reason: string): InputError {
    return this.source.error(this.lastOffset, reason);
  }

  token(position: number | string): Token {
    const token = this.tokens[Number(position)];
    this.lastOffset = token.offset;
    return token;
  }

  term({ termType, value }: TreeTerm): VariableOrTerm {
    const position = TOKEN_NUMBER.exec(value)?.[1];
    if (position === undefined) {
      if (termType !== "BlankNode") return `<${value}>`;
      return getOrCreate(this.anonymousNodes, value, (): BlankNode => `_:-${this.anonymousNodes.size + 1}`);
    }
    const { type, term } = this.token(position);
    if (term === undefined) throw new Error(`token ${position} is not a term`);
    // The grammar reads `?x -1` as a subtraction, and takes the sign off the number.
    return type === "INTEGER_NEGATIVE" && !value.startsWith("-") ? `"${term.slice(2)}` : term;
  }

  variable(node: TreeTerm): Variable {
    const term = this.term(node);
    if (!isVariable(term)) throw this.error("expected a variable");
    return term;
  }

  iri(node: TreeTerm): Iri {
    const term = this.term(node);
    if (!isIri(term)) throw this.error("expected an IRI");
    return term;
  }

  variableOrIri(node: TreeTerm): Iri | Variable {
    return node.termType === "Variable" ? this.variable(node) : this.iri(node);
  }

  /** The block that the tree's one row stands in for. */
  values([row]: readonly object[]): Values {
    const { values } = this.token(Object.keys(row)[0].slice(1));
    if (values === undefined) throw new Error("a VALUES block is missing");
    return values;
  }

  /** The group in braces that follows a term, as SPARQL that needs no prologue. */
  textAfter({ value }: TreeTerm): string {
    const words: string[] = [];
    let position = Number(TOKEN_NUMBER.exec(value)?.[1]);
    let braces = 0;
    do {
      const { type, text, values } = this.tokens[++position];
      if (type === "{") braces++;
      if (type === "}") braces--;
      words.push(values === undefined ? text : spellValues(values));
    } while (braces > 0);
    return words.join(" ");
  }

  freshVariable(): Variable {
    return `?#${++this.freshVariables}`;
  }

  /** Those of the variables that the text spells, in order of appearance. */
  visible(variables: Iterable<Variable>): Variable[] {
    const rank = (variable: Variable) => this.ranks.get(variable) ?? 0;
    const spelt = [...variables].filter((variable) => this.ranks.has(variable));
    return spelt.sort((left, right) => rank(left) - rank(right));
  }

  claimLabel(label: BlankNode, basicGraphPattern: object): void {
    if (getOrCreate(this.labelOwners, label, () => basicGraphPattern) !== basicGraphPattern) {
      throw this.error(`the blank node ${label} is used in two basic graph patterns`);
    }
  }

  /** Translates something that lies up to so many `levels` further down in the algebra. */
  below<Result>(levels: number, translate: () => Result): Result {
    this.depth += levels;
    if (this.depth > MAX_DEPTH) throw this.error(`operators are nested or chained more than ${MAX_DEPTH} deep`);
    const result = translate();
    this.depth -= levels;
    return result;
  }
}
