import { isBlankNode, isVariable, type RdfTerm, type Variable } from "../../rdf/term.js";
import type { Task } from "../../support/task.js";
import { counted } from "../../support/text.js";
import type { Lexer } from "./lexer.js";
import type { Values } from "./token.js";

const ROWS_PER_PAUSE = 256;

/** Reads the DataBlock after VALUES. */
export function* readValues(lexer: Lexer): Task<Values> {
  const isBare = lexer.peek().type === "VAR";
  const variables = isBare ? [readVariable(lexer)] : readList(lexer, readVariable);
  if (new Set(variables).size < variables.length) {
    throw lexer.source.error(lexer.peek().offset, "VALUES names a variable twice");
  }
  const rows: (RdfTerm | undefined)[][] = [];
  lexer.expect("{");
  while (!lexer.accept("}")) {
    const { offset } = lexer.peek();
    const row = isBare ? [readValue(lexer)] : readList(lexer, readValue);
    if (row.length !== variables.length) {
      const reason = `this row has ${counted(row.length, "value")} for ${counted(variables.length, "variable")}`;
      throw lexer.source.error(offset, reason);
    }
    if (rows.push(row) % ROWS_PER_PAUSE === 0) yield;
  }
  return { kind: "values", variables, rows };
}

/** The DataBlock as SPARQL. */
export function spellValues({ variables, rows }: Values): string {
  const spelt = rows.map((row) => `(${row.map((value) => value ?? "UNDEF").join(" ")})`);
  return `(${variables.join(" ")}) { ${spelt.join(" ")} }`;
}

function readList<Item>(lexer: Lexer, readItem: (lexer: Lexer) => Item): Item[] {
  const items: Item[] = [];
  if (lexer.accept("NIL")) return items;
  lexer.expect("(");
  while (!lexer.accept(")")) items.push(readItem(lexer));
  return items;
}

function readVariable(lexer: Lexer): Variable {
  const { term } = lexer.peek();
  if (term === undefined || !isVariable(term)) return lexer.fail("a variable");
  lexer.next();
  return term;
}

function readValue(lexer: Lexer): RdfTerm | undefined {
  if (lexer.accept("UNDEF")) return undefined;
  const { type, term } = lexer.peek();
  if (term === undefined || type === "NIL" || isVariable(term) || isBlankNode(term)) {
    return lexer.fail("an IRI, a literal or UNDEF");
  }
  lexer.next();
  return term;
}
