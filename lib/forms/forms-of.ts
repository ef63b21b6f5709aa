import type { Limit } from "#lib/model/area";
import type { Entity } from "#lib/model/entity";
import type { Model } from "#lib/model/model";
import type { Module } from "#lib/model/site";
import type { FormAction } from "./action";
import type { FormWords } from "./words";

export const FORM = "form";
export const FORMS_MODULE = "footlight-forms";

/** The module that `defineForms` makes. */
export interface Forms extends Module {
  /** For `content`, references and seeds. */
  readonly entity: Entity;
  readonly actions: readonly FormAction[];
  readonly actionsOnStages?: readonly string[];
  readonly limit: Limit;
  readonly words: Readonly<Record<string, Partial<FormWords>>>;
}

/** Undefined for a site without forms, which may have an entity of its own by that name. */
export const formsOf = ({ modules }: Model): Forms | undefined =>
  modules.get(FORMS_MODULE) as Forms | undefined;
