/** The SPARQL 1.1 Query Results JSON Format. */
import type { Task } from "../../support/task.js";
import { LANGUAGE_TAG } from "../rdfjs.js";
import { type BlankNode, iri, type Iri, languageLiteral, type Literal, literal, type RdfTerm } from "../term.js";

export interface TermMakers {
  readonly blankNode: (label: string) => BlankNode;
  readonly typedLiteral: (lexical: string, datatype: Iri) => Literal;
}

type Solution = (RdfTerm | undefined)[];
type Fields = Readonly<Record<string, unknown>>;

/** Nothing, if the text is not such results. */
export function* readJsonResults(
  json: string,
  variables: readonly string[],
  makers: TermMakers,
): Task<Solution[] | undefined> {
  const bindings = fieldsOf(fieldsOf(parsed(json)).results).bindings;
  if (!Array.isArray(bindings)) return undefined;
  const names = variables.map((variable) => variable.slice(1));
  const solutions: Solution[] = [];
  for (const binding of bindings.map(fieldsOf)) {
    const cells = names.map((name) => (Object.hasOwn(binding, name) ? binding[name] : undefined));
    const solution = cells.map((cell) => termOf(fieldsOf(cell), makers));
    if (solution.some((term, column) => term === undefined && cells[column] !== undefined)) return undefined;
    solutions.push(solution);
    yield;
  }
  return solutions;
}

function termOf(cell: Fields, { blankNode, typedLiteral }: TermMakers): RdfTerm | undefined {
  const { type, value, datatype, "xml:lang": language } = cell;
  if (typeof value !== "string" || !value.isWellFormed()) return undefined;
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
      return typeof datatype === "string" ? typedLiteral(value, iri(datatype)) : literal(value);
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
