// The ways to build a case, and which outcomes pass in each.
const ANY_OUTCOME = ["clean", "warns", "wrong", "crash", "hang"];

const MODES = {
  legacy4: { plugin: "wrapped", major: 4, passing: ["clean"] },
  legacy5: { plugin: "wrapped", major: 5, passing: ["clean"] },
  raw4: { plugin: "alone", major: 4, passing: ["clean", "warns"] },
  raw5: { plugin: "alone", major: 5, passing: ANY_OUTCOME },
  bare4: { plugin: "absent", major: 4, passing: ["wrong"] },
  bare5: { plugin: "absent", major: 5, passing: ["wrong"] },
};
const DEFAULT_MODES = ["raw5", "legacy4", "legacy5"];

function modeNamed(name) {
  if (!Object.hasOwn(MODES, name)) throw new Error(`Unknown mode "${name}". Use ${Object.keys(MODES).join(", ")}.`);
  return MODES[name];
}

const expectsRefusal = (spec, mode) => mode === "legacy5" && spec.refused !== undefined;

const passingOutcomes = (spec, mode) => (expectsRefusal(spec, mode) ? ["refused"] : modeNamed(mode).passing);

const passes = (spec, mode, { outcome }) => passingOutcomes(spec, mode).includes(outcome);

module.exports = { DEFAULT_MODES, expectsRefusal, modeNamed, passes, passingOutcomes };
