import { emailKeyOf } from "./names";

/** What a validator knows about the account that the password is for. */
export interface PasswordContext {
  readonly email: string;
  readonly loginName: string | null;
  /** Whether this is the password that the account has now. */
  isCurrent(password: string): Promise<boolean>;
}

/** One demand on a password. */
export interface PasswordValidator {
  readonly key: string;
  /** The demand in words, such as "At least 10 characters". */
  readonly criterion: string;
  readonly options: unknown;
  /** It runs only once all the others have passed, and never while someone types. */
  readonly isAsync: boolean;
  test(password: string, context: PasswordContext): boolean | Promise<boolean>;
}

export interface PasswordValidatorOptions<Options> {
  criterion(options: Options): string;
  /** Defaults to whether `test` is an async function. */
  readonly isAsync?: boolean;
  /** True lets the password pass. */
  test(password: string, context: PasswordContext, options: Options): boolean | Promise<boolean>;
}

/** Declares a kind of validator. Call the result with its options, in a policy's `extend` or `replace`. */
export function definePasswordValidator<Options = void>(
  key: string,
  { criterion, test, isAsync = test.constructor.name === "AsyncFunction" }: PasswordValidatorOptions<Options>,
): (options: Options) => PasswordValidator {
  return (options) => ({
    ...{ key, options, isAsync },
    criterion: criterion(options),
    test: (password, context) => test(password, context, options),
  });
}

const SHORTEST = 6;
const LONGEST = 2048;

/** Counting up or down, as in "abcdefgh" and "87654321". Digits go round, as in "1234567890". */
function isRun(password: string): boolean {
  const text = password.toLowerCase();
  const points = Array.from(text, (character) => character.codePointAt(0) ?? 0);
  const span = /^\d+$/.test(text) ? 10 : /^[a-z]+$/.test(text) ? 26 : Infinity;
  const goes = (step: number): boolean =>
    points.slice(1).every((point, index) => (point - (points[index] ?? 0) - step) % span === 0);
  return goes(1) || goes(-1);
}

/** The validators of the default policy, for one that replaces it. */
export const passwordValidators = {
  length: definePasswordValidator<{ min: number; max: number }>("length", {
    criterion: ({ min, max }) => `${min} to ${max} characters`,
    test: (password, _context, { min, max }) =>
      Array.from(password).length >= min && Array.from(password).length <= max,
  }),
  distinct: definePasswordValidator<{ min: number }>("distinct", {
    criterion: ({ min }) => `At least ${min} different characters`,
    test: (password, _context, { min }) => new Set(password).size >= min,
  }),
  notPersonal: definePasswordValidator("not-personal", {
    criterion: () => "Not your email address or login name",
    test: (password, { email, loginName }) =>
      ![email, loginName ?? ""].map(emailKeyOf).includes(emailKeyOf(password)),
  }),
  notRun: definePasswordValidator("not-run", {
    criterion: () => "Not a run such as “abcdefgh” or “87654321”",
    test: (password) => !isRun(password),
  }),
  notCurrent: definePasswordValidator("not-current", {
    criterion: () => "Not your current password",
    isAsync: true,
    test: async (password, { isCurrent }) => !(await isCurrent(password)),
  }),
};

export interface PasswordPolicyOptions {
  /** From 6 to 2048. Defaults to 10. */
  readonly minLength?: number;
  /** From 6 to 2048. Defaults to 300. */
  readonly maxLength?: number;
  /** How many different characters it needs. Defaults to 5. */
  readonly distinct?: number;
  /** Further validators. */
  readonly extend?: readonly PasswordValidator[];
  /** Validators in place of the default ones. Unless one of them is `length`, 6 to 2048 characters are allowed. */
  readonly replace?: readonly PasswordValidator[];
  /** Defaults to the criteria, as one text. */
  readonly description?: string;
}

export function validatorsOf(policy: PasswordPolicyOptions = {}): PasswordValidator[] {
  const { length, distinct, notPersonal, notRun, notCurrent } = passwordValidators;
  const {
    replace,
    extend = [],
    minLength: min = replace ? SHORTEST : 10,
    maxLength: max = replace ? LONGEST : 300,
  } = policy;
  const own = replace ?? [distinct({ min: policy.distinct ?? 5 }), notPersonal(), notRun(), notCurrent()];
  return [...(own.some(({ key }) => key === "length") ? [] : [length({ min, max })]), ...own, ...extend];
}

export function policyMistakes(policy: PasswordPolicyOptions | undefined): string[] {
  const validators = validatorsOf(policy);
  const keys = validators.map(({ key }) => key);
  const { min = 0, max = 0 } = (validators.find(({ key }) => key === "length")?.options ?? {}) as Record<
    string,
    number
  >;
  const { distinct = 1 } = policy ?? {};
  const areLengths = [min, max].every(Number.isInteger) && SHORTEST <= min && min <= max && max <= LONGEST;
  return [
    ...(areLengths
      ? []
      : [
          `The lengths must be whole numbers from ${SHORTEST} to ${LONGEST}, the minimum not above the maximum.`,
        ]),
    ...(Number.isInteger(distinct) && distinct >= 1 && distinct <= max
      ? []
      : ["distinct must be a whole number from 1 to maxLength."]),
    ...keys
      .filter((key, index) => keys.indexOf(key) !== index)
      .map((key) => `The validator "${key}" is listed twice.`),
  ];
}
