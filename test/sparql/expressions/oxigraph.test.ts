/**
 * Random expressions against Oxigraph. They stay where the specification fixes the result and Oxigraph's fixed-size
 * numbers are exact; a number is compared by its datatype and value.
 */
import fc from "fast-check";
import { Store } from "oxigraph";
import { expect, test } from "vitest";
import { fromRdfJs } from "../../../src/rdf/rdfjs.js";
import { isLiteral, literalParts } from "../../../src/rdf/term.js";
import { XSD } from "../../../src/rdf/vocabulary.js";
import { PREFIXES } from "../../support/triples.js";
import { evaluate } from "./evaluate.js";

const pick = fc.constantFrom;
const call = (names, ...args) =>
  fc.tuple(pick(...names.split(" ")), ...args).map(([name, ...rest]) => `${name}(${rest.join(", ")})`);
const infix = (operators, left, right) =>
  fc.tuple(left, pick(...operators.split(" ")), right).map((parts) => `(${parts.join(" ")})`);

const errors = pick("?unbound", ":a", '"x"^^:unknown');
const numbers = pick(
  "0",
  "1",
  "2",
  "-3",
  "17",
  "0.5",
  "-2.25",
  "2.5",
  "1.5e0",
  "-4e0",
  '"0.25"^^xsd:float',
  '"INF"^^xsd:double',
);
const factors = pick("1", "2", "-4", "0.5", "-2.5", "8e0", '"0.25"^^xsd:float');
const plainTexts = pick('""', '"a"', '"ab"', '"Abc b"', '"é😀b"', '"12"', '"1.5"', '"true"', '"a\\"\\n"');
const taggedTexts = pick('"ab"@en', '"b"@en', '"b"@fr-be');
const moments = pick(
  "2011-01-10T14:45:13.815-05:00",
  "2011-01-10T19:45:13.815Z",
  "2000-02-29T23:59:59",
  "1969-12-31T00:30:00+05:30",
  "2011-01-12T12:00:00",
).map((text) => `"${text}"^^xsd:dateTime`);
const patterns = pick('"a"', '"^a.*b$"', '"(a|b)+"', '"[^b]"', '"\\\\d"', '"("');

const { anything } = fc.letrec((tie) => {
  const [number, plain, text, truth, anything] = ["number", "plain", "text", "truth", "anything"].map((name) =>
    tie(name),
  );
  const sort = (leaves, ...calls) =>
    fc.oneof(
      { maxDepth: 4, depthIdentifier: "expression" },
      { arbitrary: leaves, weight: 4 },
      errors,
      ...calls.map((arbitrary) => ({ arbitrary, weight: 2 })),
    );
  return {
    number: sort(
      numbers,
      infix("+ -", number, number),
      // Oxigraph fails to multiply or divide zero by a fraction, and to order NaN.
      infix("* /", factors, fc.oneof(factors, pick("0e0"))),
      infix("/", number, pick("0", "2", "-4")),
      call("ABS CEIL FLOOR -", number),
      call("ROUND", numbers),
      call("STRLEN", text),
      call("YEAR MONTH DAY HOURS MINUTES SECONDS", moments),
      call("xsd:integer xsd:double xsd:float", fc.oneof(numbers, plainTexts, truth)),
      call("IF", truth, number, number),
    ),
    plain: sort(plainTexts, call("STR LANG ENCODE_FOR_URI MD5 SHA1 SHA256 SHA384 SHA512", text), call("TZ", moments)),
    text: sort(
      fc.oneof(plainTexts, taggedTexts),
      plain,
      call("UCASE LCASE", text),
      call("CONCAT STRBEFORE STRAFTER COALESCE", text, text),
      call("SUBSTR", text, pick("1", "2", "9"), pick("0", "1", "3")),
      call("REPLACE", text, patterns, pick('"-"', '"[$0]"')),
      call("STRLANG", plain, pick('"en"')),
    ),
    truth: sort(
      pick("true", "false"),
      infix("&& ||", truth, fc.oneof(truth, number, plain)),
      call("!", truth),
      infix("= !=", number, number),
      infix("< > <= >=", numbers, numbers),
      infix("= != < >", plain, plainTexts),
      infix("= != < > <= >=", moments, moments),
      infix("= !=", anything, anything),
      infix("IN", number, call("", number, number)),
      call("CONTAINS STRSTARTS STRENDS", text, text),
      call("REGEX", text, patterns, pick('""', '"i"')),
      call("langMatches", call("LANG", text), pick('"*"', '"FR"', '"en"')),
      call("isIRI isBlank isLiteral isNumeric", anything),
      call("xsd:boolean", fc.oneof(number, plain)),
    ),
    anything: fc.oneof(number, text, truth, call("DATATYPE", fc.oneof(number, text)), call("TIMEZONE", moments)),
  };
});

function comparable(term) {
  if (term === undefined || !isLiteral(term)) return term;
  const { lexical, datatype } = literalParts(term);
  if (![XSD.integer, XSD.decimal, XSD.float, XSD.double].includes(datatype)) return term;
  const number = Number(lexical.replace("INF", "Infinity"));
  return `${datatype === XSD.float ? Math.fround(number) : number} ${datatype}`;
}

test("random expressions have the values that Oxigraph gives them", () => {
  const store = new Store();
  const differences = fc.sample(anything, { seed: 17, numRuns: 1000 }).flatMap((expression) => {
    const result = store.query(`${PREFIXES} SELECT (${expression} AS ?result) {}`)[0].get("result");
    const [ours, theirs] = [evaluate(expression), result && fromRdfJs(result)].map(comparable);
    return ours === theirs ? [] : [`${expression} is ${ours}, not ${theirs}`];
  });
  expect(differences.sort((a, b) => a.length - b.length).slice(0, 25)).toEqual([]);
});
