import type { AsyncSeriesHook, SyncHook } from "tapable";
import { blame } from "../../compat";
import { unlessStalled } from "../../support/stalls";
import { expectType } from "./expect";
import type { PluginApi } from "./types";

interface Channel {
  sync: SyncHook<[unknown[]]>;
  async: AsyncSeriesHook<[unknown[]]>;
}

// A registered symbol, so that plugins built on different copies of this package hear each other.
const CHANNELS = Symbol.for("webpack-plugin-bridge.events");

function channelOf(compiler: { [CHANNELS]?: Map<string, Channel> }, event: string): Channel {
  expectType(event, "string", "An event's name");
  const channels = (compiler[CHANNELS] ??= new Map<string, Channel>());
  let channel = channels.get(event);
  if (!channel) {
    const tapable = require("tapable") as typeof import("tapable");
    channel = { sync: new tapable.SyncHook(["args"]), async: new tapable.AsyncSeriesHook(["args"]) };
    channels.set(event, channel);
  }
  return channel;
}

export function createEvents(plugin: string, compiler: object): Pick<PluginApi, "on" | "emit" | "emitAsync"> {
  return {
    on<Args extends unknown[]>(event: string, listener: (...args: Args) => unknown): void {
      expectType(listener, "function", `The listener for "${event}"`);
      const channel = channelOf(compiler, event);
      const failure = (cause: unknown): Error => blame(plugin, cause, `its listener for "${event}" failed: `);
      channel.sync.tap(plugin, (args) => {
        try {
          refusePromise(listener(...(args as Args)));
        } catch (cause) {
          throw failure(cause);
        }
      });
      channel.async.tapPromise(plugin, async (args) => {
        try {
          await unlessStalled(`${plugin}: its listener for "${event}" has not settled its promise`, () =>
            listener(...(args as Args)),
          );
        } catch (cause) {
          throw failure(cause);
        }
      });
    },
    emit: (event, ...args) => channelOf(compiler, event).sync.call(args),
    emitAsync: (event, ...args) => channelOf(compiler, event).async.promise(args),
  };
}

function refusePromise(result: unknown): void {
  if (typeof (result as Promise<unknown> | undefined)?.then !== "function") return;
  Promise.resolve(result).catch(() => undefined);
  throw new Error("it is async, and emit() cannot wait for it. Send the event with emitAsync().");
}
