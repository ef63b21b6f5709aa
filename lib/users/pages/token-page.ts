import { isRefusal, type RefusalCode } from "#lib/operations/refusal";
import { type Account, toAccount } from "../account";
import { checkToken, type Purpose, type TokenFailure } from "../tokens";
import { type Answer, linkOn, type Opening } from "./ready-page";
import { type Sheet, withFailure } from "./sheet";

const TITLES: Partial<Record<RefusalCode, string>> = {
  "not-found": "Link not found",
  "already-complete": "Already done",
  expired: "Link expired",
  "email-mismatch": "Address changed",
  invalidated: "Link no longer valid",
} satisfies Record<TokenFailure, string>;

export const tokenIn = ({ query }: Opening): string => query.get("t") ?? "";

/** The page for a link that works, or else the one that says why not, with the way to a new link. */
export async function showForToken(
  opening: Opening,
  purpose: Purpose,
  show: (account: Account) => Sheet,
  renewal: Pick<Sheet, "lead" | "forms">,
): Promise<Answer> {
  const { scope, area } = opening;
  try {
    const { user, newEmail } = await checkToken({ ...scope, now: new Date() }, purpose, {
      area: area.key,
      token: tokenIn(opening),
    });
    return show(toAccount(area, { ...user, email: newEmail ?? user.email }));
  } catch (error) {
    if (!isRefusal(error)) throw error;
    const sheet = { title: TITLES[error.code] ?? "", links: [linkOn(opening, "sign-in", "Sign in")] };
    return withFailure(error.code === "already-complete" ? sheet : { ...sheet, ...renewal }, error);
  }
}
