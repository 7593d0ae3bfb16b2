const BAR_WIDTH = 30;
const CLEAR_LINE = '\r\x1b[K';

/** A bar below the log on a terminal, and a plain line for each tenth of the way elsewhere. */
export function createProgress(stream = process.stdout) {
  let bar = '';
  let tenthsShown = 0;
  return {
    update(fraction, label) {
      const text = `${String(Math.floor(100 * fraction)).padStart(3)}%  ${label}`;
      if (stream.isTTY) {
        bar = `${'█'.repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '░')} ${text}`;
        stream.write(CLEAR_LINE + bar);
      } else if (Math.floor(10 * fraction) > tenthsShown) {
        tenthsShown = Math.floor(10 * fraction);
        stream.write(`${text}\n`);
      }
    },
    log(line) {
      stream.write(bar ? `${CLEAR_LINE}${line}\n${bar}` : `${line}\n`);
    },
    finish() {
      if (bar) stream.write('\n');
      bar = '';
    },
  };
}
