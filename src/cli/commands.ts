import type { Command } from "./command";

interface Listing {
  summary: string;
  load(): { command: Command };
}

export const COMMANDS: Record<string, Listing> = {
  migrate: {
    summary: "Moves a project from webpack 4 to 5, and shows that the site is the same.",
    load: () => require("./migrate/command") as typeof import("./migrate/command"),
  },
  run: {
    summary: "Runs a command so that webpack 5 takes what webpack 4 took.",
    load: () => require("./run/command") as typeof import("./run/command"),
  },
  compare: {
    summary: "Says whether a user would notice the change from one output folder to another.",
    load: () => require("./compare/command") as typeof import("./compare/command"),
  },
  doctor: {
    summary: "Names the cause of every crash and deprecation.",
    load: () => require("./doctor/command") as typeof import("./doctor/command"),
  },
};
