export { compilePath, compileTest } from "./filter.js";
export { foldCase, Name } from "./name.js";
export { type QueryLimits, Run } from "./run.js";
export type { Evaluator } from "./select.js";
