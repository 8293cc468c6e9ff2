export { appendStep, formatPointer, indexOfStep, type Pointer, parsePointer, type Step } from "./pointer.js";
