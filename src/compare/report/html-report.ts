import type { Box } from "../browser/in-page";
import type { OpenedPage } from "../browser/open-pages";
import type { Comparison, Finding, Sizes } from "../result";
import { counted, growth, inBytes, listed } from "../wording";
import type { Markup } from "./markup";
import { html } from "./markup";
import { STYLE } from "./style";
import { headlineOf, scopeOf } from "./summary";

const OUTCOMES = { different: "differs", "not-compared": "not compared", same: "same" };

/** One file with no script, which loads nothing. */
export function renderReport(comparison: Comparison, pages: OpenedPage[]): string {
  const { verdict, before, after, differences, sharedFaults, notes, obstacles, notChecked, blockedRequests } =
    comparison;
  return html`<!DOCTYPE html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta
          http-equiv="Content-Security-Policy"
          content="default-src 'none'; img-src data:; style-src 'unsafe-inline'"
        />
        <title>${headlineOf(comparison)}</title>
        ${STYLE}
      </head>
      <body>
        <header class="${verdict}">
          <h1>${headlineOf(comparison)}</h1>
          ${obstacles.map((line) => html`<p><strong>${line}</strong></p>`)}
          <p>${scopeOf(comparison)}</p>
          <dl>
            <dt>Before</dt>
            <dd><code>${before}</code></dd>
            <dt>After</dt>
            <dd><code>${after}</code></dd>
          </dl>
        </header>
        <main>
          ${section("Differences", differences.map(findingCard))} ${section("Pages", pageCards(pages))}
          ${section("Faults that both have", sharedFaults.map(findingCard))}
          ${section("Changes that no user would notice", notes.map(findingCard))}
          ${section("Sizes", [sizeTable(comparison)])}
          ${section("Blocked requests to other hosts", list(blockedRequests))}
          ${section("Not checked", list(notChecked))}
        </main>
      </body>
    </html>`.text;
}

const section = (title: string, parts: Markup[]): Markup | false =>
  parts.length > 0 &&
  html`<section>
    <h2>${title}</h2>
    ${parts}
  </section>`;

const list = (lines: string[]): Markup[] =>
  lines.length > 0
    ? [
        html`<div class="card">
          <ul>
            ${lines.map((line) => html`<li>${line}</li>`)}
          </ul>
        </div>`,
      ]
    : [];

/** Advice is our own text, with commands in backticks. */
const withCode = (text = ""): (Markup | string)[] =>
  text.split("`").map((part, at) => (at % 2 ? html`<code>${part}</code>` : part));

function findingCard({ message, where, details, cause, fix }: Finding): Markup {
  const places = html`In <code>${listed(where, 5)}</code>`;
  return html`<article>
    <h3>${message}</h3>
    ${
      where.length > 5
        ? html`<details class="faint">
            <summary>${places}</summary>
            <pre>${where.join("\n")}</pre>
          </details>`
        : html`<p class="faint">${places}</p>`
    }
    ${details.length > 0 && html`<pre>${details.join("\n")}</pre>`}
    ${
      cause &&
      html`<dl>
        <dt>Likely cause</dt>
        <dd>${cause}</dd>
        <dt>Fix</dt>
        <dd>${withCode(fix)}</dd>
      </dl>`
    }
  </article>`;
}

function pageCards(pages: OpenedPage[]): Markup[] {
  const sorted = Object.keys(OUTCOMES).flatMap((wanted) => pages.filter(({ outcome }) => outcome === wanted));
  const cards = sorted.flatMap(({ name, source, outcome, screenshots, areas }) =>
    screenshots
      ? html`<article class="${outcome}">
          <h3>${name}${source === "entry" && ", in an empty page"}<span class="badge">${OUTCOMES[outcome]}</span></h3>
          <div class="pair">
            ${figure("Before", name, screenshots.before, areas)}${figure("After", name, screenshots.after, areas)}
          </div>
        </article>`
      : [],
  );
  const rest = sorted
    .filter(({ screenshots }) => !screenshots)
    .map(({ name, outcome }) => `${name}: ${OUTCOMES[outcome]}`);
  if (rest.length === 0) return cards;
  const summary = `${counted(rest.length, "more page")}, whose screenshots were compared but not kept`;
  return [
    ...cards,
    html`<details class="card">
      <summary>${summary}</summary>
      <pre>${rest.join("\n")}</pre>
    </details>`,
  ];
}

function figure(side: string, name: string, png: Buffer | undefined, areas: Box[]): Markup {
  if (!png)
    return html`<figure>
      <figcaption>${side}</figcaption>
      <p>It did not load.</p>
    </figure>`;
  const [width, height] = [png.readUInt32BE(16), png.readUInt32BE(20)];
  const percent = (part: number, whole: number): string => `${((100 * part) / whole).toFixed(2)}%`;
  const marks = areas.map(([x, y, w, h]) => {
    const place = `left:${percent(x, width)};top:${percent(y, height)};width:${percent(w, width)};height:${percent(h, height)}`;
    return html`<span style="${place}"></span>`;
  });
  return html`<figure>
    <figcaption>${side}</figcaption>
    <div class="shot"><img alt="${side}: ${name}" src="data:image/png;base64,${png.toString("base64")}" />${marks}</div>
  </figure>`;
}

function sizeTable({ sizes: { before, after } }: Comparison): Markup {
  const groups = (Object.keys(before) as (keyof Sizes)[]).filter(
    (group) => before[group].files + after[group].files > 0,
  );
  const rows = groups.map((group) => {
    const cells = (["bytes", "gzipBytes"] as const).flatMap((measure) => {
      const [old, now] = [before[group][measure], after[group][measure]];
      return [inBytes(old), inBytes(now), growth(old, now)];
    });
    return html`<tr>
      <th scope="row">${group}</th>
      ${cells.map((cell) => html`<td>${cell}</td>`)}
    </tr>`;
  });
  const titles = ["Files", "Before", "After", "Change", "Gzipped, before", "Gzipped, after", "Change"];
  return html`<div class="card">
    <table>
      <thead>
        <tr>
          ${titles.map((title) => html`<th scope="col">${title}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${rows}
      </tbody>
    </table>
  </div>`;
}
