import { currentExchange } from "#lib/server/runtime";
import { LOGIN, newPassword } from "./controls";
import { providerButtons } from "./entering";
import { linkOn, onward, type Opening, type ReadyPage, urlOf } from "./ready-page";
import type { Form, Sheet } from "./sheet";
import { showForToken, tokenIn } from "./token-page";

const startForm = (submit: string): Form => ({ intent: "start", controls: [LOGIN], submit });

const RENEWAL = { lead: "We can send you a new one.", forms: [startForm("Send a new link")] };

function startSheet(opening: Opening, title: string, lead: string): Sheet {
  return {
    title,
    lead,
    forms: [startForm("Send the link")],
    links: [linkOn(opening, "sign-in", "Back to signing in")],
  };
}

/** A user who is signed in goes on to where they were going, and anyone else is asked to sign in first. */
function afterLink(opening: Opening, done: "verified" | "password-changed"): string {
  const isSignedIn = currentExchange().sessions.users.has(opening.area.key);
  return isSignedIn ? onward(opening, done) : urlOf(opening, "sign-in", done);
}

/** Opening the link only shows a button, since mail scanners open links too. */
export const verifyPage: ReadyPage = {
  show(opening) {
    const title = "Verify your email address";
    if (!opening.query.has("t"))
      return startSheet(opening, title, "We will send a link to the address of your account.");
    const show = ({ email }: { email: string }): Sheet => ({
      title,
      lead: `Confirm that ${email} is yours.`,
      forms: [{ submit: "Verify" }],
    });
    return showForToken(opening, "verify", show, RENEWAL);
  },
  async submit(opening, text) {
    const { verification } = opening.accounts;
    if (text("intent") === "start")
      return verification
        .start(text("email"), { next: opening.next })
        .then(() => urlOf(opening, "verify", "link-sent"));
    await verification.complete(tokenIn(opening));
    return afterLink(opening, "verified");
  },
};

export const recoverPage: ReadyPage = {
  show(opening) {
    if (!opening.query.has("t"))
      return startSheet(opening, "Forgot your password?", "We will send you a link to choose a new one.");
    return showForToken(
      opening,
      "recover",
      (account) => ({
        title: "Choose a new password",
        lead: `It is for ${account.email}.`,
        forms: [{ controls: newPassword(opening, "New password", account), submit: "Change the password" }],
      }),
      RENEWAL,
    );
  },
  async submit(opening, text) {
    const { recovery } = opening.accounts;
    if (text("intent") === "start")
      return recovery
        .start(text("email"), { next: opening.next })
        .then(() => urlOf(opening, "recover", "link-sent"));
    await recovery.complete(tokenIn(opening), text("password"));
    return afterLink(opening, "password-changed");
  },
};

export const invitationPage: ReadyPage = {
  show(opening) {
    // A recovery link does for an invited user what the invitation would have done.
    const forms = [
      {
        ...startForm("Send a new link"),
        action: urlOf({ ...opening, area: { ...opening.area, urls: {} } }, "recover"),
      },
    ];
    return showForToken(
      opening,
      "invitation",
      (account) => ({
        title: "Welcome",
        lead: `You are invited as ${account.name}, with the address ${account.email}.`,
        forms: [{ controls: newPassword(opening, "Password", account), submit: "Accept the invitation" }],
        buttons: providerButtons(opening),
      }),
      opening.area.passwords
        ? { ...RENEWAL, forms }
        : { lead: "You can still sign in through the provider." },
    );
  },
  async submit(opening, text) {
    await opening.accounts.invitation.complete(tokenIn(opening), text("password"));
    return onward(opening);
  },
};
