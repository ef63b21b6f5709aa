import type { Answer } from "#db/schema/forms";
import type { Fields, StoredOf } from "#lib/fields/contract";
import type { FieldSetOptions } from "#lib/fields/field-set";
import type { NestedModel } from "#lib/fields/nested/model";
import { defineNestedModel } from "#lib/model/nested-model";
import { placeOfCall } from "#lib/model/place";

/** What a visitor has sent. */
export interface Submission {
  readonly id: string;
  readonly form: { readonly id: string; readonly title: string };
  /** The path of the page that it was sent from. */
  readonly page: string;
  /** Present if it was sent on a stage before the last, such as a preview. It is then most likely a test. */
  readonly stage?: { readonly key: string; readonly label: string };
  readonly sentAt: Date;
  readonly answers: readonly Answer[];
  /** Where authors read it. */
  readonly url: string;
  /** Loads its files. */
  files(): Promise<{ question: string; name: string; bytes: Uint8Array }[]>;
}

export interface FormActionOptions<F extends Fields = Fields> extends FieldSetOptions<F> {
  readonly label?: string;
  /** The settings that an author fills in for each form. */
  readonly fields?: F;
  /** Runs on the author, as the system. If it throws, it is tried again, and the actions after it wait. */
  run(given: {
    readonly submission: Submission;
    readonly settings: StoredOf<F>;
    readonly key: string;
  }): void | Promise<void>;
}

/** What `defineFormAction` returns. */
export interface FormAction {
  readonly model: NestedModel;
  run: FormActionOptions["run"];
}

/** Declares something that a form can do with a submission. `run` gets a `key` that is the same on each attempt. */
export function defineFormAction<F extends Fields = Record<never, never>>(
  key: string,
  { run, fields, ...options }: FormActionOptions<F>,
): FormAction {
  const model = {
    ...defineNestedModel(key, { ...options, fields: fields ?? ({} as F) }),
    place: placeOfCall(defineFormAction),
  };
  return { model: model as NestedModel, run: run as FormAction["run"] };
}
