import { readFileSync } from "node:fs";
import { z } from "zod";
import { codeOf } from "#lib/operations/errors";
import { Refusal } from "#lib/operations/refusal";
import { DRAFT, LIVE, ONE_SERVER, type Topology, TRASH } from "#lib/publishing/stages";

/** How an author sends. */
export interface Sending {
  readonly stages: readonly ConfiguredStage[];
  readonly isPaused: boolean;
  readonly usesProxy: boolean;
  readonly concurrency: number;
  readonly keptDays: number;
  readonly verifyMinutes: number;
  readonly timeoutSeconds: number;
}

export type ConfiguredStage = z.output<typeof stage>;

const KEY_RULE =
  'must have 1 to 253 lower-case letters, digits, "-" and ".", and start and end with a letter or a digit.';
const key = z.string(KEY_RULE).regex(/^[a-z\d]([a-z\d.-]{0,251}[a-z\d])?$/, KEY_RULE);

const URL_RULE = "must be an address such as https://a.example.org, without a user, a password or a query.";
const address = z
  .string(URL_RULE)
  .refine((text) => /^https?:\/\/[^@?#\s]+$/i.test(text) && URL.canParse(text), URL_RULE)
  .transform((text) => new URL(text).href.replace(/\/+$/, ""));

const SECRET_RULE = "must have at least 32 characters.";
export const secretText = z.string(SECRET_RULE).min(32, SECRET_RULE);

const withOnly = <Shape extends z.ZodRawShape>(shape: Shape) =>
  z.strictObject(shape, `must be an object with nothing but ${Object.keys(shape).join(", ")}.`);

const stage = withOnly({
  key,
  order: z.int("must be a whole number above 0.").positive("must be a whole number above 0."),
  label: z.string("must be text.").trim().min(1, "must not be empty.").optional(),
  url: address.optional(),
  instances: z.array(withOnly({ key, url: address, secret: secretText }), "must be a list.").default([]),
});

const stages = z.array(stage, "must be a list of stages.").min(1, "must list at least one stage.");

function refuse(message: string): never {
  throw new Refusal("bad-setup", `FOOTLIGHT_STAGES: ${message}`);
}

/** The stages in a setting that is JSON or the path of a file, in their order. No message repeats a secret. */
export function readStageList(setting: string): ConfiguredStage[] {
  const given = parseJson(/^\s*[[{]/.test(setting) ? setting : readText(setting));
  const parsed = stages.safeParse(given);
  if (!parsed.success) {
    refuse(parsed.error.issues.map(({ path, message }) => `${placeOf(given, path)} ${message}`).join(" "));
  }
  const sorted = parsed.data.toSorted((a, b) => a.order - b.order);
  refuseDoubles(sorted);
  for (const { key } of sorted) {
    if (key === DRAFT || key === TRASH) refuse(`The stage key "${key}" is reserved. Choose another.`);
    if (key === LIVE && key !== sorted.at(-1)?.key) refuse(`Only the last stage can have the key "${LIVE}".`);
  }
  return sorted;
}

function readText(path: string): string {
  try {
    const bytes = readFileSync(path);
    const encoding = { 0xff: "utf-16le", 0xfe: "utf-16be" }[bytes[0] ?? 0] ?? "utf-8";
    return new TextDecoder(encoding).decode(bytes);
  } catch (error) {
    // Broken JSON can pass for a path, and holds secrets.
    const name = /secret|[{"]/.test(path) ? "it names" : path;
    return refuse(`It is not JSON, and the file ${name} can't be read (${codeOf(error)}).`);
  }
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = String(error).match(/position (\d+)/)?.[1];
    const line = position && `, in line ${text.slice(0, Number(position)).split(/\r\n?|\n/).length}`;
    return refuse(`It is not valid JSON${line ?? ""}.`);
  }
}

/** Such as `The url of the instance "a" of the stage "live"`. */
function placeOf(given: unknown, path: readonly PropertyKey[]): string {
  const words: string[] = [];
  let value = given;
  for (const [depth, step] of path.entries()) {
    value = (value as Record<PropertyKey, unknown>)[step];
    const name = (value as { key?: unknown } | null)?.key;
    if (typeof step === "number") {
      words.unshift(
        `${depth === 0 ? "stage" : "instance"} ${typeof name === "string" ? `"${name}"` : `number ${step + 1}`}`,
      );
    } else if (depth === path.length - 1) words.unshift(String(step));
  }
  return words.length > 0 ? `The ${words.join(" of the ")}` : "It";
}

function refuseDoubles(all: readonly ConfiguredStage[]): void {
  const refuseTwice = (what: string, values: readonly (string | number)[]): void => {
    const double = values.find((value, index) => values.indexOf(value) !== index);
    if (double !== undefined) refuse(`Two ${what} ${JSON.stringify(double)}.`);
  };
  refuseTwice(
    "stages have the key",
    all.map(({ key }) => key),
  );
  refuseTwice(
    "stages have the order",
    all.map(({ order }) => order),
  );
  refuseTwice(
    "instances have the url",
    all.flatMap(({ instances }) => instances.map(({ url }) => url)),
  );
  for (const { key, instances } of all) {
    refuseTwice(
      `instances of the stage "${key}" have the key`,
      instances.map((one) => one.key),
    );
  }
}

const idOf = (stage: ConfiguredStage, instance: { key: string }): string => `${stage.key}/${instance.key}`;

export function topologyOf({ stages, isPaused }: Sending): Topology {
  if (stages.length === 0) return ONE_SERVER;
  return {
    role: "author",
    isPaused,
    stages: stages.map((stage) => ({
      key: stage.key,
      name: stage === stages.at(-1) ? LIVE : stage.key,
      label: stage.label ?? stage.key,
      origin: stage.url && new URL(stage.url).origin,
      instances: stage.instances.map((one) => ({ id: idOf(stage, one), key: one.key, url: one.url })),
    })),
  };
}

/** By the ids of their instances. */
export function secretsOf({ stages }: Sending): Map<string, string> {
  return new Map(stages.flatMap((stage) => stage.instances.map((one) => [idOf(stage, one), one.secret])));
}
