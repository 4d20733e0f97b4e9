/** How long a search with the tableau may take. */
export const DEFAULT_BUDGET_SECONDS = 30;
