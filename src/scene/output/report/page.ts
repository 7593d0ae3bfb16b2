import { base64 } from '../base64.ts';
import type { Run } from './data.ts';
import { SCRIPT, STYLE } from './viewer.generated.js';

/** The page may fetch nothing, so it is the same on a network and off it. */
const POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

const LAYOUT = `<main class="card">
<div class="bar">
<label>Colour by <select id="colour"><option value="object">object<option value="tension">tension<option value="pressure">contact pressure</select></label>
<label hidden><input id="steady" type="checkbox">One scale for the run</label>
<label>Keep in view <select id="framing"><option value="run">the whole run<option value="objects">the objects<option value="contacts">the contacts</select></label>
<label><input id="markers" type="checkbox">Contacts</label>
<button id="reset">Reset view</button>
</div>
<div id="stage">
<canvas role="img" aria-label="3D replay"></canvas>
<details id="cast"><summary>Objects</summary></details>
<div id="scale" hidden><span id="quantity"></span><div id="ramp"></div><div id="ticks"></div></div>
<div id="key" hidden></div>
<div id="hint">Drag to turn · right-drag to pan · scroll to zoom</div>
</div>
<div class="bar">
<button id="play" aria-label="Play"></button>
<input id="scrubber" type="range" min="0" aria-label="Frame">
<span id="clock"></span>
<select id="speed" aria-label="Speed"><option value="0.1">0.1×<option value="0.25">0.25×<option value="1" selected>1×<option value="4">4×</select>
</div>
</main>
<aside id="plots"></aside>`;

/** The text of a report, piece by piece. */
export function* page(
  title: string,
  run: Run,
  rows: Iterable<Uint8Array>,
  shots: Iterable<Uint8Array>,
): Generator<string> {
  const heading = title.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  yield `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${heading}</title>
<style>${STYLE}</style>
</head>
<body>
<header>
<div><div class="brand">Hawser report</div><h1>${heading}</h1></div>
<dl id="facts"></dl>
<p id="notes">This report needs JavaScript, and a moment to load.</p>
</header>
${LAYOUT}
<script id="run" type="application/json">${JSON.stringify(run).replaceAll('<', '\\u003c')}</script>
`;
  for (const bytes of rows) yield block('rows', bytes);
  for (const bytes of shots) yield block('shot', bytes);
  yield `<script>${SCRIPT}</script>\n</body>\n</html>\n`;
}

function block(kind: string, bytes: Uint8Array): string {
  return `<script class="${kind}" type="text/plain">${base64(bytes)}</script>\n`;
}
