export { Evaluation, type QueryLimits } from "./evaluation.js";
export { compilePath, compileTest } from "./filter.js";
export { foldCase, NameMatcher } from "./name-matcher.js";
export type { RecordEvaluator } from "./select.js";
