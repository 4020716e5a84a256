// A row of results as text.
const decimal = (value) => value.toFixed(3);
const withSpread = ({ ratio, spread }) => decimal(ratio) + (spread ? ` (${spread.map(decimal).join("–")})` : "");

const isMissed = ({ ratio, count, limit }) => limit !== undefined && (count ?? ratio) > limit;

function cellsOf(row) {
  const limit = row.limit === undefined ? "" : `${Number(decimal(row.limit))}, ${isMissed(row) ? "missed" : "met"}`;
  return {
    name: row.name,
    result: String(row.count ?? withSpread(row)),
    limit,
    cpu: row.cpu ? withSpread(row.cpu) : "",
    peak: row.peak?.toFixed(2) ?? "",
  };
}

function formatLine(row) {
  const { name, result, limit, cpu, peak } = cellsOf(row);
  return `${result.padEnd(21)} ${(limit && `limit ${limit}`).padEnd(20)} ${name}${cpu && `; CPU time ${cpu}`}${peak && `; peak memory ${peak}`}`;
}

module.exports = { cellsOf, formatLine, isMissed };
