export { OTHER_KEY } from "./alphabet.js";
export { Automaton, type AutomatonState, type Transition } from "./automaton.js";
export { Dfa } from "./dfa.js";
export { MAX_STATES, minimize } from "./minimize.js";
export type { DfaState } from "./state.js";
export { IN_OBJECT, type MatchVisitor, walk } from "./walk.js";
