import fc from "fast-check";
import { expect } from "vitest";
import { parse } from "../../src/index.js";
import { resolveReadOptions } from "../../src/parse/index.js";
import { sliceText } from "../../src/source/index.js";
import { Windows } from "../../src/stream/windows.js";
import { outcome, utf8, withWindow } from "../support/engines.js";
import { law } from "../support/law.js";
import { inAnyDialect, nearText } from "../support/texts.js";

law(
  "3: windows give the whole text and its errors",
  fc.property(inAnyDialect(nearText), fc.integer({ min: 1, max: 200 }), ({ dialect, text }, size) => {
    for (const input of [text, utf8(text)]) {
      const actual = outcome(() =>
        withWindow(size, () => {
          const windows = new Windows(resolveReadOptions({ dialect }));
          let all = "";
          windows.push(input);
          windows.close();
          while (windows.next()) all += sliceText(windows.table.source.text, windows.from, windows.to);
          return all;
        }),
      );
      expect(actual).toEqual(
        outcome(() =>
          parse(input, { dialect })
            .toString()
            .replace(/^\ufeff/, ""),
        ),
      );
    }
  }),
  3000,
);
