/** The SPARQL 1.1 Query Results JSON Format. */
import { LANGUAGE_TAG } from "../../../rdf/rdfjs.js";
import { type BlankNode, iri, languageLiteral, literal, type RdfTerm } from "../../../rdf/term.js";
import type { Solution } from "./connection.js";

/** Nothing, if the text is not such results. A string keeps `xsd:string` if it has it, as a server may count it apart. */
export function readSolutions(
  json: string,
  variables: readonly string[],
  blankNode: (label: string) => BlankNode,
): Solution[] | undefined {
  const bindings = fieldsOf(fieldsOf(parsed(json)).results).bindings;
  if (!Array.isArray(bindings)) return undefined;
  const names = variables.map((variable) => variable.slice(1));
  const solutions: Solution[] = [];
  for (const binding of bindings) {
    const cells = names.map((name) => fieldsOf(binding)[name]);
    const solution = cells.map((cell) => termOf(fieldsOf(cell), blankNode));
    if (solution.some((term, column) => term === undefined && cells[column] !== undefined)) return undefined;
    solutions.push(solution);
  }
  return solutions;
}

type Fields = Readonly<Record<string, unknown>>;

function termOf(cell: Fields, blankNode: (label: string) => BlankNode): RdfTerm | undefined {
  const { type, value, datatype, "xml:lang": language } = cell;
  if (typeof value !== "string") return undefined;
  switch (type) {
    case "uri":
      return iri(value);
    case "bnode":
      return blankNode(value);
    case "literal":
    case "typed-literal":
      if (typeof language === "string" && language !== "") {
        return LANGUAGE_TAG.test(language) ? languageLiteral(value, language) : undefined;
      }
      return typeof datatype === "string" ? `${literal(value)}^^${iri(datatype)}` : literal(value);
    default:
      return undefined;
  }
}

function fieldsOf(value: unknown): Fields {
  return typeof value === "object" && value !== null ? (value as Fields) : {};
}

function parsed(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}
