import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { DataRanges } from "../../../src/ontology/data-ranges/data-ranges.js";
import { KNOWN_DATATYPES } from "../../../src/ontology/data-ranges/known-datatypes.js";
import { sameValue } from "../../../src/ontology/data-ranges/same-value.js";
import { OWL, RDF, RDFS, XSD } from "../../../src/rdf/vocabulary.js";
import { valueKey, valueOf } from "../../../src/rdf/xsd/value.js";
import { DATATYPES, typed } from "../../rdf/xsd/literals.js";

const UNKNOWN = DATATYPES.unknown;
const FACETS = { ...XSD, langRange: RDF.langRange, unknown: UNKNOWN };

const not = (operand) => ({ kind: "DataComplementOf", operand });
const or = (...operands) => ({ kind: "DataUnionOf", operands });
const and = (...operands) => ({ kind: "DataIntersectionOf", operands });
const oneOf = (...texts) => ({ kind: "DataOneOf", literals: texts.map(typed) });
const where = (datatype, facets) => ({
  kind: "DatatypeRestriction",
  datatype,
  facets: Object.entries(facets).map(([name, text]) => ({ facet: FACETS[name], value: typed(text) })),
});

const ranges = new DataRanges(new Map());
const NOON = "dateTime 2000-01-01T12:00:00";

describe("contains", () => {
  test.each([
    [XSD.byte, "decimal 5.0", true],
    [XSD.byte, "integer 128", false],
    [XSD.decimal, "rational 1/3", false],
    [OWL.real, "double 1", false],
    [XSD.NCName, '"a"', true],
    [XSD.string, '"a"@en', false],
    [RDFS.Literal, "integer x", true],
    [XSD.integer, "integer x", undefined],
    [UNKNOWN, "unknown x", true],
    [UNKNOWN, "integer 1", undefined],
    [or(UNKNOWN, XSD.integer), "integer 1", true],
    [not(and(UNKNOWN, XSD.string)), "integer 1", true],
    [oneOf("int 01"), "decimal 1.0", true],
    [oneOf("unknown x"), "integer 1", undefined],
    [where(XSD.double, { minInclusive: "double 0" }), "double -0", true],
    [where(XSD.double, { minInclusive: "double 0" }), "double NaN", false],
    [where(XSD.double, { minInclusive: "integer 0" }), "double 1", undefined],
    [where(XSD.integer, { unknown: "integer 0" }), "integer 1", undefined],
    [where(XSD.dateTime, { minInclusive: `${NOON}Z` }), "dateTime 2000-01-02T02:00:00", false],
    [where(XSD.dateTime, { minInclusive: `${NOON}Z` }), "dateTime 2000-01-02T02:00:01", true],
    [where(XSD.duration, { maxInclusive: "duration P30D" }), "duration P1M", false],
    [where(XSD.duration, { maxInclusive: "duration P32D" }), "duration P1M", true],
    [where(XSD.string, { length: "integer 1" }), '"😀"', true],
    [where(XSD.base64Binary, { length: "integer 1" }), "base64Binary Cg==", true],
    [where(XSD.string, { pattern: '"("' }), '"a"', undefined],
    [where(XSD.decimal, { totalDigits: "integer 3", fractionDigits: "integer 1" }), "decimal -012.50", true],
    [where(XSD.decimal, { fractionDigits: "integer 1" }), "decimal 0.25", false],
    [where(RDF.PlainLiteral, { langRange: '"de-DE"' }), '"a"@de-latn-de', true],
    [where(RDF.PlainLiteral, { langRange: '"de-DE"' }), '"a"@de-x-de', false],
    [where(RDF.PlainLiteral, { langRange: '"*"' }), '"a"', false],
  ])("case %#", (range, text, expected) => {
    expect(ranges.contains(range, typed(text))).toBe(expected);
  });
});

