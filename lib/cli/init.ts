import { existsSync } from "node:fs";
import { cp, mkdir, readdir, writeFile } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import { Refusal } from "#lib/operations/refusal";
import { manifest, packageDir } from "#lib/server/package-dir";
import { dependencyOnThisPackage } from "./package-source";

const TEMPLATE = ["app", "deploy", "site", "next.config.ts", "tsconfig.json", "scripts/install-missing.js"];
/** The last three hold secrets. */
const IGNORED = [
  "node_modules/",
  ".next/",
  ".footlight/",
  "next-env.d.ts",
  "*.tsbuildinfo",
  ".env*",
  "stages.json",
  "/*.zip",
];
/** A project's own code imports these, so it must name them. */
const SHARED_DEPENDENCIES = ["drizzle-orm", "next", "react", "react-dom", "zod"];

/** Makes a project with the example site. Its `npm start` installs the dependencies. */
export async function init(dir: string): Promise<void> {
  const project = resolve(dir);
  await refuseOccupied(project);
  await mkdir(project, { recursive: true });
  for (const name of TEMPLATE) {
    await cp(join(packageDir, name), join(project, name), {
      recursive: true,
      filter: (source) => !/\.test\.\w+$/.test(source),
    });
  }
  const json = JSON.stringify(projectManifest(project, await dependencyOnThisPackage(project)), null, 2);
  await writeFile(join(project, "package.json"), `${json}\n`);
  await writeFile(join(project, ".gitignore"), `${IGNORED.join("\n")}\n`);
  console.log(`The project is in ${project}. To run it:\n\n  cd ${dir}\n  npm start\n`);
}

async function refuseOccupied(project: string): Promise<void> {
  if (!existsSync(project)) return;
  const names = await readdir(project).catch(() => undefined);
  if (!names?.every((name) => name === ".git")) {
    throw new Refusal("bad-setup", `${project} exists and is not an empty directory. Choose another name.`);
  }
}

function projectManifest(project: string, footlight: string): object {
  const install = "node scripts/install-missing.js";
  const runs = (name: string) => ({ [`pre${name}`]: install, [name]: `footlight ${name}` });
  return {
    name:
      basename(project)
        .toLowerCase()
        .replace(/[^a-z\d]+/g, "-")
        .replace(/^-|-$/g, "") || "site",
    private: true,
    type: "module",
    scripts: {
      ...runs("start"),
      ...runs("dev"),
      ...runs("build"),
      "prestart:stages": install,
      "start:stages": "footlight start-stages",
      check: "tsc",
      "site-migration": manifest.scripts["site-migration"],
    },
    dependencies: {
      footlight,
      ...Object.fromEntries(SHARED_DEPENDENCIES.map((name) => [name, manifest.dependencies[name]])),
    },
    devDependencies: { "drizzle-kit": manifest.devDependencies["drizzle-kit"] },
  };
}
