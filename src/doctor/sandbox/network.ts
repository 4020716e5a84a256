// Refuses every outgoing connection. http, https, fetch and ssh clients all end in this method.
import { Socket } from "net";
import { plan } from "../trial/journal";
import { notePrevented } from "./prevented";

interface Address {
  host?: string;
  port?: number | string;
  path?: string;
}

/** Node passes its own calls on with the arguments in an array. */
function addressOf([first, second]: unknown[]): Address {
  if (Array.isArray(first)) return addressOf(first);
  if (typeof first === "object" && first) return first;
  if (Number.isNaN(Number(first))) return { path: String(first) };
  return { port: Number(first), host: typeof second === "string" ? second : undefined };
}

export function refuseConnections(): void {
  const prototype = Socket.prototype as { connect: (this: Socket, ...args: unknown[]) => Socket };
  const { connect } = prototype;
  prototype.connect = function (...args) {
    const { host, port, path } = addressOf(args);
    // The command's processes may talk to each other, through a socket in their temporary folder.
    if (path?.startsWith(plan.scratch)) return connect.apply(this, args);
    const target = path || `${host ?? "localhost"}:${port}`;
    notePrevented(`a connection to ${target}`);
    const error = new Error(`The doctor refused a connection to ${target}, so that nothing is deployed.`);
    // Writes then wait, as they would for a real connection.
    Reflect.set(this, "connecting", true);
    setImmediate(() => this.destroy(Object.assign(error, { code: "EACCES" })));
    return this;
  };
}
