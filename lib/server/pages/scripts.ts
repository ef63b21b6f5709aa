/** A piece of the tree that React hydrates a page from. React escapes every "<" in it. */
const FLIGHT = /<script(?: nonce="\w+")?>self\.__next_f\.push\(\[1,"([^<]*)"\]\)<\/script>/g;

/** A row of that tree that names a client module. */
const CLIENT_MODULE = /[\da-f]:I\[(\d+|\\"[^"]*"),/g;

const RUNTIME = new RegExp(
  [
    String.raw`<script(?: nonce="\w+")?>\(self\.__next_f=[^<]*</script>`,
    String.raw`<script(?: nonce="\w+")? id="_R_"(?: nonce="\w+")?>[^<]*</script>`,
    String.raw`<script src="[^"]*/_next/static/(?:\w+/)?chunks/[^>]*></script>`,
    String.raw`<link rel="preload" as="script"[^>]* href="[^"]*/_next/static/(?:\w+/)?chunks/[^>]*>`,
  ].join("|"),
  "g",
);

/** What only React in the browser can finish: a part that failed or was left to it, and a form with a server action. */
const LEFT_TO_REACT = [
  "<!--$!-->",
  "$RX(",
  ' name="$ACTION_',
  ' action="javascript:',
  ' formAction="javascript:',
  "self.__next_f.",
];

/**
 * The page without Next.js's scripts and without the copy of its content that they read, or undefined if it needs
 * them. That is judged by the modules that the page would load, so no way of using a client component can escape it.
 * `own` has those that Next.js puts around every page. Whatever is not understood keeps the scripts.
 */
export function withoutRuntime(html: string, own: ReadonlySet<string>): string | undefined {
  let flight = "";
  const plain = html
    .replace(FLIGHT, (_script, piece: string) => ((flight += piece), ""))
    .replace(RUNTIME, "");
  const modules = [...flight.matchAll(CLIENT_MODULE)].map(([, id = ""]) => id.replaceAll('\\"', ""));
  const isPlain =
    modules.length > 0 &&
    modules.every((id) => own.has(id)) &&
    !LEFT_TO_REACT.some((mark) => plain.includes(mark));
  return isPlain ? plain : undefined;
}
