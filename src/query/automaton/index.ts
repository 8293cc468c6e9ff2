export { OTHER_KEY } from "./alphabet.js";
export { Automaton, type AutomatonState, type Transition } from "./automaton.js";
export { Machine } from "./machine.js";
export { MAX_STATES, minimize } from "./minimize.js";
export type { State } from "./state.js";
export { IN_OBJECT, type Visit, walk } from "./walk.js";
