import { isUser } from "#lib/operations/actor";
import { checkSetupLink, completeSetup } from "../first-administrator";
import { completeRescue } from "../rescue";
import { startSession } from "../session";
import { EMAIL, NAME, newPassword } from "./controls";
import { linkOn, onward, type ReadyPage } from "./ready-page";
import { showForToken, tokenIn } from "./token-page";

export const NEW_SETUP_LINK =
  "The server prints a set-up link each time it starts, until there is an administrator.";

export const setupPage: ReadyPage = {
  async show(opening) {
    if (isUser(opening.scope.actor)) return onward(opening);
    switch (await checkSetupLink(opening.scope, { token: tokenIn(opening) })) {
      case "invalid":
        return {
          title: "This link is not valid",
          lead: `It is incomplete, or more than a day old. ${NEW_SETUP_LINK}`,
        };
      case "done":
        return {
          title: "This link has been used",
          lead: "The first administrator exists already.",
          buttons: [linkOn(opening, "sign-in", "Sign in")],
        };
      case "valid":
        return {
          title: "Welcome",
          lead: "Make the first administrator. This link works once.",
          forms: [
            { controls: [NAME, EMAIL, ...newPassword(opening, "Password")], submit: "Create administrator" },
          ],
        };
    }
  },
  async submit(opening, text) {
    const account = { name: text("name"), email: text("email"), password: text("password") };
    await startSession(
      opening.area,
      await completeSetup(opening.scope, { ...account, token: tokenIn(opening) }),
    );
    return onward(opening);
  },
};

export const rescuePage: ReadyPage = {
  show: (opening) =>
    showForToken(
      opening,
      "rescue",
      (account) => ({
        title: "Restore access",
        lead: `This signs you in as ${account.email}, an administrator.`,
        forms: [{ controls: newPassword(opening, "New password", account), submit: "Sign in" }],
      }),
      { lead: "“footlight recover-admin EMAIL” prints a new one." },
    ),
  async submit(opening, text) {
    const { scope, area } = opening;
    await startSession(
      area,
      await completeRescue(scope, { area: area.key, token: tokenIn(opening), password: text("password") }),
    );
    return onward(opening);
  },
};
