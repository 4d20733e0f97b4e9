import { readJsonResults } from "../../../rdf/read/json-results.js";
import { type BlankNode, type Iri, type Literal, literal } from "../../../rdf/term.js";
import { runToEnd } from "../../../support/task.js";
import type { Solution } from "./connection.js";

/** Nothing, if the text is not such results. A string keeps `xsd:string` if it has it, as a server may count it apart. */
export function readSolutions(
  json: string,
  variables: readonly string[],
  blankNode: (label: string) => BlankNode,
): Solution[] | undefined {
  const typedLiteral = (lexical: string, datatype: Iri): Literal => `${literal(lexical)}^^${datatype}`;
  return runToEnd(readJsonResults(json, variables, { blankNode, typedLiteral }));
}
