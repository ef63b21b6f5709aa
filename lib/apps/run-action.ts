import { z } from "zod";
import { VERBS } from "#lib/access/grants";
import { permit } from "#lib/access/permit";
import { tidied } from "#lib/content/accept";
import { cleanData } from "#lib/content/clean-data";
import { getDraft } from "#lib/content/heads";
import { entryId } from "#lib/content/ids";
import { checkGroups } from "#lib/content/validate";
import type { Values } from "#lib/fields/contract";
import { groupOf, groupsIn, mapDeep } from "#lib/fields/groups";
import { isShown, mapFields, readValue } from "#lib/fields/values";
import type { Action } from "#lib/model/action";
import { refuseActor } from "#lib/operations/actor";
import { causeOf } from "#lib/operations/errors";
import { defineOperation, defineQuery, type Caller } from "#lib/operations/operation";
import { isRefusal, Refusal, refuseProblems } from "#lib/operations/refusal";
import { inScope } from "#lib/operations/scope";
import { DRAFT } from "#lib/publishing/stages";
import { toEntries } from "#lib/queries/entry";
import { mayRun } from "./offered";

export const actionInput = z.object({
  action: z.string(),
  values: z.record(z.string(), z.unknown()).default({}),
});

/** The action, if the actor may run it, and the values of its form, if they pass its rules. */
async function prepareAction(caller: Caller, input: z.output<typeof actionInput>): Promise<[Action, Values]> {
  const action = caller.model.actions.get(input.action);
  if (!action)
    throw new Refusal("not-found", "This action is no longer in the site's code. Reload the page.");
  if (!mayRun(caller.actor, action)) refuseActor(caller.actor);
  const given = mapDeep(groupOf(action, cleanData(input.values)), tidied);
  refuseProblems(
    await checkGroups(caller, { id: null, groups: groupsIn(groupOf(action, given)), isFinal: true }),
  );
  const { fields } = action;
  return [
    action,
    mapFields(fields, (field, name) =>
      isShown(fields, name, given) ? readValue(field, given[name]) : field.type.empty,
    ),
  ];
}

/** Checks a form once, before its action runs for many entries. */
export const checkActionForm = defineQuery({
  input: actionInput,
  permission: "read",
  run: async (input, context): Promise<undefined> => void (await prepareAction(context, input)),
});

/** Runs a developer's action, for an entry if it has an entity, and gives its message. */
export const runAction = defineOperation({
  input: actionInput.extend({ id: entryId.optional() }),
  permission: "read",
  async run({ id, ...input }, context): Promise<string | undefined> {
    const [action, values] = await prepareAction(context, input);
    const scope = { ...context, stage: DRAFT };
    if (id)
      await permit(context, VERBS.find((verb) => verb === (action.permission ?? "edit")) ?? "read", [id]);
    const draft = action.entity && id ? await getDraft(context.db, id) : undefined;
    if (draft?.type !== action.entity?.key)
      throw new Refusal("invalid", `"${action.label}" is not for this entry.`);
    const [entry] = await toEntries(scope, draft ? [draft] : []);
    try {
      return (await inScope(scope, () => action.run({ entry, values }))) || undefined;
    } catch (error) {
      if (isRefusal(error)) throw error;
      context.log.error({ err: error, action: action.key }, "An action failed.");
      throw new Refusal("unavailable", `"${action.label}" failed, and changed nothing: ${causeOf(error)}`);
    }
  },
});
