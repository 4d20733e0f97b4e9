/** Readers of the result formats. Each gives `{ boolean }` or `{ variables, solutions }`. */
import { SaxesParser } from "saxes";
import { iri, languageLiteral, literal } from "../../../src/rdf/term.js";
import { Document, lexicalOf, parseTriples, textOf } from "./documents.js";

const rs = (name) => `<http://www.w3.org/2001/sw/DataAccess/tests/result-set#${name}>`;

function termOf({ type, value, datatype, "xml:lang": language }) {
  if (type === "uri") return iri(value);
  if (type === "bnode") return `_:${value}`;
  return language ? languageLiteral(value, language) : literal(value, datatype && iri(datatype));
}

function readJson(text) {
  const { head, results, boolean } = JSON.parse(text);
  if (boolean !== undefined) return { boolean };
  const solutionOf = (bindings) =>
    Object.fromEntries(Object.entries(bindings).map(([name, term]) => [name, termOf(term)]));
  return { variables: head.vars, solutions: results.bindings.map(solutionOf) };
}

function readXml(text) {
  const [variables, solutions] = [[], []];
  let boolean, variable, value;
  const parser = new SaxesParser();
  parser.on("text", (more) => (value += more));
  parser.on("cdata", (more) => (value += more));
  parser.on("opentag", ({ name, attributes }) => {
    value = "";
    if (name === "variable") variables.push(attributes.name);
    if (name === "result") solutions.push({});
    if (name === "binding") variable = attributes.name;
  });
  parser.on("closetag", ({ name, attributes }) => {
    if (name === "boolean") boolean = value.trim() === "true";
    if (["uri", "bnode", "literal"].includes(name))
      solutions.at(-1)[variable] = termOf({ ...attributes, type: name, value });
  });
  parser.write(text).close();
  return boolean === undefined ? { variables, solutions } : { boolean };
}

function fromTable([header, ...rows], readCell) {
  const variables = header.map((name) => name.replace(/^\?/, ""));
  const solutionOf = (cells) =>
    Object.fromEntries(cells.flatMap((cell, at) => (cell === "" ? [] : [[variables[at], readCell(cell)]])));
  return { variables, solutions: rows.map(solutionOf) };
}

function readTsv(text) {
  const rows = text
    .replace(/\n$/, "")
    .split("\n")
    .map((line) => line.split("\t"));
  return fromTable(rows, (cell) => (cell.startsWith("_:") ? cell : parseTriples(`<a:s> <a:p> ${cell} .`)[0][2]));
}

function readCsv(text) {
  const rows = [[]];
  for (const [, quoted, plain, end] of text.matchAll(/(?:"((?:[^"]|"")*)"|([^,\r\n"]*))(,|\r?\n)/gy)) {
    rows.at(-1).push(plain ?? quoted.replaceAll('""', '"'));
    if (end !== ",") rows.push([]);
  }
  return fromTable(rows.slice(0, -1), (cell) => (cell.startsWith("_:") ? cell : literal(cell)));
}

function fromTriples(triples) {
  const distinct = new Map(triples.map(([s, p, o]) => [`${s} ${p} ${o}`, { s, p, o }]));
  return { variables: ["s", "p", "o"], solutions: [...distinct.values()] };
}

/** A graph, or results in the suite's own vocabulary. */
function readRdf(file) {
  const document = new Document(file);
  const root = document.instanceOf(rs("ResultSet"));
  if (root === undefined) return fromTriples(document.triples);
  const boolean = document.one(root, rs("boolean"));
  if (boolean !== undefined) return { boolean: lexicalOf(boolean) === "true" };
  const indexOf = (solution) => Number(lexicalOf(document.one(solution, rs("index")) ?? literal("0")));
  const entryOf = (binding) => [lexicalOf(document.one(binding, rs("variable"))), document.one(binding, rs("value"))];
  return {
    variables: document.all(root, rs("resultVariable")).map(lexicalOf),
    solutions: document
      .all(root, rs("solution"))
      .sort((a, b) => indexOf(a) - indexOf(b))
      .map((solution) => Object.fromEntries(document.all(solution, rs("binding")).map(entryOf))),
  };
}

export const READERS = {
  json: readJson,
  xml: readXml,
  tsv: readTsv,
  csv: readCsv,
  turtle: (text) => fromTriples(parseTriples(text)),
};

/** Undefined for a file of RDF. */
export function formatOf(file) {
  return { srx: "xml", srj: "json", tsv: "tsv", csv: "csv" }[file.slice(-4, -1)];
}

export function readExpected(file, form) {
  if (form === "construct" || form === "describe") return fromTriples(new Document(file).triples);
  return formatOf(file) === undefined ? readRdf(file) : READERS[formatOf(file)](textOf(file));
}
