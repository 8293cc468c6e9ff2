import { describe, expect, test } from "vitest";
import { format, JsonLimitError, minify } from "../../../src/index.js";
import { portably, thrown, utf8 } from "../../support/engines.js";

describe("limits", { timeout: 60_000 }, () => {
  const deep = "[".repeat(1_000_000) + "]".repeat(1_000_000);

  test("a million nested arrays minify", () => {
    expect(minify(deep) === deep).toBe(true);
    expect(portably(() => minify(utf8(deep))).length).toBe(deep.length);
  });

  // The output would be two terabytes.
  test.each([
    [deep, {}],
    [utf8(deep), { layout: "fit" }],
    [deep.replace("[]", "[/**/]"), { dialect: "jsonc" }],
  ])("and their indents are refused before they are built (%#)", (input, options) => {
    const error = thrown(() => format(input, options));
    expect(error).toBeInstanceOf(JsonLimitError);
    expect(error.message).toMatch(/output.*limits\.maxBytes/);
  });

  test("fit does not recurse or rescan around a deep comment", () => {
    const options = { dialect: "jsonc", layout: "fit", indent: 0, width: 0 };
    const nested = (open, middle) => open.repeat(100_000) + middle + "]".repeat(100_000);
    expect(format(nested("[", "/**/"), options)).toHaveLength(4 * 100_000 + 4);
    expect(format(nested("/*prettier-ignore*/[", ""), options)).toHaveLength(21 * 100_000 + 1);
  });

  test.each(["expanded", "fit"])("%s takes any number of comments in one gap", (layout) => {
    const printed = format(`[1,${"/**/".repeat(200_000)}2]`, { dialect: "jsonc", layout });
    expect(printed.split("/**/")).toHaveLength(200_001);
  });

  test("an output too long for a string is refused, although maxBytes allows it", () => {
    const error = thrown(() => format("[".repeat(20_000) + "]".repeat(20_000)));
    expect(error).toBeInstanceOf(JsonLimitError);
    expect(error.message).toMatch(/longer than a string/);
  });

  test("an output that far outgrows its input is sized, then built", () => {
    const text = `${"[".repeat(3000)}/*é*/"é"${"]".repeat(3000)}`;
    const indents = 2 * 3000 * 3000;
    const printed = format(utf8(text), { dialect: "jsonc" });
    expect(printed).toHaveLength(utf8(text).length + 1 + 2 * 3000 + indents);
    expect(printed.at(-1)).toBe(0x5d);
  });

  test.each([["[1,2]"], [utf8("[1,2]")]])("maxBytes is exact, final newline included", (input) => {
    const print = (maxBytes) => format(input, { finalNewline: true, limits: { maxBytes } });
    expect(print(13)).toHaveLength(13);
    expect(thrown(() => print(12)).code).toBe("max-bytes");
  });
});
