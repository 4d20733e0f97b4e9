/** The limits on a query or an update request, as docs/sparql.md states them. */
export const MAX_CHARACTERS = 128 * 2 ** 20;

/**
 * Tokens in a query or in one update operation, apart from those of VALUES, DATA blocks and templates. The grammar
 * takes them without a pause.
 */
export const MAX_TOKENS = 50_000;

/** Brackets of any kind, one within another. */
export const MAX_NESTING = 128;

/** Levels of the algebra, which is walked by recursion. Each OPTIONAL, MINUS, BIND, AS or arithmetic sign adds one. */
export const MAX_DEPTH = 500;

/** The grammar's own check of BIND takes quadratic time. */
export const MAX_BINDS = 2_000;
