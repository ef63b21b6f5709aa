import type { Problem, RefusalCode } from "#lib/operations/refusal";
import type { PasswordPolicy } from "../check-password";
import type { CurrentTerms } from "../terms";
import type { Enrolment } from "../two-factor";

/** The hidden input by which the server knows a form that is sent twice. */
export const ONCE = "once";

/** One input of a form. */
export interface Control {
  readonly name: string;
  readonly type:
    "text" | "email" | "password" | "tel" | "url" | "date" | "hidden" | "textarea" | "select" | "checkboxes";
  readonly label: string;
  readonly values?: readonly string[];
  readonly choices?: readonly { readonly value: string; readonly label: string; readonly href?: string }[];
  readonly help?: string | undefined;
  readonly isRequired?: boolean | undefined;
  readonly autoComplete?: string;
  readonly inputMode?: "decimal";
  /** For a new password: the criteria, and where to ask which are met. */
  readonly policy?: PasswordPolicy & { readonly url: string; readonly isDescribed: boolean };
  readonly error?: string | undefined;
}

export interface Link {
  readonly label: string;
  readonly href: string;
}

export interface Form {
  /** Tells the forms of one page apart. */
  readonly intent?: string;
  /** By default it is sent to its own page. */
  readonly action?: string;
  /** A random value that is new each time the form is shown. */
  readonly once?: string;
  /** The admin asks about this browser's unsaved work before it is sent. */
  readonly signsOut?: boolean;
  readonly heading?: string;
  readonly text?: string;
  readonly controls?: readonly Control[];
  readonly submit: string;
  readonly tone?: "plain" | "danger";
}

/** A ready page, as data. The site and the admin each put their own frame around it. */
export interface Sheet {
  readonly title: string;
  readonly status?: number;
  readonly lead?: string;
  readonly done?: string | undefined;
  /** Stands in the place of `done` when not all was done. */
  readonly warning?: string | undefined;
  readonly failure?: { readonly code: RefusalCode; readonly message: string };
  readonly facts?: readonly {
    readonly label: string;
    readonly value: string;
    readonly link?: Link | undefined;
  }[];
  readonly terms?: CurrentTerms;
  readonly enrolment?: Enrolment;
  readonly recoveryCodes?: readonly string[];
  readonly forms?: readonly Form[];
  /** Links that stand out as buttons do. */
  readonly buttons?: readonly Link[];
  readonly links?: readonly Link[];
}

const STATUSES: Partial<Record<RefusalCode, number>> = {
  "not-found": 404,
  forbidden: 403,
  "rate-limit-exceeded": 429,
};

export type Failure = NonNullable<Sheet["failure"]> & { readonly problems: readonly Problem[] };

/** The sheet after a refusal: what was typed is back in the form, and each problem stands at its control. */
export function withFailure(
  sheet: Sheet,
  { code, message, problems }: Failure,
  typed = new URLSearchParams(),
): Sheet {
  const sent = sheet.forms?.find(({ intent = null, action }) => !action && intent === typed.get("intent"));
  const problemsAt = (name: string): Problem[] => problems.filter(({ path }) => path.join(".") === name);
  const controls = sent?.controls?.map((control) => ({
    ...control,
    ...(typed.size > 0 &&
      !["password", "hidden"].includes(control.type) && { values: typed.getAll(control.name) }),
    error:
      problemsAt(control.name)
        .map((problem) => problem.message)
        .join(" ") || undefined,
  }));
  const placed =
    controls?.filter(({ type }) => type !== "hidden").flatMap(({ name }) => problemsAt(name)) ?? [];
  const isAtControls = placed.length > 0 && placed.length === problems.length;
  return {
    ...sheet,
    status: STATUSES[code] ?? 400,
    done: undefined,
    failure: { code, message: isAtControls ? "Something needs correcting. It is marked below." : message },
    forms: sheet.forms?.map((form) => (form === sent ? { ...form, controls } : form)),
  };
}
