import { expect } from "vitest";
import { Database } from "../../../src/app/database.js";
import { runUpdate } from "../../../src/app/run-update.js";
import { listSources } from "../../../src/rdf/read/inputs.js";
import { iriText, isLiteral, literalParts } from "../../../src/rdf/term.js";
import { XSD } from "../../../src/rdf/vocabulary.js";
import { serialise } from "../../../src/sparql/results/serialise.js";
import { parseQuery, readQuery, readUpdate } from "../../../src/sparql/syntax.js";
import { InputError } from "../../../src/support/errors.js";
import { runToEnd } from "../../../src/support/task.js";
import { runQuery } from "../../support/run-query.js";
import { Document, pathOf, textOf } from "./documents.js";
import { expectIsomorphic, shapeOf } from "./isomorphism.js";
import { withMockServices } from "./mock-services.js";
import { formatOf, READERS, readExpected } from "./read-results.js";

const optionsOf = ({ request }) => ({ name: pathOf(request), baseIri: iriText(request) });

/** Throws unless the case passes. */
export async function runCase(testCase) {
  if (testCase.type.includes("Syntax")) checkSyntax(testCase);
  else if (testCase.type === "UpdateEvaluationTest") await checkUpdate(testCase);
  else expectRightAnswer(await answerQuery(testCase, "none"));
}

function checkSyntax(testCase) {
  const isUpdate = testCase.request.endsWith(".ru>");
  const parse = () => runToEnd((isUpdate ? readUpdate : readQuery)(textOf(testCase.request), optionsOf(testCase)));
  if (testCase.type.startsWith("Positive")) expect(parse).not.toThrow();
  else expect(parse).toThrow(InputError);
}

async function open(dataset, reasoning = "none") {
  const database = await Database.open({ reasoning, defaultGraph: "own" });
  for (const { file, graph } of dataset) await database.load(await listSources([pathOf(file)]), { graph });
  return database;
}

async function ask(database, text, format, options = {}) {
  const { results, completeness } = await runQuery(database, text, options);
  return { text: [...serialise(results, format, database.terms.prefixes)].join(""), completeness };
}

async function checkUpdate(testCase) {
  const database = await open(testCase.dataset);
  await runUpdate(database, textOf(testCase.request), optionsOf(testCase));
  const { text } = await ask(database, "SELECT * { { ?s ?p ?o } UNION { GRAPH ?g { ?s ?p ?o } } }", "json");
  expectIsomorphic(
    rowsOf(READERS.json(text), ["s", "p", "o", "g"]),
    testCase.resultDataset.flatMap(({ file, graph }) => new Document(file).triples.map((triple) => [...triple, graph])),
  );
}

/** The results go through the serialiser of the format in which the case gives its own. */
export async function answerQuery(testCase, reasoning) {
  const query = parseQuery(textOf(testCase.request), optionsOf(testCase));
  const { defaultGraphs = [], namedGraphs = [] } = query.dataset ?? {};
  const named = [...new Set([...defaultGraphs, ...namedGraphs])].map((file) => ({ file, graph: file }));
  const database = await open(query.dataset ? named : testCase.dataset, reasoning);
  const format = ["construct", "describe"].includes(query.form) ? "turtle" : (formatOf(testCase.result) ?? "json");
  const { text, completeness } = await withMockServices(
    textOf(testCase.request),
    testCase.services,
    async ({ dataset }, request, remote) => (await ask(await open(dataset), request, "json", { remote })).text,
    (request, remote) => ask(database, request, format, { ...optionsOf(testCase), remote }),
  );
  const [actual, expected] = [READERS[format](text), readExpected(testCase.result, query.form)];
  return { testCase, query, format, actual, expected, completeness };
}

export function expectRightAnswer({ testCase, query, format, actual, expected }) {
  if ("boolean" in expected) return expect(actual).toEqual(expected);
  expect(actual.variables.toSorted()).toEqual(expected.variables.toSorted());

  // The spelling of a computed number is open, and TSV may abbreviate any number.
  const openSpellings = format === "tsv" ? expected.variables : computedVariables(query.operation);
  const table = (results, variables) => {
    const rows = rowsOf(results, variables).map((row) =>
      row.map((term, at) => (openSpellings.includes(variables[at]) ? byValue(term) : term)),
    );
    return testCase.hasLaxCardinality ? [...new Map(rows.map((row) => [row.join(" "), row])).values()] : rows;
  };
  expectIsomorphic(table(actual, expected.variables), table(expected, expected.variables));

  const keys = query.form === "select" ? orderKeys(query.operation, expected.variables) : undefined;
  if (keys !== undefined) expect(table(actual, keys).map(shapeOf)).toEqual(table(expected, keys).map(shapeOf));
}

export function rowsOf({ solutions }, variables) {
  return solutions.map((solution) => variables.map((variable) => solution[variable]));
}

function computedVariables(node) {
  if (typeof node !== "object" || node === null) return [];
  const own = node.kind === "extend" && node.expression.kind !== "term" ? [node.variable.slice(1)] : [];
  return [...own, ...Object.values(node).flatMap(computedVariables)];
}

function byValue(term) {
  if (term === undefined || !isLiteral(term)) return term;
  const { lexical, datatype } = literalParts(term);
  const isNumber =
    [XSD.integer, XSD.decimal, XSD.float, XSD.double].includes(datatype) && !Number.isNaN(Number(lexical));
  return isNumber ? `${Number(lexical)}^^${datatype}` : term;
}

/** The columns whose sequence ORDER BY fixes: its keys if they are all selected, and otherwise every column. */
function orderKeys(operation, variables) {
  let node = operation;
  for (const kind of ["slice", "distinct", "reduced", "project"]) if (node.kind === kind) node = node.input;
  if (node.kind !== "orderBy") return undefined;
  const keys = node.conditions.map(({ expression }) => expression.kind === "variable" && expression.name.slice(1));
  return keys.every((key) => variables.includes(key)) ? keys : variables;
}
