/** A multiple of 3, so that the pieces join without padding, and few enough to be a function's arguments. */
const PIECE = 3 * 4096;

export function base64(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += PIECE)
    text += btoa(Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + PIECE)));
  return text;
}
