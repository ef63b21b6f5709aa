import type { ComponentType } from "react";
import type { Grant, Verb } from "#lib/access/grants";
import type { Fields, StoredOf } from "#lib/fields/contract";
import type { FieldSet, FieldSetOptions } from "#lib/fields/field-set";

import type { Entry } from "#lib/queries/entry";
import type { Entity } from "./entity";
import { placeOfCall, type Declaration } from "./place";

export interface ActionOptions<
  F extends Fields = Fields,
  E extends Entity | undefined = Entity | undefined,
> extends Pick<FieldSetOptions<F>, "validate"> {
  readonly label: string;
  readonly description?: string;
  readonly icon?: ComponentType;
  /** With an entity, the action is for rows, and runs once for each. Without one, it is a button. */
  readonly entity?: E;
  /** A question to ask first. */
  readonly confirm?: string;
  /** A form to fill in first. */
  readonly fields?: F;
  readonly isDangerous?: boolean;
  /** A verb, on the entry or else on all types, or a permission such as "employee:read". Defaults to "edit". */
  readonly permission?: Verb | Grant;
  /** Runs in a transaction, as the author, on the drafts. It may return a message, or throw a `Refusal`. */
  run(given: {
    readonly entry: E extends Entity ? Entry<E> : undefined;
    readonly values: StoredOf<F>;
  }): string | void | Promise<string | void>;
}

/** What `defineAction` returns. */
export interface Action extends Declaration, FieldSet, Omit<ActionOptions, keyof FieldSet> {}

/** Declares something that authors can do in an app. */
export function defineAction<
  F extends Fields = Record<never, never>,
  E extends Entity | undefined = undefined,
>(key: string, options: ActionOptions<F, E>): Action {
  return { fields: {}, ...(options as ActionOptions), key, kind: "action", place: placeOfCall(defineAction) };
}
