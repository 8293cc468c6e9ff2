import type { Work } from "./storage.js";

/** What a first visit shows. It has a 64-bit id and a duplicate key, which `JSON.parse` would lose. */
export const FIRST_WORK: Work = {
  name: "order.json",
  language: "json",
  schema: "",
  text: `{
  "id": 1850294761038471169,
  "status": "pending",
  "items": [
    { "name": "Théière", "price": 24.50 },
    { "name": "Sencha", "price": 8.00 }
  ],
  "gift": true,
  "note": null,
  "status": "paid"
}
`,
};

/** A schema that the first text breaks in two places. */
export const EXAMPLE_SCHEMA = `{
  "type": "object",
  "required": ["id", "items"],
  "properties": {
    "id": { "type": "integer" },
    "status": { "enum": ["pending", "paid", "sent"] },
    "items": {
      "items": {
        "properties": {
          "name": { "type": "string" },
          "price": { "minimum": 10, "multipleOf": 0.01 }
        }
      }
    },
    "gift": { "type": "boolean" },
    "notes": { "type": ["string", "null"] }
  },
  "additionalProperties": false
}
`;
