import { z } from "zod";
import { defineQuery } from "#lib/operations/operation";
import { profileIn } from "../pages/profile-form";
import { editUser } from "./change";
import { managedArea, userInput } from "./reach";

/**
 * Takes the admin's form for an account or for its profile, encoded as a browser sends it. They are two forms, so that
 * a role can be changed while a required field of the profile is still empty.
 */
export const editUserByForm = defineQuery({
  input: userInput.extend({ part: z.enum(["account", "profile"]), form: z.string() }),
  permission: "manage-users",
  async run({ part, form, ...user }, context) {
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
    await editUser(context, { ...user, ...changes });
  },
});
