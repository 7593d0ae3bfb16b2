/** Rewrites a compiled module's import, since WebAssembly links a shared memory only to a module that asks for one. */

const IMPORTS = 2;
/** One import: `env.memory`, shared, of 0 to 65,536 pages. */
const SHARED_IMPORT = [1, 3, ...bytesOf('env'), 6, ...bytesOf('memory'), 2, 3, 0, 0x80, 0x80, 4];

function bytesOf(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

/** The same module for a shared memory. The memory must be all that it imports. */
export function forSharedMemory(code: Uint8Array): Uint8Array {
  // After eight bytes come the sections, each with its id and its length in LEB128.
  for (let start = 8, end = 8; ; start = end) {
    let length = 0;
    end++;
    for (let shift = 0, byte = 0x80; byte >= 0x80; shift += 7) {
      byte = code[end++];
      length |= (byte & 0x7f) << shift;
    }
    end += length;
    if (code[start] < IMPORTS) continue;
    const section = [IMPORTS, SHARED_IMPORT.length, ...SHARED_IMPORT];
    const adapted = new Uint8Array(start + section.length + code.length - end);
    adapted.set(code.subarray(0, start));
    adapted.set(section, start);
    adapted.set(code.subarray(end), start + section.length);
    return adapted;
  }
}
