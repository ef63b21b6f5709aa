import { hashSource } from "../security/policy";

/** The pieces of the tree and React's own calls. A whole page has no need to run them one by one. */
const IN_PIECES = /^\(?self\.__next_f|^(requestAnimationFrame\(function\(\)\{)?\$R[A-Z]/;

/**
 * Turns the nonce that Next.js has marked its scripts with into their hashes, since a nonce that is cached is no secret.
 * A script without the mark gets no hash. Pieces are joined, or their hashes would outgrow the room that proxies have for headers.
 */
export function withHashes(html: string, nonce: string): { html: string; sources: string[] } {
  if (!html.includes(nonce)) return { html, sources: [] };
  const marked = new RegExp(`<script([^>]*) nonce="${nonce}"([^>]*)>(.*?)</script>`, "gs");
  // The tree has the nonce too. With one of the same length in its place, equal pages are equal bytes.
  const blank = (text: string): string =>
    text.replaceAll(` nonce="${nonce}"`, "").replaceAll(nonce, "0".repeat(nonce.length));
  const isPiece = ([, before, after, code = ""]: string[]): boolean =>
    !before && !after && IN_PIECES.test(code);
  const scripts = [...html.matchAll(marked)];
  const pieces = scripts.filter(isPiece);
  const joined = blank(pieces.map(([, , , code]) => code).join(";"));
  const others = scripts.filter((script) => !isPiece(script)).map(([, , , code = ""]) => blank(code));
  let left = pieces.length;
  const whole = html.replace(marked, (...script: string[]) =>
    !isPiece(script) ? (script[0] as string) : --left === 0 ? `<script>${joined}</script>` : "",
  );
  // A browser hashes a script as it has parsed it.
  const sources = [joined, ...others].filter(Boolean).map((code) => hashSource(code.replace(/\r\n?/g, "\n")));
  return { html: blank(whole), sources: [...new Set(sources)] };
}