describe("sizeBounds", () => {
  const naturals = where(XSD.integer, { minInclusive: "integer 0" });
  test.each([
    [[], Infinity],
    [[XSD.boolean, not(oneOf("boolean 1"))], 1],
    [[XSD.byte, XSD.unsignedInt], 128],
    [[XSD.float], 2 ** 32 - 2 ** 24 + 3],
    [[XSD.string, XSD.integer], 0],
    [[naturals, not(oneOf("integer 5")), not(where(XSD.integer, { minExclusive: "integer 17" }))], 17],
    [[where(XSD.decimal, { minExclusive: "integer 0", maxExclusive: "integer 1" })], Infinity],
    [[where(XSD.decimal, { minInclusive: "rational 1/3", maxInclusive: "rational 1/3" })], 0],
    [[OWL.real, not(OWL.rational)], Infinity],
    [[where(XSD.float, { minInclusive: "float 0", maxInclusive: "float -0" })], 2],
    [[where(XSD.float, { minExclusive: "float 0", maxExclusive: "float 1.401298464324817e-45" })], 0],
    [[where(XSD.dateTime, { minInclusive: `${NOON}Z`, maxInclusive: `${NOON}Z` })], 1681],
    [[where(XSD.dateTime, { minInclusive: NOON, maxInclusive: NOON })], 1],
    [[where(XSD.string, { maxLength: "integer 0" })], 1],
    [[where(XSD.hexBinary, { maxLength: "integer 1" })], 257],
    [[oneOf("int 1", "decimal 1.0", "double 1")], 2],
    [[oneOf("unknown x")], 1],
    [[UNKNOWN, RDFS.Literal, not(oneOf("unknown x"))], Infinity],
    [[UNKNOWN, not(UNKNOWN)], 0],
  ])("is exact in case %#", (intersection, size) => {
    expect(ranges.sizeBounds(intersection)).toEqual({ atLeast: size, atMost: size });
  });

  test("finds witnesses for a pattern", () => {
    expect(ranges.sizeBounds([where(XSD.string, { pattern: '"[A-C]-(x|y)"' })]).atLeast).toBe(6);
  });

  test("leaves open what unknown datatypes leave open", () => {
    expect(ranges.sizeBounds([UNKNOWN, XSD.boolean])).toEqual({ atLeast: 0, atMost: 2 });
    expect(ranges.sizeBounds([oneOf("unknown x", "unknown y")])).toEqual({ atLeast: 1, atMost: 2 });
  });
});

test.each([
  [XSD.unsignedByte, [XSD.byte, XSD.nonNegativeInteger], true],
  [XSD.integer, [XSD.decimal], false],
  [XSD.token, [XSD.language], true],
  [or(XSD.negativeInteger, XSD.nonNegativeInteger), [XSD.integer], true],
  [oneOf("boolean 0", "boolean 1"), [XSD.boolean], true],
  [where(XSD.string, { pattern: '"a+"' }), [where(XSD.token, { pattern: '"a+"' })], true],
  [where(XSD.date, { minInclusive: "date 2000-01-01" }), [where(XSD.date, { minExclusive: "date 2001-01-01" })], true],
  [RDFS.Literal, [UNKNOWN], true],
  [XSD.string, [UNKNOWN], false],
])("includes, case %#", (outer, inner, expected) => {
  expect(ranges.includes(outer, inner)).toBe(expected);
});

test("definitions are unfolded, as far as they are not cyclic, too deep or too large", () => {
  const definitions = new Map([
    ["<urn:cyclic>", or(XSD.boolean, not("<urn:cyclic>"))],
    ["<urn:0>", XSD.byte],
  ]);
  for (let level = 1; level <= 20_000; level++) {
    definitions.set(`<urn:${level}>`, or(`<urn:${level - 1}>`, `<urn:${level - 1}>`));
  }
  const defined = new DataRanges(definitions);
  expect(defined.sizeBounds(["<urn:3>"])).toEqual({ atLeast: 256, atMost: 256 });
  expect(defined.contains("<urn:cyclic>", typed("boolean 1"))).toBe(true);
  expect(defined.contains("<urn:cyclic>", typed("integer 1"))).toBeUndefined();
  expect(defined.contains("<urn:60>", typed("boolean 1"))).toBeUndefined();
  expect(defined.contains("<urn:20000>", typed("boolean 1"))).toBeUndefined();
});

