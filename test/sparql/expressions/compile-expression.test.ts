import { describe, expect, test } from "vitest";
import { literal } from "../../../src/rdf/term.js";
import { XSD } from "../../../src/rdf/vocabulary.js";
import { LimitError } from "../../../src/support/errors.js";
import { abbreviated, evaluate } from "./evaluate.js";

const MOMENT = '"2011-01-10T14:45:13.815-05:00"^^xsd:dateTime';

/** Each line is an expression, `⇒`, and its result. */
const EXAMPLES = {
  logic: `
    ?unbound || true ⇒ true
    ?unbound || false ⇒ error
    ?unbound && false ⇒ false
    !?unbound ⇒ error
    !"" ⇒ true
    !"a"@en ⇒ false
    !"NaN"^^xsd:double ⇒ true
    !"x"^^xsd:integer ⇒ true
    !:a ⇒ error
    BOUND(?unbound) ⇒ false
    IF(1 < 2, "yes", 1/0) ⇒ "yes"
    IF("2" > 1, 1, 2) ⇒ error
    COALESCE(?unbound, 1/0, "01"^^xsd:integer) ⇒ 01
    2 IN (1/0, 2) ⇒ true
    2 IN (3, 1/0) ⇒ error
    2 NOT IN () ⇒ true
    :a IN (:b, :a) ⇒ true
    ?unbound NOT IN (:a) ⇒ error`,
  comparison: `
    1 = 1.0e0 ⇒ true
    sameTerm(1, 1.0) ⇒ false
    1 = "1" ⇒ false
    1 < "1" ⇒ error
    :a != "a" ⇒ true
    :a < :b ⇒ error
    "a"^^:t = "a"^^:t ⇒ true
    "a"^^:t = "b"^^:t ⇒ error
    "a"@en = "a"@EN ⇒ true
    "NaN"^^xsd:double != "NaN"^^xsd:double ⇒ true
    "NaN"^^xsd:double >= 1 ⇒ false
    9007199254740993 > 9007199254740992 ⇒ true
    "\uffff" < "😀" ⇒ true
    "2004-12-31T19:00:00-05:00"^^xsd:dateTime = "2005-01-01T00:00:00Z"^^xsd:dateTime ⇒ true
    "2005-01-01T00:00:00"^^xsd:dateTime < "2005-01-01T01:00:00Z"^^xsd:dateTime ⇒ true
    "2005-01-01"^^xsd:date = "2005-01-01Z"^^xsd:date ⇒ error`,
  numbers: `
    0.1 + 0.2 ⇒ "0.3"^^xsd:decimal
    99999999999999999999 * 10 + 9 ⇒ 999999999999999999999
    1 / 4 ⇒ "0.25"^^xsd:decimal
    0 / 0.5 ⇒ "0"^^xsd:decimal
    1 / 0 ⇒ error
    1 / 0e0 ⇒ "INF"^^xsd:double
    "1"^^xsd:byte + "1"^^xsd:float ⇒ "2.0E0"^^xsd:float
    ROUND(-2.5) ⇒ "-2"^^xsd:decimal
    CEIL(-10.5) ⇒ "-10"^^xsd:decimal
    FLOOR(-10.5) ⇒ "-11"^^xsd:decimal
    ABS(-1) ⇒ 1
    RAND() < 1 ⇒ true
    isNumeric("1200"^^xsd:byte) ⇒ false`,
  terms: `
    STR("01"^^xsd:integer) ⇒ "01"
    STR(BNODE()) ⇒ error
    LANG("a"@en) ⇒ "en"
    DATATYPE("a") ⇒ xsd:string
    IRI("a/../b") ⇒ <http://example.org/b>
    IRI("a b") ⇒ error
    STRDT("123", xsd:integer) ⇒ 123
    STRDT("a", rdf:langString) ⇒ error
    STRLANG("chat", "EN") ⇒ "chat"@en
    STRLANG("chat", "e\\"n") ⇒ error
    BNODE("a") = BNODE("a") ⇒ true
    BNODE() = BNODE() ⇒ false
    STRLEN(STR(UUID())) ⇒ 45`,
  strings: `
    STRLEN("a😀") ⇒ 2
    SUBSTR("😀foobar"@en, 5, 1) ⇒ "b"@en
    SUBSTR("12345", 0, 3) ⇒ "12"
    UCASE("foo"@en) ⇒ "FOO"@en
    STRSTARTS("foobar"@en, "foo") ⇒ true
    STRENDS("foobar", "bar"@en) ⇒ error
    STRBEFORE("abc"@en, "z") ⇒ ""
    STRBEFORE("abc"@en, "") ⇒ ""@en
    STRAFTER("abc"@en, "ab") ⇒ "c"@en
    ENCODE_FOR_URI("Los Angeles (é)~"@en) ⇒ "Los%20Angeles%20%28%C3%A9%29~"
    CONCAT("foo"@en, "bar"@en) ⇒ "foobar"@en
    CONCAT("foo"@en, "bar") ⇒ "foobar"
    CONCAT("a", 1) ⇒ error
    langMatches("fr-BE", "FR") ⇒ true
    langMatches("", "*") ⇒ false
    REGEX("Alice", "^ali", "i") ⇒ true
    REGEX("a", "(") ⇒ error
    REPLACE("abab", "B.", "Z", "i") ⇒ "aZb"
    REPLACE("abc", "x*", "Z") ⇒ error
    MD5("abc") ⇒ "900150983cd24fb0d6963f7d28e17f72"
    SHA1("abc"@en) ⇒ error`,
  times: `
    YEAR(${MOMENT}) ⇒ 2011
    DAY(${MOMENT}) ⇒ 10
    HOURS(${MOMENT}) ⇒ 14
    SECONDS(${MOMENT}) ⇒ "13.815"^^xsd:decimal
    TIMEZONE(${MOMENT}) ⇒ "-PT5H"^^xsd:dayTimeDuration
    TZ(${MOMENT}) ⇒ "-05:00"
    YEAR("1999-12-31T24:00:00"^^xsd:dateTime) ⇒ 2000
    MONTH("-0004-02-29"^^xsd:date) ⇒ 2
    DAY(NOW()) ⇒ 29`,
  casts: `
    xsd:integer(" +07 ") ⇒ 7
    xsd:integer("1.5") ⇒ error
    xsd:integer(-1.9e0) ⇒ -1
    xsd:integer("INF"^^xsd:double) ⇒ error
    xsd:byte(200) ⇒ error
    xsd:decimal(1e-7) ⇒ "0.0000001"^^xsd:decimal
    xsd:double(true) ⇒ "1.0E0"^^xsd:double
    xsd:boolean("0") ⇒ false
    xsd:boolean("yes") ⇒ error
    xsd:string(1.50) ⇒ "1.5"
    xsd:string(:a) ⇒ "http://example.org/a"
    xsd:dateTime(1) ⇒ error
    xsd:date(${MOMENT}) ⇒ "2011-01-10-05:00"^^xsd:date`,
};

