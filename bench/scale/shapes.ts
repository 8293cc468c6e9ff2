/** Texts that are hard on one part of a parser. Each takes about `size` bytes. */
export const SHAPES: Readonly<Record<string, (size: number) => string>> = {
  // A fifth of the size, so that it stays within `maxDepth`.
  deep: (size) => '[{"a":'.repeat(size / 40) + 1 + "}]".repeat(size / 40),
  wide: (size) => `{${members(size / 16, (at) => `"${(at * 7919).toString(36)}":${at % 1000}`)}}`,
  "long string": (size) => `["${"é and more".repeat(size / 11)}"]`,
  escapes: (size) => `["${"\\u00e9\\n\\\\".repeat(size / 10)}"]`,
  duplicates: (size) => `{${members(size / 8, (at) => `"k${at % 3}":${at % 10}`)}}`,
  // The keys have one length, and differ only at places where a sampling hash would not look.
  "colliding keys": (size) =>
    `{${members(size / 40, (at) => `"kkkk${String(at).padStart(8, "0")}${"k".repeat(22)}":1`)}}`,
  errors: (size) => `[${members(size / 20, (at) => ["{a: 'b' 'c': 01,}", "[True 1 2,, .5]", '"\\q" "x"'][at % 3])}]`,
};

function members(count: number, member: (at: number) => string): string {
  return Array.from({ length: count }, (_, at) => member(at)).join(",");
}
