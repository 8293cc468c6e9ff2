export type { Operation } from "./operations.js";
export { mergePatch, type Patch, patch, patchEdits } from "./patch.js";