describe.each(Object.entries(EXAMPLES))("%s", (_, lines) => {
  const examples = lines
    .trim()
    .split(/\n\s*/)
    .map((line) => line.split(" ⇒ "));
  test.each(examples)("%s is %s", (expression, result) => {
    expect(abbreviated(evaluate(expression))).toBe(result);
  });
});

describe("failures and limits", () => {
  const long = literal("a".repeat(4_000_000));

  test("an unknown function fails even where it would not be called", () => {
    expect(() => evaluate("IF(true, 1, :f(1))")).toThrow("the function <http://example.org/f> is not known");
    expect(() => evaluate("xsd:integer(1, 2)")).toThrow("cannot take 2 arguments");
  });

  test("a valid pattern that is not supported fails", () => {
    expect(() => evaluate('REGEX(?unbound, "(a)\\\\1")')).toThrow("back-references");
  });

  test("searches that would backtrack end", () => {
    expect(abbreviated(evaluate('REGEX(?x, "^(a+)+b$")', { x: literal("a".repeat(200)) }))).toBe("false");
    const part = literal(`${"a".repeat(500_000)}b${"a".repeat(500_000)}`);
    expect(abbreviated(evaluate("CONTAINS(?x, ?y)", { x: long, y: part }))).toBe("false");
    expect(evaluate('STRAFTER(CONCAT("aa", ?y, "end"), ?y)', { y: part })).toBe('"end"');
  });

  test("strings and numbers have a greatest size", () => {
    expect(() => evaluate("CONCAT(?x, ?x, ?x)", { x: long })).toThrow(LimitError);
    expect(() => evaluate('REPLACE("bbb", "b", ?x)', { x: long })).toThrow(LimitError);
    expect(() => evaluate("?x * ?x", { x: literal("9".repeat(6000), XSD.integer) })).toThrow(LimitError);
    expect(() => evaluate("?x > 1", { x: literal("9".repeat(20_000), XSD.integer) })).toThrow(LimitError);
  });
});
