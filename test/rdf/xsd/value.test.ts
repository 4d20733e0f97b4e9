import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { approximate, numericLiteral } from "../../../src/rdf/xsd/numeric.js";
import { fromDouble, toDouble } from "../../../src/rdf/xsd/rational.js";
import { valueKey, valueOf } from "../../../src/rdf/xsd/value.js";
import { typed } from "./literals.js";

const SEED = { seed: 1, numRuns: 300 };

/** Each row spells one value, and no two rows spell the same. */
const VALUES = [
  ["int 01", "decimal 1.0", "rational 2/2", "unsignedByte +1", "decimal 1."],
  ["integer 0", "integer -0", "decimal -.0", "nonPositiveInteger +0"],
  ["decimal .50", "rational 1/2", "decimal 0.50000000000000000000"],
  ["rational 1/3", "rational 2/6"],
  ["float 1", "float 1.00000001", "float 10e-1"],
  ["float 1.0000001", "float 1.00000005960464477539062500000001"],
  ["double 1"],
  ["double 0", "double 1e-99999999999999999999"],
  ["double -0"],
  ["double NaN"],
  ["float NaN"],
  ["double INF", "double +INF", "double 1e99999999999999999999"],
  ["boolean 1", "boolean true"],
  ['"a"', "token a", "PlainLiteral a@", "language a"],
  ['"a"@en', "PlainLiteral a@EN"],
  ["anyURI a"],
  ["hexBinary 0a", "hexBinary 0A"],
  ["base64Binary Cg==", "base64Binary C g = ="],
  ["dateTime 2000-01-01T00:00:00Z", "dateTimeStamp 1999-12-31T24:00:00.0-00:00"],
  ["dateTime 2000-01-01T01:00:00+01:00"],
  ["dateTime 2000-01-01T00:00:00"],
  ["date 2000-01-01"],
  ["gYear 2000"],
  ["gMonthDay --02-29"],
  ["time 00:00:00", "time 24:00:00"],
  ["duration P1Y", "yearMonthDuration P12M"],
  ["duration P1D", "dayTimeDuration PT23H60M"],
  ["XMLLiteral <a y='2' x='1'/>", 'XMLLiteral <a  x="1" y="2" xmlns:u="urn:u"></a>'],
  ["XMLLiteral <a y='2' x='1'> </a>"],
].map((row) => row.map(typed));

describe("valueKey", () => {
  test("is shared by exactly the spellings of one value", () => {
    for (const row of VALUES) {
      expect(row.map(valueOf)).not.toContain(undefined);
      expect(row.map(valueKey)).toEqual(row.map(() => valueKey(row[0])));
    }
    expect(new Set(VALUES.map(([first]) => valueKey(first))).size).toBe(VALUES.length);
  });

  test("is a literal only for strings", () => {
    expect(VALUES.map((row) => valueKey(row.at(-1))).filter((key) => key.startsWith('"'))).toEqual(['"a"', '"a"@en']);
  });

  test.each([
    ...["unknown 1", "byte 128", "integer 1.0", "integer  1", "integer ", "decimal 1e2", "decimal .", "rational 1/0"],
    ...["double Infinity", "double 0x10", "boolean TRUE", "token a  b", "NCName a:b", "language abcdefghi"],
    ...["PlainLiteral a", "hexBinary 0", "base64Binary Ch==", "date 1900-02-29", "date 2001-04-31", "time 24:00:01"],
    ...["dateTimeStamp 2000-01-01T00:00:00", "date 2000-01-01+14:01", "duration P", "duration P1YT"],
    ...["dayTimeDuration P1M", "yearMonthDuration P1D", "XMLLiteral <a>"],
  ])("is the literal itself for %s, which has no value", (text) => {
    expect(valueOf(typed(text))).toBeUndefined();
    expect(valueKey(typed(text))).toBe(typed(text));
  });
});

test("a number or a year beyond the digit limit has no value", () => {
  for (const name of ["integer", "decimal", "gYear"]) {
    expect(valueOf(typed(`${name} ${"9".repeat(1_000_000)}`))).toBeUndefined();
  }
});

test("a decimal has up to 10,000 digits, besides its sign and its point", () => {
  const hasValue = (numeral) => valueOf(typed(`decimal ${numeral}`)) !== undefined;
  const nines = "9".repeat(9_999);
  expect([`${nines}9`, `-${nines}.9`].map(hasValue)).toEqual([true, true]);
  expect([`${nines}99`, `+${nines}99`, `${nines}.99`].map(hasValue)).toEqual([false, false, false]);
});

test("instants agree with JavaScript's calendar", () => {
  const instant = (text) => toDouble(valueOf(typed(`dateTime ${text}`)).instant);
  const dates = fc.date({ min: new Date("0000-01-01"), max: new Date("9999-12-31"), noInvalidDate: true });
  const agrees = (date) => {
    const seconds = instant(date.toISOString()) - instant("1970-01-01T00:00:00Z");
    expect(seconds).toBeCloseTo(date.getTime() / 1000, 3);
  };
  fc.assert(fc.property(dates, agrees), SEED);
});

test("canonical forms read back as the same number", () => {
  const readsBack = (number) => expect(valueOf(numericLiteral(number))).toEqual(number);
  const property = fc.property(fc.float(), fc.double(), (float, double) => {
    readsBack({ kind: "float", value: float });
    readsBack({ kind: "double", value: double });
    if (!Number.isFinite(double) || double === 0) return;
    readsBack({ kind: "decimal", value: fromDouble(double) });
    expect(approximate({ kind: "decimal", value: fromDouble(double) })).toBe(double);
  });
  fc.assert(property, SEED);
});
