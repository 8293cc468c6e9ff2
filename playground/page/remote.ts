import type { Call, Reply } from "../worker/main.js";
import type { Session } from "../worker/session.js";

type Result<Method extends keyof Session> = Promise<Awaited<ReturnType<Session[Method]>>>;

/** Calls a method of the worker's session. Calls start in the order they are made. */
export type Remote = <Method extends keyof Session>(
  method: Method,
  ...args: Parameters<Session[Method]>
) => Result<Method>;

export function startWorker(onError: (message: string) => void): Remote {
  const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  const waiting = new Map<number, (reply: Reply) => void>();
  let calls = 0;
  worker.onerror = () => onError("The page's worker has stopped or could not start. Reload to try again.");
  worker.onmessage = ({ data }: MessageEvent<Reply>) => {
    waiting.get(data.id)?.(data);
    waiting.delete(data.id);
  };
  return (method, ...args) =>
    new Promise((resolve, reject) => {
      const id = calls++;
      waiting.set(id, ({ result, error }) =>
        error === undefined ? resolve(result as never) : reject(new Error(error)),
      );
      worker.postMessage({ id, method, args } satisfies Call);
    });
}

/** Runs `work` one at a time. However often it is asked for meanwhile, it runs once more, so no queue builds up. */
export function coalesced(work: () => Promise<void>): () => Promise<void> {
  let isRunning = false;
  let isWanted = false;
  return async () => {
    isWanted = true;
    if (isRunning) return;
    isRunning = true;
    try {
      while (isWanted) {
        isWanted = false;
        await work();
      }
    } finally {
      isRunning = false;
    }
  };
}
