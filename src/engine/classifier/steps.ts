/** The parts of classification that can be switched off. The result stays the same, and only the time changes. */
export const CLASSIFICATION_STEPS = ["datatypes", "chains", "inverses", "functionality", "saturation"] as const;
export type ClassificationStep = (typeof CLASSIFICATION_STEPS)[number];
