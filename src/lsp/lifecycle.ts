import {
  type Connection,
  createConnection,
  ErrorCodes,
  Message,
  type MessageStrategy,
  ResponseError,
} from "vscode-languageserver/node";

/** A request that comes at the wrong time is passed on under this method, whose handler answers with the error. */
const OUT_OF_ORDER = "jsonspan/outOfOrder";

type LifecyclePhase = "starting" | "running" | "stopping";

const ERRORS: Record<LifecyclePhase, [code: number, message: string]> = {
  starting: [ErrorCodes.ServerNotInitialized, "The first request must be initialize"],
  running: [ErrorCodes.InvalidRequest, "The server is initialized already"],
  stopping: [ErrorCodes.InvalidRequest, "The server is shutting down"],
};

/**
 * A connection on standard input and output that keeps to the protocol's order of messages. Before `initialize` and
 * after `shutdown`, a request gets an error and any notification but `exit` is dropped.
 */
export function connect(): Connection {
  let phase: LifecyclePhase = "starting";
  const isInOrder = (method: string): boolean =>
    method === "initialize" ? phase === "starting" : phase === "running" || method === "exit";
  const messageStrategy: MessageStrategy = {
    handleMessage(message, next) {
      if (Message.isNotification(message)) return isInOrder(message.method) ? next(message) : undefined;
      if (!Message.isRequest(message)) return next(message);
      if (!isInOrder(message.method)) return next(Object.assign(message, { method: OUT_OF_ORDER }));
      if (message.method === "initialize") phase = "running";
      if (message.method === "shutdown") phase = "stopping";
      return next(message);
    },
  };
  const connection = createConnection(process.stdin, process.stdout, { messageStrategy });
  connection.onRequest(OUT_OF_ORDER, () => new ResponseError(...ERRORS[phase]));
  return connection;
}
