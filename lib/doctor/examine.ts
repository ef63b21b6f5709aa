import { existsSync } from "node:fs";
import { join } from "node:path";
import { pino } from "pino";
import type { Model } from "#lib/model/model";
import { causeOf } from "#lib/operations/errors";
import { Refusal } from "#lib/operations/refusal";
import { loadModel } from "#lib/server/load-model";
import { openStore, type Store } from "#lib/server/open";
import { connect } from "#lib/server/postgres/connect";
import { type Flags, readSettings, type Settings } from "#lib/server/settings";
import { ViewAssets } from "#lib/server/view-assets";
import { checkConfiguration } from "./configuration";
import { checkContent } from "./content";
import { checkDatabase, checkSchema } from "./database";
import { type Finding, problem } from "./finding";
import { checkInstances } from "./instances";
import { checkMail } from "./mail";
import { checkStorage } from "./storage";

export const SUBJECTS = [
  "configuration",
  "declarations",
  "database",
  "storage",
  "mail",
  "instances",
  "content",
] as const;

type Subject = (typeof SUBJECTS)[number];

/** A subject is left out when an earlier problem keeps it from being checked. */
export type Examination = Partial<Record<Subject, Finding[]>>;

const AGAIN = "Mend that, and run this again.";

/** Checks an installation. It migrates nothing, and changes no content. */
export async function examine(flags: Flags, env: NodeJS.ProcessEnv): Promise<Examination> {
  const results: Examination = {};
  const add = (subject: Subject, findings: readonly Finding[]): unknown =>
    (results[subject] ??= []).push(...findings);
  /** A step that fails is a finding of its subject. */
  async function attempt<Value>(
    subject: Subject,
    step: () => Value | Promise<Value>,
    fix = AGAIN,
  ): Promise<Value | undefined> {
    try {
      add(subject, []);
      return await step();
    } catch (error) {
      return void add(subject, [problem(causeOf(error), fix)]);
    }
  }

  const settings = await attempt(
    "configuration",
    () => readSettings(flags, env),
    "Correct the variable, in the environment or in .env.",
  );
  if (!settings) return results;
  add("configuration", checkConfiguration(settings, env));
  const model = await attempt("declarations", () => loadDeclarations(settings));
  const reach = "Check --data-dir, or DATABASE_URL and that its server is running.";
  const store = await attempt(
    "database",
    () => openUnchanged(settings, model, (findings) => add("database", findings)),
    reach,
  );
  if (!store) return results;
  const { caller, sending } = store;
  const checks: [Subject, () => Promise<Finding[]>][] = [
    ["database", () => checkDatabase(caller)],
    ["storage", () => checkStorage(caller, settings)],
    ["mail", () => checkMail(caller, settings)],
    ["instances", () => checkInstances(caller, sending)],
    ["content", () => checkContent(caller)],
  ];
  for (const [subject, check] of checks) add(subject, (await attempt(subject, check)) ?? []);
  await store.close();
  return results;
}

async function loadDeclarations({ projectDir, basePath }: Settings): Promise<Model> {
  const model = await loadModel(projectDir);
  await new ViewAssets(basePath).bundle(model);
  return model;
}

/** Opening a store migrates it, so that is done only when there is nothing to migrate. */
async function openUnchanged(
  settings: Settings,
  model: Model | undefined,
  report: (findings: Finding[]) => unknown,
): Promise<Store | undefined> {
  const { databaseUrl, dataDir, projectDir, port } = settings;
  if (!databaseUrl && !existsSync(join(dataDir, "postgres")))
    throw new Refusal("not-found", `There is no installation in ${dataDir}. The first start makes one.`);
  const { pool, close } = await connect(settings, pino({ level: "silent" }), async () => undefined);
  try {
    const findings = await checkSchema(pool, projectDir);
    report(findings);
    if (!model || findings.length > 0) return undefined;
    return await openStore(settings, model, `http://localhost:${port}`, { isCommand: true });
  } finally {
    await close();
  }
}
