import { z } from "zod";
import { cleanData } from "#lib/content/clean-data";
import { checkGroups } from "#lib/content/validate";
import type { Values } from "#lib/fields/contract";
import { groupOf } from "#lib/fields/groups";
import { mapFields, readValue } from "#lib/fields/values";
import type { Area } from "#lib/model/area";
import type { Caller } from "#lib/operations/operation";
import { Refusal, refuseProblems } from "#lib/operations/refusal";
import { profileSetOf, readProfile } from "./profile-fields";

const MAX_CHARACTERS = 50_000;

export const profileInput = z.record(z.string(), z.unknown());

/** The profile to store once these fields have changed. What the code no longer declares is kept. */
export async function acceptProfile(
  caller: Caller,
  area: Area,
  stored: Values,
  changes: Values,
): Promise<Values> {
  const stray = Object.keys(changes).find((name) => !Object.hasOwn(area.profile, name));
  if (stray !== undefined) throw new Refusal("invalid", `The profile has no field "${stray}".`);
  const values = { ...readProfile(area, stored), ...cleanData(changes) };
  if (JSON.stringify(values).length > MAX_CHARACTERS) {
    throw new Refusal("too-large", "A profile holds at most 50,000 characters. Shorten it.");
  }
  const groups = [groupOf(profileSetOf(area), values)];
  const problems = await checkGroups(caller, { id: null, groups, isFinal: true });
  refuseProblems(problems.map((problem) => ({ ...problem, path: ["profile", ...problem.path] })));
  const tidied = mapFields(area.profile, (field, name) => {
    const value = readValue(field, values[name]);
    return field.type.tidy ? field.type.tidy(value) : value;
  });
  return { ...stored, ...tidied };
}
