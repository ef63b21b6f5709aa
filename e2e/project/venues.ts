// Copied into a new project's site/ folder. The file towns.json stands for another system.
import { readFile } from "node:fs/promises";
import { defineEntity, defineModule, field } from "footlight";

async function loadTowns(): Promise<string[]> {
  return JSON.parse(
    await readFile("towns.json", "utf8").catch(() => Promise.reject(new Error("The atlas is down"))),
  );
}

export const venue = defineEntity("venue", {
  fields: { title: field.text(), town: field.select({ options: loadTowns }) },
});

export const venues = defineModule("venues", { entities: [venue] });
