import { normalizeText } from "#lib/content/normalize-text";
import type { Area } from "#lib/model/area";
import type { Caller } from "#lib/operations/operation";
import { refuseProblems } from "#lib/operations/refusal";
import { consult } from "#lib/operations/scope";
import { type PasswordContext, type PasswordValidator, validatorsOf } from "./password-policy";
import { hashPassword, isPassword } from "./passwords";

/** One demand on a password, to show beside the input. */
export type Criterion = Omit<PasswordValidator, "test">;

/** What an area asks of a password: in words, and as a list. */
export interface PasswordPolicy {
  readonly description: string;
  readonly criteria: readonly Criterion[];
}

/** Whose password it is to be. */
export interface Holder {
  readonly email?: string | undefined;
  readonly loginName?: string | null | undefined;
  readonly passwordHash?: string | null;
}

export function describePolicy({ passwordPolicy }: Area): PasswordPolicy {
  const criteria = validatorsOf(passwordPolicy).map(({ test, ...criterion }) => criterion);
  return {
    criteria,
    description: passwordPolicy?.description ?? criteria.map(({ criterion }) => `${criterion}.`).join(" "),
  };
}

/** The criteria that a password fails. Async ones are asked only if `isFinal`, and the others have passed. */
export async function findUnmet(
  caller: Caller,
  area: Area,
  password: string,
  { email = "", loginName = null, passwordHash }: Holder,
  { isFinal }: { isFinal: boolean },
): Promise<Criterion[]> {
  const context: PasswordContext = {
    email,
    loginName,
    isCurrent: async (typed) => !!passwordHash && isPassword(passwordHash, typed),
  };
  const failing = (isAsync: boolean): Promise<Criterion[]> =>
    consult(caller, async () => {
      const validators = validatorsOf(area.passwordPolicy).filter((one) => one.isAsync === isAsync);
      const answers = await Promise.all(
        validators.map(({ test }) => test(normalizeText(password, "NFC"), context)),
      );
      return validators.filter((_one, index) => !answers[index]).map(({ test, ...criterion }) => criterion);
    });
  const unmet = await failing(false);
  return unmet.length === 0 && isFinal ? failing(true) : unmet;
}

/** The hash to store for a new password, if the area's policy allows it. */
export async function acceptPassword(
  caller: Caller,
  area: Area,
  password: string,
  holder: Holder,
): Promise<string> {
  const unmet = await findUnmet(caller, area, password, holder, { isFinal: true });
  refuseProblems(
    unmet.map(({ criterion }) => ({
      path: ["password"],
      place: "Password",
      message: `This is not met: ${criterion}.`,
    })),
  );
  return hashPassword(password);
}
