import { html } from "./markup";

export const STYLE = html`<style>
  :root {
    color-scheme: light dark;
    --ink: light-dark(#1c2128, #e6edf3);
    --faint: light-dark(#59636e, #9da7b3);
    --line: light-dark(#d5dbe1, #373e47);
    --paper: light-dark(#f6f8fa, #14181d);
    --card: light-dark(#fff, #1c2128);
    --same: light-dark(#1a7f37, #56d364);
    --different: light-dark(#c4232e, #ff7b72);
    --incomplete: light-dark(#8a5c00, #e3b341);
  }
  * {
    box-sizing: border-box;
  }
  body {
    max-width: 72rem;
    margin: 0 auto;
    padding: 2rem 1.25rem 4rem;
    background: var(--paper);
    color: var(--ink);
    font:
      15px/1.5 system-ui,
      sans-serif;
    overflow-wrap: anywhere;
  }
  h1 {
    margin: 0 0 0.4rem;
    color: var(--tone);
    font-size: 1.6rem;
    line-height: 1.25;
  }
  h2 {
    margin: 2rem 0 0.7rem;
    font-size: 1.15rem;
  }
  h3 {
    margin: 0;
    font-size: 1rem;
  }
  p,
  ul {
    margin: 0.3rem 0;
  }
  code,
  pre {
    font:
      13px/1.5 ui-monospace,
      Menlo,
      Consolas,
      monospace;
  }
  pre {
    max-height: 16rem;
    margin: 0.5rem 0;
    padding: 0.5rem 0.75rem;
    overflow: auto;
    border-radius: 6px;
    background: var(--paper);
    white-space: pre-wrap;
  }
  header,
  article,
  .card {
    margin: 0.7rem 0;
    padding: 0.9rem 1.1rem;
    border: 1px solid var(--line);
    border-radius: 8px;
    background: var(--card);
  }
  header {
    padding: 1.2rem 1.4rem;
    border-top: 5px solid var(--tone);
  }
  .same {
    --tone: var(--same);
  }
  .different {
    --tone: var(--different);
  }
  .incomplete,
  .not-compared {
    --tone: var(--incomplete);
  }
  .faint,
  dt,
  figcaption,
  th {
    color: var(--faint);
  }
  .badge {
    margin-left: 0.5rem;
    padding: 0 0.55rem;
    border: 1px solid;
    border-radius: 1rem;
    color: var(--tone);
    font-size: 0.8rem;
    white-space: nowrap;
  }
  dl {
    display: grid;
    grid-template-columns: max-content 1fr;
    gap: 0.15rem 1rem;
    margin: 0.5rem 0 0;
  }
  dd {
    margin: 0;
  }
  summary {
    cursor: pointer;
  }
  .pair {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 1rem;
    max-height: 40rem;
    margin-top: 0.5rem;
    overflow: auto;
  }
  figure {
    min-width: 0;
    margin: 0;
  }
  .shot {
    position: relative;
    overflow: hidden;
    border: 1px solid var(--line);
  }
  .shot img {
    display: block;
    width: 100%;
  }
  .shot span {
    position: absolute;
    outline: 2px solid #e5173f;
    outline-offset: -1px;
  }
  table {
    width: 100%;
    border-collapse: collapse;
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }
  th,
  td {
    padding: 0.3rem 0.6rem;
    font-weight: normal;
    text-align: right;
  }
  th:first-child {
    text-align: left;
  }
  tbody tr {
    border-top: 1px solid var(--line);
  }
  .card {
    overflow-x: auto;
  }
</style>`;
