import { printable, truncated } from "../../support/text.js";
import type { Operation, QuadPattern, VariableOrTerm } from "../algebra.js";

export type Values = Extract<Operation, { kind: "values" }>;

export interface Token {
  /** A terminal of the sparqljs grammar, such as `SELECT`, `{`, `IRIREF` or `FUNC_ARITY1`. */
  readonly type: string;
  /** A spelling that needs no prefix and no base. Keywords are in lower case. */
  readonly text: string;
  readonly offset: number;
  readonly term?: VariableOrTerm;
  /** The block of VALUES, or of quads, that the token stands in for. */
  readonly values?: Values;
  readonly quads?: readonly QuadPattern[];
}

export const STRING = "STRING_LITERAL2";

const PLAIN_KEYWORDS =
  "BASE PREFIX SELECT DISTINCT REDUCED AS CONSTRUCT WHERE DESCRIBE ASK FROM NAMED GROUP BY HAVING ORDER ASC DESC " +
  "LIMIT OFFSET VALUES LOAD SILENT INTO CLEAR DROP CREATE ADD TO MOVE COPY WITH DELETE INSERT DATA USING DEFAULT " +
  "GRAPH ALL OPTIONAL SERVICE BIND UNDEF MINUS UNION FILTER IN NOT BOUND BNODE CONCAT COALESCE REGEX SUBSTR " +
  "REPLACE EXISTS COUNT GROUP_CONCAT SEPARATOR";

const KEYWORD_CLASSES = {
  FUNC_ARITY0: "rand now uuid struuid",
  FUNC_ARITY1:
    "lang datatype iri uri abs ceil floor round strlen str ucase lcase encode_for_uri year month day hours minutes " +
    "seconds timezone tz md5 sha1 sha256 sha384 sha512 isiri isuri isblank isliteral isnumeric",
  FUNC_ARITY2: "langmatches contains strstarts strends strbefore strafter strlang strdt sameterm",
  FUNC_ARITY3: "if",
  FUNC_AGGREGATE: "sum min max avg sample",
  BOOLEAN: "true false",
};

/** Token types by keyword in lower case. */
export const KEYWORDS: ReadonlyMap<string, string> = new Map([
  ...PLAIN_KEYWORDS.split(" ").map((type) => [type.toLowerCase(), type] as const),
  ...Object.entries(KEYWORD_CLASSES).flatMap(([type, words]) => words.split(" ").map((word) => [word, type] as const)),
]);

/** The reason for a syntax error at the token. */
export function unexpected(token: Token, expected?: string): string {
  const text = KEYWORDS.has(token.text) ? token.text.toUpperCase() : token.text;
  const found = token.type === "EOF" ? "end of text" : `'${printable(truncated(text, 60))}'`;
  return expected === undefined ? `unexpected ${found}` : `unexpected ${found}: expected ${expected}`;
}