describe("on random data ranges", () => {
  const spellings = (name, forms) => forms.split(" ").map((form) => `${name} ${form}`);
  const families = [
    [
      [OWL.real, XSD.decimal, XSD.integer, XSD.byte, XSD.positiveInteger],
      [...spellings("decimal", "-1 0 0.5 1 2 3 127 128"), "rational 1/3"],
    ],
    [[XSD.float], spellings("float", "-INF -1e-45 -0 0 1e-45 3e-45 INF NaN")],
    [
      [XSD.dateTime, XSD.dateTimeStamp],
      ["01T00:00:00", "01T14:00:00", "02T04:00:01"].flatMap((time) =>
        ["", "Z", "+14:00"].map((zone) => `dateTime 2000-01-${time}${zone}`),
      ),
    ],
    [[XSD.date], spellings("date", "2000-01-01 2000-01-02 2000-01-02Z 2000-01-01-10:00 2000-01-02+14:00")],
  ];
  const texts = ['""', '"a"', '"ab"', '"1"', '":"', '" "', '"\\n"', '"a b"', '"a"@en', "anyURI a", "hexBinary 00"];
  const others = ["boolean 0", "boolean 1", "unknown x", "unknown y", "duration P0D", "duration P1M"];
  const pool = [...families.flatMap(([, values]) => values), ...texts, ...others];

  const pick = (items) => fc.constantFrom(...items);
  const restriction = (datatypes, facets, values) =>
    fc
      .tuple(pick(datatypes), fc.dictionary(pick(facets), pick(values), { minKeys: 1, maxKeys: 2 }))
      .map(([datatype, chosen]) => where(datatype, chosen));
  const enumeration = (values) => fc.subarray(values, { maxLength: 3 }).map((chosen) => oneOf(...chosen));
  const combinations = (...leaves) =>
    fc.letrec((tie) => ({
      range: fc.oneof(
        { maxDepth: 3 },
        fc.oneof(...leaves),
        tie("range").map(not),
        fc.tuple(pick([and, or]), tie("range"), tie("range")).map(([connect, a, b]) => connect(a, b)),
      ),
    })).range;

  const ORDER = ["minInclusive", "minExclusive", "maxInclusive", "maxExclusive"];
  const textTypes = [XSD.string, XSD.token, XSD.Name, RDF.PlainLiteral, XSD.anyURI, XSD.hexBinary];
  const leavesByFamily = [
    ...families.map(([types, values]) => [pick(types), restriction(types, ORDER, values), enumeration(values)]),
    [
      restriction(textTypes, ["length", "minLength", "maxLength"], spellings("integer", "0 1 2")),
      restriction(textTypes, ["pattern", "langRange"], ['"a*"', '"en"']),
      enumeration(texts),
    ],
    [pick([...KNOWN_DATATYPES.keys()]), pick([UNKNOWN]), enumeration(others)],
  ];
  const triples = fc.oneof(
    ...[...leavesByFamily, leavesByFamily.flat()].map((leaves) =>
      fc.array(combinations(...leaves), { minLength: 3, maxLength: 3 }),
    ),
  );

  test("no sample contradicts the bounds or an inclusion", () => {
    const property = fc.property(triples, ([outer, ...inner]) => {
      const members = pool.map(typed).filter((literal) => ranges.contains(and(...inner), literal));
      const { atLeast, atMost } = ranges.sizeBounds(inner);
      expect(atMost).toBeGreaterThanOrEqual(Math.max(atLeast, new Set(members.filter(valueOf).map(valueKey)).size));
      if (ranges.includes(outer, inner))
        expect(members.map((member) => ranges.contains(outer, member))).not.toContain(false);
    });
    fc.assert(property, { seed: 1, numRuns: 1500 });
  });

  test("the bounds are the true count where all values can be listed", () => {
    const floats = where(XSD.float, { minInclusive: "float -1e-45", maxInclusive: "float 3e-45" });
    const universe = or(XSD.byte, XSD.boolean, floats);
    const all = [
      ...Array.from({ length: 256 }, (_, index) => `integer ${index - 128}`),
      ...spellings("boolean", "0 1"),
      ...spellings("float", "-1e-45 -0 0 1e-45 3e-45"),
    ].map(typed);
    const property = fc.property(combinations(...leavesByFamily[0], ...leavesByFamily[1]), (range) => {
      const size = all.filter((literal) => ranges.contains(range, literal)).length;
      expect(ranges.sizeBounds([universe, range])).toEqual({ atLeast: size, atMost: size });
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

test.each([
  ["int 1", "decimal 1.0", true],
  ["int 1", "double 1", false],
  ["unknown x", "unknown x", true],
  ["unknown x", "unknown y", undefined],
  ["int x", "int 1", undefined],
])("sameValue of %s and %s is %s", (a, b, expected) => {
  expect(sameValue(typed(a), typed(b))).toBe(expected);
});
