// Completion takes three steps. It finds the slot at the cursor; it blanks that slot and parses the rest,
// to learn from the schema or the other records what may go there; and it fits each proposal to the text around the slot.
export { complete, TRIGGER_CHARACTERS } from "./complete.js";
export { keySubschemas, missingKeys, startingValue } from "./from-schema.js";
