export default { target: "static", telemetry: false, generate: { cache: false }, build: { quiet: false } };
