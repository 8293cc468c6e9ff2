import type { Page } from "playwright-core";

/** Runs in the page. It can keep calls from the worker, and counts those without an answer. */
function installGate() {
  const post = Worker.prototype.postMessage;
  const gate = { held: undefined, unanswered: 0 };
  const seen = new WeakSet();
  globalThis.workerGate = gate;
  Worker.prototype.postMessage = function (message) {
    if (!seen.has(this)) this.addEventListener("message", () => gate.unanswered--);
    seen.add(this);
    gate.unanswered++;
    if (gate.held) gate.held.push(() => post.call(this, message));
    else post.call(this, message);
  };
}

/** Prepares a page for `whileWorkerIsBusy`, before it loads. */
export const gateWorker = (page: Page) => page.addInitScript(installGate);

/** Does `act` while the worker answers nothing, as with a large text, then waits until it has caught up. */
export async function whileWorkerIsBusy(page: Page, act: () => Promise<unknown>) {
  await page.evaluate("workerGate.held = []");
  await act();
  await page.evaluate("for (const send of workerGate.held) send(); workerGate.held = undefined");
  await page.waitForFunction(() => globalThis.workerGate.unanswered === 0);
}
