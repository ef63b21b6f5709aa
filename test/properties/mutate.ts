import fc from "fast-check";
import { isRefusal } from "#lib/operations/refusal";

const { PROPERTY_SEED = 1, PROPERTY_SCALE = 1 } = process.env;

/** The settings of a property. PROPERTY_SEED gives other inputs, and PROPERTY_SCALE multiplies their number. */
export const runs = (count) => ({
  seed: Number(PROPERTY_SEED),
  numRuns: Math.ceil(count * Number(PROPERTY_SCALE)),
});

/** Tries a check on each input. It does not shrink, since a check may have changed a database. */
export const forAll = (input, count, check) =>
  fc.assert(
    fc.asyncProperty(input, async (one) => void (await check(one))),
    { ...runs(count), endOnFailure: true, timeout: 30_000 },
  );

/** What Footlight says of a fault that it has not foreseen. */
export const FAULT =
  /Cannot read prop|is not (a function|iterable)|call stack|Failed query|Invalid (time value|array length)/;

/** "taken" or "refused". Any other end is thrown, and so is a refusal that only wraps a fault. */
export const outcomeOf = (promise) =>
  promise.then(
    () => "taken",
    (error) =>
      isRefusal(error) && /\w \w/.test(error.message) && !FAULT.test(error.message)
        ? "refused"
        : Promise.reject(error),
  );

export const ODD_TEXTS = [
  ...[
    "",
    " ",
    "\0",
    "\ud800",
    "\r\n",
    "\u202e",
    "İ",
    "ß",
    "e\u0301",
    "😀",
    "%",
    "\\",
    "'",
    '"',
    "..",
    "/",
    ":",
  ],
  ...["0", "-1", "1e999", "99999999999999999999", "2147483648", "0000-00-00", "2027-02-30"],
  ...["__proto__", "constructor", "toString", "x".repeat(3000)],
];

// fast-check prefers small numbers, which would put most edits at the start.
const place = fc.noBias(fc.nat(2 ** 30));
const editsOf = (edit) => fc.array(edit, { minLength: 1, maxLength: 3 });

/** One of the samples, with a few of its words or characters replaced, dropped, repeated or added to. */
export function mutatedText(samples, tokens = []) {
  const token = fc.oneof(
    fc.constantFrom(...ODD_TEXTS),
    fc.constantFrom(...tokens, ""),
    fc.string({ maxLength: 3 }),
  );
  const edit = fc.tuple(place, fc.constantFrom("replace", "replace", "insert", "drop", "repeat"), token);
  return fc.tuple(fc.noBias(fc.constantFrom(...samples)), editsOf(edit)).map(([sample, edits]) => {
    const words = sample.match(/[\w-]+|[^]/gu);
    for (const [spot, kind, text] of edits) {
      const at = spot % words.length;
      words[at] = {
        replace: text,
        insert: words[at] + text,
        drop: "",
        repeat: words
          .slice(at, at + 5)
          .join("")
          .repeat(3),
      }[kind];
    }
    return words.join("");
  });
}

/** The sample with a few bytes overwritten, or cut short. */
export function mutatedBytes(sample) {
  const edit = fc.tuple(place, fc.oneof(fc.nat(255), fc.constantFrom(0, 255)));
  return fc.tuple(editsOf(edit), place, place).map(([edits, end, die]) => {
    const bytes = Buffer.from(sample);
    for (const [at, byte] of edits) bytes[at % bytes.length] = byte;
    return die % 10 === 0 ? bytes.subarray(0, end % bytes.length) : bytes;
  });
}

/** Stands for lists that are nested too deeply for `JSON.stringify`. `toJson` spells them out. */
const DEEP = "<deep>";
export const toJson = (value) =>
  JSON.stringify(value ?? null).replaceAll(`"${DEEP}"`, `${"[".repeat(20_000)}${"]".repeat(20_000)}`);

export const oddValue = fc.oneof(
  fc.constantFrom(...ODD_TEXTS),
  fc.constantFrom(undefined, null, true, 0, -1, 0.5, 2 ** 31, 2 ** 53 - 1, 1e300, [], {}, [null], [[]], DEEP),
);

const pathsIn = (value, path = []) =>
  value && typeof value === "object"
    ? [path, ...Object.entries(value).flatMap(([key, inner]) => pathsIn(inner, [...path, key]))]
    : [path];

/** The sample with a few values replaced by odd ones or by its others, with an item doubled, or with an odd key. */
export function mutatedJson(sample) {
  const edit = fc.tuple(place, fc.constantFrom("odd", "odd", "odd", "swap", "add"), oddValue, place);
  return fc.array(edit, { minLength: 1, maxLength: 2 }).map((edits) => {
    const root = [JSON.parse(JSON.stringify(sample))];
    for (const [spot, kind, odd, other] of edits) {
      const paths = pathsIn(root).slice(1);
      const at = (path) => path.reduce((value, key) => value[key], root);
      const path = paths[spot % paths.length];
      const [holder, key] = [at(path.slice(0, -1)), path.at(-1)];
      const value = structuredClone({ odd, swap: at(paths[other % paths.length]), add: holder[key] }[kind]);
      const name =
        kind !== "add" ? key : Array.isArray(holder) ? holder.length : ODD_TEXTS[other % ODD_TEXTS.length];
      Object.defineProperty(holder, name, { value, enumerable: true, writable: true, configurable: true });
    }
    return root[0];
  });
}
