// All parsing happens here, so that a large document never holds up typing.
import { Session } from "./session.js";

/** A call of one of `Session`'s methods. */
export interface Call {
  readonly id: number;
  readonly method: keyof Session;
  readonly args: unknown[];
}

/** A call's result, or the message of what it threw. */
export interface Reply {
  readonly id: number;
  readonly result?: unknown;
  readonly error?: string;
}

const session = new Session();

addEventListener("message", async ({ data: { id, method, args } }: MessageEvent<Call>) => {
  try {
    postMessage({ id, result: await Reflect.apply(session[method], session, args) } satisfies Reply);
  } catch (error) {
    postMessage({ id, error: (error as Error).message } satisfies Reply);
  }
});
