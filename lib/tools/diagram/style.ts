/** The page's style sheet. Font sizes go with the widths in railroad.ts. */
export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #fcfcfa; --ink: #20261f; --faint: #626b61; --line: #7d877c; --edge: #e2e5de; --accent: #1f6f43;
  --literal: #e0f2e2; --pattern: #fbf0d4; --rule: #e2ecfa; --link: #1d4f9c; --key: #96409b;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #151916; --ink: #e3e8e1; --faint: #9aa598; --line: #79857a; --edge: #2b322c; --accent: #7fd6a0;
    --literal: #1d3a27; --pattern: #3e3418; --rule: #1c2f4b; --link: #a3c6ff; --key: #e0a5e4;
  }
}
body { margin: 0 auto; padding: 1.5rem; max-width: 68rem; background: var(--page); color: var(--ink);
  font: 15px/1.5 system-ui, sans-serif; }
h2, nav, p a, text { font-family: ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace; }
h1 { margin: 0 0 .5rem; font-size: 1.4rem; overflow-wrap: anywhere; }
h2 { margin: 0 0 .25rem; font-size: 1rem; overflow-wrap: anywhere; }
a { color: var(--link); text-decoration: none; }
a:hover { text-decoration: underline; }
nav { display: flex; flex-wrap: wrap; gap: 0 1rem; margin-bottom: 1rem; font-size: .85rem; }
section { padding: 1rem 0; border-top: 1px tokenEnd var(--edge); overflow-x: auto; }
section:target h2 { color: var(--accent); text-decoration: underline; }
p { margin: .25rem 0 0; color: var(--faint); font-size: .8rem; }
svg { display: block; }
svg + svg { margin-left: 2rem; }
path { fill: none; stroke: var(--line); stroke-width: 1.5; }
rect { stroke: var(--line); stroke-width: 1; }
text { fill: var(--ink); font-size: 13px; text-anchor: middle; white-space: pre; }
.literal rect { fill: var(--literal); }
.literal text { font-weight: 600; }
.pattern rect { fill: var(--pattern); }
.rule rect { fill: var(--rule); }
.rule text { fill: var(--link); }
.rule:hover rect, .rule:focus rect { stroke: var(--link); stroke-width: 2; }
.remark text { fill: var(--faint); font-size: 11.5px; font-style: italic; }
.key text { fill: var(--key); font-size: 11.5px; }
`;
