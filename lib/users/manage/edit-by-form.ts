import { z } from "zod";
import { defineQuery } from "#lib/operations/operation";
import { formBase } from "../merge-changes";
import { emailKeyOf } from "../names";
import { profileIn } from "../pages/profile-form";
import { editUser } from "./change";
import { getManaged, managedArea, userInput } from "./reach";

export interface Saved {
  /** The form had a new address, and a link was queued for it. */
  readonly isLinkMailed: boolean;
}

/**
 * Takes the admin's form for an account or for its profile, encoded as a browser sends it. They are two forms, so that
 * a role can be changed while a required field of the profile is still empty.
 */
export const editUserByForm = defineQuery({
  input: userInput.extend({
    part: z.enum(["account", "profile"]),
    form: z.string(),
    base: formBase.optional(),
  }),
  permission: "manage-users",
  async run({ part, form, ...user }, context): Promise<Saved> {
    const fields = new URLSearchParams(form);
    const text = (name: string): string => fields.get(name) ?? "";
    const changes =
      part === "profile"
        ? { profile: profileIn(managedArea(context, user.area), fields) }
        : {
            name: text("name"),
            email: text("email"),
            loginName: text("loginName"),
            roles: fields.getAll("roles"),
          };
    const { user: earlier } = await getManaged(context, user);
    await editUser(context, { ...user, ...changes });
    const typed = emailKeyOf(text("email").trim());
    const shown = emailKeyOf(String(user.base?.email ?? earlier.email));
    return { isLinkMailed: part === "account" && typed !== shown && typed !== earlier.emailKey };
  },
});
